package dev.posterra.api.requests;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * What the API takes on.
 *
 * @param body the largest spec
 * @param file the largest upload that is not SEG-Y
 * @param segy the largest SEG-Y file
 * @param simulation a simulation expected to take longer than this runs as a job
 * @param posteriorCache the memory for posteriors that are kept loaded
 * @param question a query or interrogation that takes longer is refused
 * @param export the samples in one NetCDF file
 * @param heavy the requests at once in each lane that computes
 * @param transfers the files on their way in or out at once
 * @param waiting the requests that may wait for each lane
 * @param patience how long they may wait
 * @param streams the event streams that may be open
 */
@ConfigurationProperties("posterra.limits")
public record Limits(
        @DefaultValue("60s") @DurationUnit(ChronoUnit.SECONDS)
        Duration question,

        @DefaultValue("8GB") DataSize export,
        @DefaultValue("64MB") DataSize body,
        @DefaultValue("1GB") DataSize file,
        @DefaultValue("64GB") DataSize segy,

        @DefaultValue("20s") @DurationUnit(ChronoUnit.SECONDS)
        Duration simulation,

        @DefaultValue("256MB") DataSize posteriorCache,
        @Nullable Integer heavy,
        @DefaultValue("16") int transfers,
        @DefaultValue("40") int waiting,

        @DefaultValue("30s") @DurationUnit(ChronoUnit.SECONDS)
        Duration patience,

        @DefaultValue("200") int streams) {
    public Limits {
        if ((heavy != null && heavy < 1) || transfers < 1 || streams < 1 || waiting < 0) {
            throw new IllegalArgumentException(
                    "posterra.limits.heavy, .transfers and .streams must be at least 1, and .waiting at least 0.");
        }
    }

    /** By default a quarter of the cores, since three lanes compute, but from 2 to 8. */
    public int heavyPlaces() {
        return heavy != null
                ? heavy
                : Math.max(2, Math.min(8, Runtime.getRuntime().availableProcessors() / 4));
    }
}

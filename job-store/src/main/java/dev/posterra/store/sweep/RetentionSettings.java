package dev.posterra.store.sweep;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * What the sweep keeps, and how often it runs. Spring would take a bare 30 for milliseconds, so each has a unit.
 *
 * @param jobs how long a job stays once it has ended; null for ever
 * @param orphanAge how long an upload may be silent before it is taken for dead
 */
@ConfigurationProperties("posterra.retention")
public record RetentionSettings(
        @DurationUnit(ChronoUnit.DAYS) @Nullable Duration jobs,

        @DefaultValue("1h") @DurationUnit(ChronoUnit.MINUTES)
        Duration sweepInterval,

        @DefaultValue("1d") @DurationUnit(ChronoUnit.HOURS) Duration orphanAge) {
    public RetentionSettings {
        if ((jobs != null && jobs.toMillis() < 1) || sweepInterval.toMillis() < 1 || orphanAge.isNegative()) {
            throw new IllegalArgumentException("Under posterra.retention, jobs and sweep-interval must be positive, and"
                    + " orphan-age not negative. To keep jobs for ever, leave jobs unset.");
        }
    }
}

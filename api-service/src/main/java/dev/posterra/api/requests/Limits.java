package dev.posterra.api.requests;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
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
 */
@ConfigurationProperties("posterra.limits")
public record Limits(
        @DefaultValue("60s") Duration question,
        @DefaultValue("8GB") DataSize export,
        @DefaultValue("64MB") DataSize body,
        @DefaultValue("1GB") DataSize file,
        @DefaultValue("64GB") DataSize segy,
        @DefaultValue("20s") Duration simulation,
        @DefaultValue("256MB") DataSize posteriorCache) {}

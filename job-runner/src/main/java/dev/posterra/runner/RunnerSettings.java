package dev.posterra.runner;

import java.time.Duration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How a runner works.
 *
 * @param slots jobs that run at once
 * @param heartbeat a runner that misses six of these is taken for dead, and its jobs are claimed again
 */
@ConfigurationProperties("posterra.runner")
public record RunnerSettings(
        @DefaultValue("1") int slots,
        @DefaultValue("5s") Duration checkpointInterval,
        @DefaultValue("2s") Duration heartbeat) {}

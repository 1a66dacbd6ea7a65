package dev.posterra.runner;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * How a runner works.
 *
 * @param slots the most jobs at once; by default, one for each core
 * @param memory for all of its jobs together
 * @param cores the same
 * @param heartbeat a runner that misses six of these is taken for dead, and its jobs are claimed again
 * @param maxAttempts a job fails once it has lost this many runners
 * @param outagePatience a job fails once the store has failed it for this long
 */
@ConfigurationProperties("posterra.runner")
public record RunnerSettings(
        @Nullable Integer slots,
        @Nullable DataSize memory,
        @Nullable Integer cores,
        @DefaultValue("5s") Duration checkpointInterval,
        @DefaultValue("2s") Duration heartbeat,
        @DefaultValue("5") int maxAttempts,
        @DefaultValue("24h") Duration outagePatience) {
    static final int MISSED_HEARTBEATS = 6;

    public RunnerSettings {
        require(slots == null || slots > 0, "slots");
        require(memory == null || memory.toBytes() > 0, "memory");
        require(cores == null || cores > 0, "cores");
        require(heartbeat.toMillis() > 0, "heartbeat");
        require(maxAttempts > 0, "max-attempts");
    }

    private static void require(boolean isPositive, String name) {
        if (!isPositive) {
            throw new IllegalArgumentException("posterra.runner." + name + " must be more than zero");
        }
    }
}

package dev.posterra.runner;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import org.springframework.stereotype.Component;

/** A runner's metrics. Each exists from the start, since a rate misses the first event of a new series. */
@Component
class RunnerMeters {
    private static final String ATTEMPTS = "posterra.attempts";

    private final MeterRegistry registry;
    private final Timer waits;
    private final Set<Watch> running = ConcurrentHashMap.newKeySet();

    interface Tracking extends AutoCloseable {
        @Override
        void close();
    }

    RunnerMeters(MeterRegistry registry, Capacity capacity) {
        this.registry = registry;
        waits = Timer.builder("posterra.queue.wait")
                .serviceLevelObjectives(LongStream.of(1, 5, 15, 60, 300, 900, 3600, 14_400, 86_400)
                        .mapToObj(Duration::ofSeconds)
                        .toArray(Duration[]::new))
                .register(registry);
        Gauge.builder(
                        "posterra.checkpoint.age",
                        () -> running.stream()
                                .mapToDouble(Watch::secondsSinceCheckpoint)
                                .max()
                                .orElse(0))
                .baseUnit("seconds")
                .register(registry);
        Gauge.builder("posterra.runner.jobs", running::size).register(registry);
        Gauge.builder("posterra.runner.free.cores", () -> capacity.room().freeCores())
                .register(registry);
        Gauge.builder("posterra.runner.free.memory", () -> capacity.room().freeMemoryBytes())
                .baseUnit("bytes")
                .register(registry);
        registry.counter("posterra.gradients");
        List.of("saved", "failed", "damaged")
                .forEach(outcome -> registry.counter(Checkpoints.METER, "outcome", outcome));
        List.of("succeeded", "failed", "cancelled", "queued", "deleted", "outage", "lost", "superseded")
                .forEach(outcome -> registry.counter(ATTEMPTS, "outcome", outcome));
    }

    void recordWait(Duration waited) {
        waits.record(waited);
    }

    void countAttempt(String outcome) {
        registry.counter(ATTEMPTS, "outcome", outcome).increment();
    }

    Tracking track(Watch watch) {
        running.add(watch);
        return () -> running.remove(watch);
    }
}

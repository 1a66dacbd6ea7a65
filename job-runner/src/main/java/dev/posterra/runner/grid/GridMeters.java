package dev.posterra.runner.grid;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Supplier;

/** The grid's counters. All are there from the start, so that a rate has a zero to rise from. */
final class GridMeters {
    final Counter sentAndSolved;
    final Counter sentAndLate;
    final Counter sentAndFailed;
    final Counter solvedForOthers;
    final Counter guestLoads;
    private final MeterRegistry registry;

    GridMeters(MeterRegistry registry) {
        this.registry = registry;
        sentAndSolved = sent("solved");
        sentAndLate = sent("late");
        sentAndFailed = sent("failed");
        solvedForOthers = registry.counter("posterra.grid.tasks.solved");
        guestLoads = registry.counter("posterra.grid.guest.loads");
    }

    private Counter sent(String outcome) {
        return registry.counter("posterra.grid.tasks.sent", "outcome", outcome);
    }

    void gauge(String name, Supplier<Number> value) {
        Gauge.builder(name, value).register(registry);
    }
}

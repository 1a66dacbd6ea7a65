package dev.posterra.command;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.cumulative.CumulativeCounter;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** Holds jobs at a set iteration, however fast the machine. It sits in the meter that a runner counts each step with. */
final class Brake extends SimpleMeterRegistry {
    private final ThreadLocal<AtomicInteger> stepsLeft = ThreadLocal.withInitial(this::countDown);
    private final AtomicInteger held = new AtomicInteger();
    private final CompletableFuture<Void> eased = new CompletableFuture<>();
    private volatile int iteration;

    /** For the jobs that start from now on. */
    void holdAt(int iteration) {
        this.iteration = iteration;
    }

    private AtomicInteger countDown() {
        return new AtomicInteger(iteration);
    }

    int heldJobs() {
        return held.get();
    }

    /** They go on at a step a second, so that they notice a runner that stops. */
    void ease() {
        eased.complete(null);
    }

    @Override
    protected Counter newCounter(Meter.Id id) {
        if (!id.getName().equals("posterra.gradients")) {
            return super.newCounter(id);
        }
        return new CumulativeCounter(id) {
            @Override
            public void increment(double amount) {
                if (iteration > 0 && stepsLeft.get().decrementAndGet() <= 0) {
                    held.incrementAndGet();
                    eased.thenRunAsync(() -> {}, CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS))
                            .join();
                }
            }
        };
    }
}

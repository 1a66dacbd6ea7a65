package dev.posterra.runner;

import dev.posterra.inference.Driver;
import dev.posterra.inference.Snapshot;
import dev.posterra.store.jobs.JobSnapshot;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Shows how far a run has come. The solver's thread takes a snapshot between steps and another thread stores it. Each
 * is followed by a pause in proportion to its cost, which bounds their share of the time.
 */
final class Snapshots {
    private static final Logger LOG = LoggerFactory.getLogger(Snapshots.class);
    private static final long LEAST_PAUSE = Duration.ofSeconds(1).toNanos();

    /** For a share of 2 %. */
    private static final int PAUSE_OVER_COST = 50;

    private final LongSupplier nanoClock;
    private final AtomicLong due;
    private final AtomicReference<@Nullable JobSnapshot> unstored = new AtomicReference<>();

    Snapshots(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        due = new AtomicLong(nanoClock.getAsLong() + LEAST_PAUSE);
    }

    /** This only reads the driver's state, and never fails the job. */
    void takeIfDue(long iteration, Driver<?> driver) {
        long start = nanoClock.getAsLong();
        if (start - due.get() < 0) {
            return;
        }
        JobSnapshot taken = null;
        try {
            Snapshot reached = driver.snapshot();
            taken = new JobSnapshot(iteration, reached.fields(), reached.statistics());
        } catch (RuntimeException failure) {
            LOG.debug("There is no snapshot of iteration {}", iteration, failure);
        }
        long end = nanoClock.getAsLong();
        due.set(end + LEAST_PAUSE + PAUSE_OVER_COST * (end - start));
        unstored.set(taken);
    }

    /** A snapshot that cannot be stored is dropped. */
    void flush(Consumer<JobSnapshot> store) {
        JobSnapshot snapshot = unstored.getAndSet(null);
        if (snapshot != null) {
            long start = nanoClock.getAsLong();
            store.accept(snapshot);
            due.addAndGet(PAUSE_OVER_COST * (nanoClock.getAsLong() - start));
        }
    }
}

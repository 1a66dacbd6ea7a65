package dev.posterra.runner;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.Documents;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Progress;
import dev.posterra.store.jobs.Claim;
import dev.posterra.store.jobs.HistoryPoint;
import dev.posterra.store.jobs.JobProgress;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.jobs.SupersededException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/**
 * An attempt's line to the database while it computes. From a thread of its own it reports progress and learns of a
 * cancel, so the solver never waits for a write and a slow step never delays either.
 */
final class Watch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Watch.class);
    private static final long PERIOD_MILLIS = 200;
    /** The time left follows the pace of about the last this many reports. */
    private static final int PACE_REPORTS = 25;

    private final Workshop workshop;
    private final Claim claim;
    private final BooleanSupplier shuttingDown;
    private final ScheduledExecutorService timer =
            Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "posterra-watch"));
    private final Queue<HistoryPoint> unreported = new ConcurrentLinkedQueue<>();
    private final Deque<Mark> pace = new ArrayDeque<>();
    private final Snapshots snapshots = new Snapshots(System::nanoTime);
    private final long started = System.nanoTime();

    private volatile boolean cancelled;
    private volatile boolean superseded;
    private volatile long iteration;
    private volatile long iterations;
    private volatile long gradients;
    private volatile Progress latest;
    private volatile long checkpointed = started;
    private boolean failing;

    private record Mark(long iteration, double seconds) {}

    Watch(Workshop workshop, Claim claim, BooleanSupplier shuttingDown) {
        this.workshop = workshop;
        this.claim = claim;
        this.shuttingDown = shuttingDown;
        JobProgress before = claim.job().progress();
        cancelled = claim.job().cancelRequested();
        iteration = before.iteration();
        iterations = before.iterations();
        gradients = before.gradientEvaluations();
        latest = new Progress(
                iteration,
                before.gradientEvaluations(),
                before.undoneSteps(),
                requireNonNullElse(before.objective(), Double.NaN),
                Double.NaN);
        var unused =
                timer.scheduleWithFixedDelay(this::reportQuietly, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    }

    boolean isCancelled() {
        return cancelled;
    }

    /** Whether the job is to go on somewhere else, or not at all. */
    boolean isDismissed() {
        return superseded || shuttingDown.getAsBoolean();
    }

    boolean mustStop() {
        return cancelled || isDismissed();
    }

    /** Where a run starts or ends. */
    synchronized void setPosition(Driver<?> driver) {
        latest = driver.outcome().progress();
        moveTo(latest.iteration(), driver);
        pace.clear();
    }

    /** After each step, on the solver's thread. */
    void advance(long done, Driver<?> driver) {
        moveTo(done, driver);
        snapshots.takeIfDue(done, driver);
    }

    private void moveTo(long done, Driver<?> driver) {
        iterations = driver.iterations();
        gradients = driver.gradientEvaluations();
        iteration = done;
    }

    void addHistory(Progress point) {
        latest = point;
        unreported.add(new HistoryPoint(
                point.iteration(),
                point.gradientEvaluations(),
                Documents.finiteOrNull(point.objective()),
                Documents.finiteOrNull(point.chiSquaredPerDatum()),
                solverSeconds()));
    }

    void markCheckpoint() {
        checkpointed = System.nanoTime();
    }

    /** The work that would be lost with this runner. */
    double secondsSinceCheckpoint() {
        return (System.nanoTime() - checkpointed) / 1e9;
    }

    /** Over all attempts. */
    double solverSeconds() {
        return claim.job().solverSeconds() + (System.nanoTime() - started) / 1e9;
    }

    /** Writes the progress and the history so far. */
    synchronized void report() {
        List<HistoryPoint> points = List.copyOf(unreported);
        Progress point = latest;
        Mark now = new Mark(Math.max(iteration, point.iteration()), solverSeconds());
        JobProgress progress = new JobProgress(
                now.iteration,
                iterations,
                Math.max(gradients, point.gradientEvaluations()),
                point.undoneSteps(),
                Documents.finiteOrNull(point.objective()),
                secondsLeft(now));
        try {
            cancelled = workshop.attempts().report(claim, progress, now.seconds, points);
        } catch (SupersededException lost) {
            superseded = true;
            throw lost;
        }
        points.forEach(any -> unreported.remove());
    }

    private @Nullable Double secondsLeft(Mark now) {
        if (pace.isEmpty() || now.iteration > pace.getLast().iteration) {
            pace.addLast(now);
        }
        Mark from = pace.size() > PACE_REPORTS ? pace.removeFirst() : pace.getFirst();
        return Documents.finiteOrNull((now.seconds - from.seconds)
                / (now.iteration - from.iteration)
                * Math.max(0, iterations - now.iteration));
    }

    /** The solver goes on through an outage, and what was not reported is kept for later. */
    private void reportQuietly() {
        try {
            report();
            snapshots.flush(snapshot -> workshop.snapshots().put(claim, snapshot));
            failing = false;
        } catch (SupersededException lost) {
            timer.shutdown();
        } catch (RuntimeException outage) {
            if (!failing) {
                try (MDC.MDCCloseable ignored = JobStore.logAs(claim.jobId())) {
                    LOG.warn("Job {}: progress cannot be reported for now", claim.jobId(), outage);
                }
            }
            failing = true;
        }
    }

    @Override
    public void close() {
        timer.shutdown();
    }
}

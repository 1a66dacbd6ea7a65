package dev.posterra.runner;

import com.github.kagkarlsson.scheduler.task.Execution;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.problems.ExternalModelException;
import dev.posterra.store.Outages;
import dev.posterra.store.jobs.Claim;
import dev.posterra.store.jobs.JobState;
import dev.posterra.store.jobs.JobStatus;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.jobs.SupersededException;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Runs one attempt at a job, and decides what a failure of it means. */
@Component
class JobExecutor {
    private static final Logger LOG = LoggerFactory.getLogger(JobExecutor.class);

    private final Workshop workshop;
    private final JobStore jobs;
    private final BatchLauncher batch;
    private final RunnerMeters meters;

    JobExecutor(Workshop workshop, JobStore jobs, BatchLauncher batch, RunnerMeters meters) {
        this.workshop = workshop;
        this.jobs = jobs;
        this.batch = batch;
        this.meters = meters;
    }

    /** Returns whether the job must stay in the queue. Throws after an outage, for the queue to try again later. */
    boolean execute(UUID id, int threads, BooleanSupplier shuttingDown) {
        try (MDC.MDCCloseable ignored = JobStore.logAs(id)) {
            Optional<Claim> claim = workshop.attempts().claim(id);
            return claim.isPresent() && execute(claim.get(), threads, shuttingDown);
        }
    }

    private boolean execute(Claim claim, int threads, BooleanSupplier shuttingDown) {
        LOG.info("Job {}: attempt {} starts on {} threads", claim.jobId(), claim.attempt(), threads);
        meters.recordWait(claim.waited());
        boolean superseded = false;
        try {
            attempt(claim, threads, shuttingDown);
        } catch (SupersededException lost) {
            superseded = true;
        }
        Optional<JobState> state = jobs.find(claim.project(), claim.jobId()).map(JobStatus::state);
        if (state.isEmpty()) {
            jobs.deleteLeftovers(claim);
        }
        String outcome = state.isEmpty()
                ? "deleted"
                : superseded ? "superseded" : state.get().label();
        LOG.info("Job {}: attempt {} ends as {}", claim.jobId(), claim.attempt(), outcome);
        meters.countAttempt(outcome);
        return state.filter(known -> !known.isFinal()).isPresent();
    }

    /** Ends the attempt of a runner that has stopped sending heartbeats. */
    void abandon(Execution dead) {
        try (MDC.MDCCloseable ignored = JobStore.logAs(UUID.fromString(dead.getId()))) {
            workshop.attempts().lose(dead, workshop.settings().maxAttempts()).ifPresent(job -> {
                LOG.warn(
                        "Job {}: attempt {} lost its runner, and the job is {}",
                        job.id(),
                        job.attempts(),
                        job.state().label());
                meters.countAttempt("lost");
                if (job.state() == JobState.FAILED) {
                    meters.countAttempt(job.state().label());
                }
            });
        }
    }

    private void attempt(Claim claim, int threads, BooleanSupplier shuttingDown) {
        try (Watch watch = new Watch(workshop, claim, shuttingDown);
                RunnerMeters.Tracking ignored = meters.track(watch);
                Work work = work(claim, threads, watch)) {
            batch.run(claim, work.stages());
        } catch (CancellationException stopped) {
            workshop.attempts().change(claim, row -> {
                if (row.status().cancelRequested() && !shuttingDown.getAsBoolean()) {
                    row.finish(JobState.CANCELLED, "cancelled", now());
                } else {
                    row.release(null, now());
                }
            });
        } catch (RuntimeException | Error failure) {
            settle(claim, failure);
        }
    }

    private Work work(Claim claim, int threads, Watch watch) {
        JsonNode spec = jobs.spec(claim.project(), claim.jobId()).orElseThrow();
        return switch (claim.job().kind()) {
            case INVERSION -> new Inversion(workshop, claim, spec, watch, threads);
            case SIMULATION -> new Simulation(workshop, claim, spec, watch);
        };
    }

    /** If the attempt was superseded, the write here finds that out too. */
    private void settle(Claim claim, Throwable failure) {
        JobState state = workshop.attempts().write(claim, row -> {
            if (!Outages.isOutage(failure)) {
                row.fail("error", explain(failure), now());
            } else if (row.status().cancelRequested()) {
                row.finish(JobState.CANCELLED, "cancelled", now());
            } else {
                row.meetOutage(Outages.describe(failure), workshop.settings().outagePatience(), now());
            }
            return row.status().state();
        });
        if (state == JobState.QUEUED) {
            meters.countAttempt("outage");
            throw new IllegalStateException("Job " + claim.jobId() + " met an outage and will be tried again", failure);
        }
        LOG.error("Job {} failed", claim.jobId(), failure);
    }

    private Instant now() {
        return workshop.clock().instant();
    }

    private static String explain(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "The runner ran out of memory. Use a smaller problem, or give the runner a larger heap.";
        }
        if (failure instanceof ExternalModelException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof InvalidInputException) {
            return "The runner cannot take this spec: " + failure.getMessage();
        }
        return "The runner failed: " + failure;
    }
}

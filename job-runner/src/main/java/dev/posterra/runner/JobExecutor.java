package dev.posterra.runner;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.problems.ExternalModelException;
import dev.posterra.store.Outages;
import dev.posterra.store.jobs.Claim;
import dev.posterra.store.jobs.JobState;
import dev.posterra.store.jobs.JobStatus;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.jobs.SupersededException;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Runs one attempt at a job, and decides what a failure of it means. */
@Component
class JobExecutor {
    private static final Logger LOG = LoggerFactory.getLogger(JobExecutor.class);
    private static final int MOST_OUTAGES = 20;

    private final Workshop workshop;
    private final JobStore jobs;
    private final BatchLauncher batch;

    JobExecutor(Workshop workshop, JobStore jobs, BatchLauncher batch) {
        this.workshop = workshop;
        this.jobs = jobs;
        this.batch = batch;
    }

    /** Returns whether the job must stay in the queue. Throws after an outage, for the queue to try again later. */
    boolean execute(UUID id, BooleanSupplier shuttingDown) {
        Optional<Claim> claim = workshop.attempts().claim(id);
        if (claim.isEmpty()) {
            return false;
        }
        LOG.info("Job {}: attempt {} starts", id, claim.get().attempt());
        try {
            attempt(claim.get(), shuttingDown);
        } catch (SupersededException superseded) {
            LOG.info("{}", superseded.getMessage());
        }
        Optional<JobState> state = jobs.find(claim.get().project(), id).map(JobStatus::state);
        if (state.isEmpty()) {
            jobs.deleteLeftovers(claim.get());
        }
        String outcome = state.map(JobState::label).orElse("deleted");
        LOG.info("Job {} is {}", id, outcome);
        workshop.meters().counter("posterra.attempts", "outcome", outcome).increment();
        return state.filter(known -> !known.isFinal()).isPresent();
    }

    private void attempt(Claim claim, BooleanSupplier shuttingDown) {
        try (Watch watch = new Watch(workshop, claim, shuttingDown);
                Work work = work(claim, watch)) {
            batch.run(claim.jobId(), work.stages());
        } catch (CancellationException stopped) {
            workshop.attempts().change(claim, row -> {
                if (shuttingDown.getAsBoolean()) {
                    row.release();
                } else {
                    row.finish(JobState.CANCELLED, "cancelled", workshop.clock().instant());
                }
            });
        } catch (RuntimeException | OutOfMemoryError failure) {
            settle(claim, failure);
        }
    }

    private Work work(Claim claim, Watch watch) {
        JsonNode spec = jobs.spec(claim.project(), claim.jobId()).orElseThrow();
        return switch (claim.job().kind()) {
            case INVERSION -> new Inversion(workshop, claim, spec, watch);
            case SIMULATION -> new Simulation(workshop, claim, spec, watch);
        };
    }

    /** If the attempt was superseded, the write here finds that out too. */
    private void settle(Claim claim, Throwable failure) {
        boolean again = workshop.attempts().write(claim, row -> {
            if (Outages.isOutage(failure) && row.countFailure() < MOST_OUTAGES) {
                row.release();
                return true;
            }
            row.fail("error", explain(failure), workshop.clock().instant());
            return false;
        });
        if (again) {
            throw new IllegalStateException("Job " + claim.jobId() + " met an outage and will be tried again", failure);
        }
        LOG.error("Job {} failed", claim.jobId(), failure);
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
        return (Outages.isOutage(failure)
                        ? "The store failed in " + MOST_OUTAGES + " attempts: "
                        : "The runner failed: ")
                + failure;
    }
}

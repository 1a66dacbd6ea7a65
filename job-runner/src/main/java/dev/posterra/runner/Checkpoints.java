package dev.posterra.runner;

import dev.posterra.archive.CheckpointFile;
import dev.posterra.archive.DamagedArchiveException;
import dev.posterra.inference.Checkpoint;
import dev.posterra.inference.Driver;
import dev.posterra.store.Outages;
import dev.posterra.store.jobs.Claim;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;

/** The checkpoint of one job. A new one is recorded before the old one is deleted, so there is always a whole one. */
final class Checkpoints {
    private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);

    private final Workshop workshop;
    private final Claim claim;
    private final Watch watch;

    Checkpoints(Workshop workshop, Claim claim, Watch watch) {
        this.workshop = workshop;
        this.claim = claim;
        this.watch = watch;
    }

    /** Returns a warning if there was a checkpoint that could not be used. The same bits then come from the start. */
    Optional<String> restore(Driver<?> driver) {
        if (claim.checkpointKey().isEmpty()) {
            return Optional.empty();
        }
        try {
            driver.restore(CheckpointFile.read(
                    workshop.objects().find(claim.checkpointKey().get()).orElse(new byte[0])));
            return Optional.empty();
        } catch (DamagedArchiveException | JacksonException | IllegalArgumentException unusable) {
            LOG.warn("Job {} starts again", claim.jobId(), unusable);
            return Optional.of("The job's checkpoint could not be used, so it started again. " + unusable.getMessage());
        }
    }

    /** An outage costs only this checkpoint: the run goes on, and the one before stays. */
    void save(Checkpoint checkpoint) {
        String key = claim.objectKey("checkpoint-" + checkpoint.iteration());
        try {
            // The history before a checkpoint is never made again.
            watch.report();
            workshop.objects().put(key, CheckpointFile.write(checkpoint));
            workshop.attempts()
                    .write(claim, row -> row.setCheckpoint(key, checkpoint.iteration()))
                    .ifPresent(workshop.objects()::delete);
            workshop.meters()
                    .counter("posterra.checkpoints", "outcome", "saved")
                    .increment();
        } catch (RuntimeException failure) {
            if (!Outages.isOutage(failure)) {
                throw failure;
            }
            LOG.warn(
                    "Job {}: the checkpoint at iteration {} was not saved",
                    claim.jobId(),
                    checkpoint.iteration(),
                    failure);
            workshop.meters()
                    .counter("posterra.checkpoints", "outcome", "failed")
                    .increment();
        }
    }
}

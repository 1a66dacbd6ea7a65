package dev.posterra.runner;

import dev.posterra.archive.CheckpointFile;
import dev.posterra.archive.DamagedArchiveException;
import dev.posterra.inference.Checkpoint;
import dev.posterra.inference.Driver;
import dev.posterra.store.Outages;
import dev.posterra.store.jobs.Claim;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.core.JacksonException;

/** The two newest checkpoints of one job. A new one is recorded before an old one is deleted. */
final class Checkpoints {
    static final String METER = "posterra.checkpoints";

    private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);

    /** An attempt that gets on for this long shows that the job is not what killed the runners before it. */
    private static final Duration PROVES_HARMLESS = Duration.ofMinutes(10);

    private final Workshop workshop;
    private final Claim claim;
    private final Watch watch;
    private final long started = System.nanoTime();

    Checkpoints(Workshop workshop, Claim claim, Watch watch) {
        this.workshop = workshop;
        this.claim = claim;
        this.watch = watch;
    }

    /** Returns a warning if the newest could not be used. The same bits then come from the one before, or the start. */
    Optional<String> restore(Driver<?> driver) {
        @Nullable String fault = null;
        for (String key : claim.checkpointKeys()) {
            try {
                driver.restore(CheckpointFile.read(workshop.objects().find(key).orElse(new byte[0])));
                return Optional.ofNullable(fault)
                        .map(why -> "The job's newest checkpoint could not be used, so it went on from the one before. "
                                + why);
            } catch (DamagedArchiveException | JacksonException | IllegalArgumentException unusable) {
                LOG.warn("Job {}: {} cannot be used", claim.jobId(), key, unusable);
                count("damaged");
                fault = String.valueOf(unusable.getMessage());
            }
        }
        return Optional.ofNullable(fault)
                .map(why -> "The job's checkpoint could not be used, so it started again. " + why);
    }

    /** An outage costs only this checkpoint: the run goes on, and those before stay. */
    void save(Checkpoint checkpoint) {
        String key = claim.objectKey("checkpoint-" + checkpoint.iteration());
        boolean isHarmless = System.nanoTime() - started > PROVES_HARMLESS.toNanos();
        try {
            // The history before a checkpoint is never made again.
            watch.report();
            workshop.objects().put(key, CheckpointFile.write(checkpoint));
            discard(workshop.attempts()
                    .write(claim, row -> row.addCheckpoint(key, checkpoint.iteration(), isHarmless)));
            watch.markCheckpoint();
            count("saved");
        } catch (RuntimeException failure) {
            if (!Outages.isOutage(failure)) {
                throw failure;
            }
            LOG.warn(
                    "Job {}: the checkpoint at iteration {} was not saved",
                    claim.jobId(),
                    checkpoint.iteration(),
                    failure);
            count("failed");
        }
    }

    /** Deletes checkpoints that no row refers to any more. What an outage leaves is swept later. */
    void discard(List<String> keys) {
        try {
            keys.forEach(workshop.objects()::delete);
        } catch (RuntimeException outage) {
            LOG.warn("Job {}: an old checkpoint was not deleted", claim.jobId(), outage);
        }
    }

    private void count(String outcome) {
        workshop.meters().counter(METER, "outcome", outcome).increment();
    }
}

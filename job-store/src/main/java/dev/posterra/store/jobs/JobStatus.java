package dev.posterra.store.jobs;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A job as its users see it. The datasets and the log likelihood are a simulation's result.
 *
 * @param waitReason why it is queued, if that is more than its turn
 */
public record JobStatus(
        UUID id,
        @Nullable String name,
        JobKind kind,
        @Nullable String method,
        int priority,
        JobState state,
        @Nullable String waitReason,
        boolean cancelRequested,
        JobProgress progress,
        double solverSeconds,
        int attempts,
        @Nullable Long checkpointIteration,
        @Nullable String stopReason,
        List<String> warnings,
        @Nullable String error,
        @Nullable UUID posteriorId,
        @Nullable UUID datasetId,
        @Nullable UUID gradientDatasetId,
        @Nullable Double logLikelihood,
        Instant createdAt,
        @Nullable Instant startedAt,
        @Nullable Instant finishedAt) {}

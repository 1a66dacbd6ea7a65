package dev.posterra.store.jobs;

import org.jspecify.annotations.Nullable;

/** A point on a job's convergence curve. */
public record HistoryPoint(
        long iteration,
        long gradientEvaluations,
        @Nullable Double objective,
        @Nullable Double chiSquaredPerDatum,
        double solverSeconds) {}

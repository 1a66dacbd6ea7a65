package dev.posterra.store.jobs;

import org.jspecify.annotations.Nullable;

/** The objective is null until a step has given a finite one, and the time left while that is unknown. */
public record JobProgress(
        long iteration,
        long iterations,
        long gradientEvaluations,
        long undoneSteps,
        @Nullable Double objective,
        @Nullable Double etaSeconds) {}

package dev.posterra.spec;

/**
 * What a job is expected to take.
 *
 * @param seconds for all of its iterations, though it may converge sooner
 * @param parallelSolves the most solves of one step that can run at once, and so the most cores that it can use
 */
public record Estimate(long memoryBytes, double seconds, int parallelSolves) {}

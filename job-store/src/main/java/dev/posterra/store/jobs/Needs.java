package dev.posterra.store.jobs;

/** What a runner must have free to take a job. It gives the job a core for each solve, up to its most for one job. */
public record Needs(long memoryBytes, int parallelSolves) {}

package dev.posterra.spec;

/** What a job is expected to take. The time is for all of its iterations, though it may converge sooner. */
public record Estimate(long memoryBytes, double seconds) {}

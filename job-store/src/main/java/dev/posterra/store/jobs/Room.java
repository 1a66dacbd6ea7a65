package dev.posterra.store.jobs;

/**
 * What a runner can take.
 *
 * @param memoryBytes the most that it could give one job
 * @param coresPerJob the most that one job gets
 * @param isIdle whether it has no job
 */
public record Room(long memoryBytes, long freeMemoryBytes, int coresPerJob, int freeCores, boolean isIdle) {}

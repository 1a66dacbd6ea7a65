package dev.posterra.runner.grid;

import java.util.UUID;

/**
 * All that a helper is told of a job. The spec and the data come from the store.
 *
 * @param id one for each attempt
 * @param memoryBytes with {@code threads}, what the owner read the spec against, so that both plan the same solver
 * @param sharedBytes what the physics and the observed data take
 * @param bytesPerSolver what each core that helps adds
 */
public record Ticket(
        UUID id, String project, UUID job, long memoryBytes, int threads, long sharedBytes, long bytesPerSolver) {}

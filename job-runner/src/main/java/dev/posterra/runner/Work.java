package dev.posterra.runner;

import java.util.List;

/** One attempt at one job, as named steps. Each must be safe to run again in a later attempt. */
interface Work extends AutoCloseable {
    List<Stage> stages();

    record Stage(String name, Runnable action) {}

    @Override
    default void close() {}
}

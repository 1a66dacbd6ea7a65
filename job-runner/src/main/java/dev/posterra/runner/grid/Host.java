package dev.posterra.runner.grid;

import dev.posterra.density.LikelihoodParts;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** What the grid needs of the runner that it is in. */
public interface Host {
    int cores();

    /** Those that its own jobs leave. */
    int freeCores();

    /** Lends memory if it has that much to spare, and gives the action that returns it. Its own jobs may recall it. */
    Optional<Runnable> borrow(long bytes, Runnable onRecall);

    /** Builds a job's likelihood from the store. Its solves give up while {@code abandoned} says so. */
    LikelihoodParts load(Ticket ticket, BooleanSupplier abandoned);
}

package dev.posterra.runner.grid;

import dev.posterra.density.BatchLikelihood;
import dev.posterra.density.ThreadedLikelihood;

/** The other runners, as a job sees them. No type of Ignite's appears here, so none is loaded while the grid is off. */
public interface Grid extends AutoCloseable {
    Grid OFF = (ticket, local) -> local;

    /** A likelihood with the bits of {@code local}, which takes help where that pays. It closes {@code local}. */
    BatchLikelihood spread(Ticket ticket, ThreadedLikelihood local);

    @Override
    default void close() {}
}

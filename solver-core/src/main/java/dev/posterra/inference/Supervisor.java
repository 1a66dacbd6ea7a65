package dev.posterra.inference;

/** Watches a run and tells it when to stop. Called on the driver's thread. */
public interface Supervisor {
    /** Lets a run go to its end, unobserved. */
    Supervisor NONE = new Supervisor() {};

    default boolean stopRequested() {
        return false;
    }

    /** The next point of the convergence curve. Which iterations give one depends on nothing but their number. */
    default void onHistory(Progress point) {}

    /** After every step. */
    default void onIteration(long iteration) {}

    /** Each call replaces the one before. The last holds the state at which the run stopped. */
    default void onCheckpoint(Checkpoint checkpoint) {}
}

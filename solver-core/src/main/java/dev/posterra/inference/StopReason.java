package dev.posterra.inference;

public enum StopReason {
    CONVERGED,
    ITERATION_LIMIT,
    /** The seconds or gradients of {@code auto} ran out, whether they were given or are its default. */
    BUDGET_SPENT,
    /** The supervisor asked for a stop. The run can be resumed from its checkpoint. */
    INTERRUPTED,
    /** Too many steps in a row were not finite. */
    DIVERGED
}

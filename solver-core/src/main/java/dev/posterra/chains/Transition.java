package dev.posterra.chains;

import java.util.Map;

/** A way to move every chain once. */
interface Transition {
    boolean needsGradients();

    /**
     * Writes where the chains go, and leaves the state alone.
     *
     * @return the evaluations that it took
     */
    int propose(ChainState state, long iteration, Point[] next);

    /** Changes the state for the move just proposed, which is taken. Only while {@code tuning} may the step size change. */
    void commit(ChainState state, boolean tuning);

    /** Where the search for a step size begins, under a good metric. */
    double firstStepSize();

    /** The most evaluations that one chain's move can take. */
    default int mostCost() {
        return 1;
    }

    /** The values that each chain carries from one move to the next, besides its place. */
    default int momentumSize() {
        return 0;
    }

    /** How many moves apart the points for a metric are taken. */
    default int windowSpacing() {
        return 1;
    }

    Map<String, Double> figures(ChainState state);
}

package dev.posterra.chains;

import dev.posterra.Internal;

/**
 * The hyperparameters of NUTS itself.
 *
 * @param targetAcceptance what the step size is tuned to; the higher, the smaller the steps
 * @param maxTreeDepth a trajectory has fewer than 2 to this power of gradients
 */
public record NutsSettings(double targetAcceptance, int maxTreeDepth) {
    @Internal
    public static final int DEEPEST = 15;

    public NutsSettings {
        if (!(targetAcceptance > 0 && targetAcceptance < 1) || maxTreeDepth < 1 || maxTreeDepth > DEEPEST) {
            throw new IllegalArgumentException("NUTS needs an acceptance in (0, 1) and a depth from 1 to " + DEEPEST);
        }
    }

    /** In few dimensions, the narrow ends of a curved valley hold much of the variance, and need short steps. */
    public static NutsSettings suitedTo(int dimension) {
        return new NutsSettings(dimension <= MetricWindow.MOST_FOR_DENSE ? 0.95 : 0.8, 10);
    }
}

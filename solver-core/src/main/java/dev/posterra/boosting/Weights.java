package dev.posterra.boosting;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Gives the components their weights after one has been added. */
final class Weights {
    private static final int SWEEPS = 300;
    /** A component that the ELBO gives less than this is left out of the mixture. */
    private static final double LEAST = 1e-4;
    /** Below this a weight is dropped at once, before the density that it multiplies can underflow. */
    private static final double VANISHING = 1e-100;

    private Weights() {}

    static void update(Components components, Survey survey, WeightRule rule) {
        int count = components.count();
        double[] best = optimise(survey, count);
        if (rule == WeightRule.OPTIMISED) {
            System.arraycopy(best, 0, components.weights, 0, count);
        } else if (best[count - 1] > 0) {
            // The rule is blind, and would give a fit that ended in a local maximum of no mass its full share.
            double share = empiricalShare(components);
            Arrays.setAll(components.weights, k -> k == count - 1 ? share : (1 - share) * components.weights[k]);
        }
    }

    /** 2 / (t + 1) for the component that would be number t of those in use. */
    static double empiricalShare(Components components) {
        return 2.0 / (components.inUse().length + 2);
    }

    /**
     * Repeats wₖ ← wₖ exp(aₖ) / Z, which rests where all aₖ are equal. It is exact in one sweep for components that do
     * not overlap.
     */
    private static double[] optimise(Survey survey, int count) {
        UnaryOperator<double[]> gainsAt = survey.gains(count);
        double[] weights = new double[count];
        Arrays.fill(weights, 1.0 / count);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double[] gains = gainsAt.apply(weights);
            double largest = Arrays.stream(gains).max().orElseThrow();
            Arrays.setAll(weights, k -> weights[k] * Math.exp(gains[k] - largest));
            normalise(weights);
            dropBelow(VANISHING, weights);
        }
        dropBelow(LEAST, weights);
        normalise(weights);
        return weights;
    }

    private static void dropBelow(double least, double[] weights) {
        Arrays.setAll(weights, k -> weights[k] < least ? 0 : weights[k]);
    }

    private static void normalise(double[] weights) {
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, k -> weights[k] / total);
    }
}

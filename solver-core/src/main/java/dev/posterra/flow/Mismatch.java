package dev.posterra.flow;

import java.util.Map;

/**
 * The running mean of |ln wₛ − ln wₛ₋₁| over successive samples, with w = p / q. It is zero for an exact fit, and about
 * the standard deviation of ln w otherwise, but is less moved by one wild sample and needs no more than one in a step.
 */
final class Mismatch {
    private static final double MEMORY_SAMPLES = 200;
    private static final int SIZE = 0;
    private static final int PREVIOUS = 1;
    private static final int COUNT = 2;

    private final double[] status = {0, Double.NaN, 0};

    Map<String, double[]> arrays() {
        return Map.of("mismatch", status);
    }

    double size() {
        return status[SIZE];
    }

    /** Passes over samples that could not be solved. */
    void observe(double[] logWeights) {
        for (double logWeight : logWeights) {
            if (logWeight == Double.NEGATIVE_INFINITY) {
                continue;
            }
            if (!Double.isNaN(status[PREVIOUS])) {
                double gap = Math.abs(logWeight - status[PREVIOUS]);
                status[SIZE] += (gap - status[SIZE]) / Math.min(MEMORY_SAMPLES, ++status[COUNT]);
            }
            status[PREVIOUS] = logWeight;
        }
    }
}

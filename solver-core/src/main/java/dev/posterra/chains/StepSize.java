package dev.posterra.chains;

import java.util.Arrays;

/** The step size of all chains, found by dual averaging (Hoffman and Gelman 2014, section 3.2). */
final class StepSize {
    private static final double SHRINKAGE = 0.05;
    private static final double DELAY = 10;
    private static final double FORGETTING = 0.75;

    private static final int LOG_SIZE = 0;
    private static final int LOG_AVERAGE = 1;
    private static final int CENTRE = 2;
    private static final int STEPS = 3;
    private static final int SHORTFALL = 4;

    final double[] values = new double[5];

    StepSize(double first) {
        restart(first);
    }

    double get() {
        return Math.exp(values[LOG_SIZE]);
    }

    /** Takes how far the last move's acceptance fell short of its aim. */
    void learn(double shortfall) {
        double steps = ++values[STEPS];
        values[SHORTFALL] += (shortfall - values[SHORTFALL]) / (steps + DELAY);
        // The bounds keep it finite on a target that accepts everything, or nothing.
        values[LOG_SIZE] =
                Math.max(-50, Math.min(10, values[CENTRE] - Math.sqrt(steps) / SHRINKAGE * values[SHORTFALL]));
        values[LOG_AVERAGE] += (values[LOG_SIZE] - values[LOG_AVERAGE]) * Math.pow(steps, -FORGETTING);
    }

    /** Takes the average so far, and searches on from there. */
    void settle() {
        restart(Math.exp(values[LOG_AVERAGE]));
    }

    private void restart(double size) {
        Arrays.fill(values, 0);
        Arrays.fill(values, LOG_SIZE, CENTRE + 1, Math.log(size));
    }
}

package dev.posterra.gaussian;

import dev.posterra.density.Batch;
import java.util.Map;

/**
 * Moves the mean, with momentum that builds while the gradient agrees with it and is dropped when it does not
 * (the gradient restart of O'Donoghue and Candès 2015).
 *
 * <p>Steps are sized in standard deviations, so without this a narrow posterior far from the start, or at the end of a
 * long valley, would take for ever to reach. Near the optimum noise restarts it every few steps, and it does no harm.
 */
final class Momentum {
    /** Steps without momentum after a sample beyond the {@link Edge}, since it would favour the pull over the push. */
    private static final double PAUSE = 100;

    private final double[] velocity;
    /** Negative during a pause. */
    private final double[] stepsSinceRestart = {0};

    Momentum(int dimension) {
        velocity = new double[dimension];
    }

    Map<String, double[]> arrays() {
        return Map.of("velocity", velocity, "stepsSinceRestart", stepsSinceRestart);
    }

    void move(double[] mean, double[] step, Batch batch) {
        double agreement = 0;
        for (int s = 0; s < batch.size(); s++) {
            double[] gradient = batch.gradient(s);
            for (int i = 0; i < velocity.length; i++) {
                agreement += gradient[i] * velocity[i];
            }
        }
        double steps = agreement > 0 || stepsSinceRestart[0] < 0 ? stepsSinceRestart[0] + 1 : 0;
        if (Edge.countSolvable(batch) < batch.size()) {
            steps = -PAUSE;
        }
        double kept = steps > 2 ? (steps - 2) / (steps + 1) : 0;
        for (int i = 0; i < velocity.length; i++) {
            velocity[i] = kept * velocity[i] + step[i];
            mean[i] += velocity[i];
        }
        stepsSinceRestart[0] = steps;
    }
}

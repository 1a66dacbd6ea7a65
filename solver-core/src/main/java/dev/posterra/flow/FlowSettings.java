package dev.posterra.flow;

/**
 * The hyperparameters of the method {@code flow}.
 *
 * @param iterations the most steps to take; the annealing and the decay of the rate are spread over them
 * @param samplesPerIteration gradients averaged in each step
 * @param learningRate Adam's rate at its highest
 * @param tolerance stop once the fit moved less than this over the latter half of the run; zero never stops early
 */
public record FlowSettings(long iterations, int samplesPerIteration, double learningRate, double tolerance) {
    public FlowSettings {
        if (iterations < 1
                || samplesPerIteration < 1
                || !(learningRate > 0 && learningRate <= 1)
                || !(tolerance >= 0)) {
            throw new IllegalArgumentException(
                    "Settings need a step, a sample, a rate in (0, 1] and a tolerance of 0 or more");
        }
    }

    public static FlowSettings defaults(int dimension) {
        return dimension <= LayerSpec.SMALL
                ? new FlowSettings(5000, 32, 0.01, 0.01)
                : new FlowSettings(10_000, 4, 0.02, 0.01);
    }
}

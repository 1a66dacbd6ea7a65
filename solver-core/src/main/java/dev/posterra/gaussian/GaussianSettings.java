package dev.posterra.gaussian;

/**
 * The hyperparameters of {@link GaussianVi}.
 *
 * @param iterations the most steps to take
 * @param samplesPerIteration gradients averaged in each step
 * @param learningRate the size of the first steps, in standard deviations of the current fit; later ones decay
 * @param tolerance stop once the fit moved less than this over the latter half of the run; zero never stops early
 */
public record GaussianSettings(long iterations, int samplesPerIteration, double learningRate, double tolerance) {
    public static final GaussianSettings DEFAULT = new GaussianSettings(100_000, 2, 0.1, 0.05);

    public GaussianSettings {
        if (iterations < 1
                || samplesPerIteration < 1
                || !(learningRate > 0 && learningRate <= 1)
                || !(tolerance >= 0)) {
            throw new IllegalArgumentException(
                    "Settings need a step, a sample, a rate in (0, 1] and a tolerance of 0 or more");
        }
    }

    /** Exactly this many steps, at the default rate. */
    public static GaussianSettings fixed(long iterations, int samplesPerIteration) {
        return new GaussianSettings(iterations, samplesPerIteration, DEFAULT.learningRate, 0);
    }
}

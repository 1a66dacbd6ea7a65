package dev.posterra.boosting;

import dev.posterra.Internal;
import dev.posterra.gaussian.GaussianSettings;

/**
 * The hyperparameters of the method {@code boosting}.
 *
 * @param components the most to fit, from 1 to {@value #MOST_COMPONENTS}
 * @param iterationsPerComponent the steps of each fit
 * @param samplesPerIteration gradients averaged in each step
 * @param learningRate the size of each fit's first steps, as in {@link GaussianSettings}
 * @param entropyWeight λ, 0 or more: a later component that stands alone gets 1 + λ times the variance that fits best
 * @param tolerance stop once new components change the marginal statistics by less than this; zero never stops early
 */
public record BoostingSettings(
        int components,
        long iterationsPerComponent,
        int samplesPerIteration,
        double learningRate,
        double entropyWeight,
        WeightRule weights,
        double tolerance) {
    /** The state holds the density of every component at the samples of every other. */
    @Internal
    public static final int MOST_COMPONENTS = 100;

    static final long MOST_ITERATIONS_PER_COMPONENT = 1_000_000_000;

    /** Beyond this dimension a fit takes longer, and a further component adds less. */
    private static final int SMALL_DIMENSION = 30;

    public BoostingSettings {
        if (components < 1
                || components > MOST_COMPONENTS
                || iterationsPerComponent < 1
                || iterationsPerComponent > MOST_ITERATIONS_PER_COMPONENT
                || samplesPerIteration < 1) {
            throw new IllegalArgumentException("Settings need 1 to " + MOST_COMPONENTS + " components, 1 to "
                    + MOST_ITERATIONS_PER_COMPONENT + " steps for each, and a sample");
        }
        if (!(learningRate > 0 && learningRate <= 1)
                || !(entropyWeight >= 0 && Double.isFinite(entropyWeight))
                || !(tolerance >= 0)) {
            throw new IllegalArgumentException(
                    "Settings need a rate in (0, 1], and an entropy weight and a tolerance of 0 or more");
        }
    }

    public static BoostingSettings defaults(int dimension) {
        boolean small = dimension <= SMALL_DIMENSION;
        return new BoostingSettings(small ? 30 : 10, small ? 1000 : 5000, 2, 0.1, 0, WeightRule.OPTIMISED, 0.002);
    }
}

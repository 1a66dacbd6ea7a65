package dev.posterra.random;

import org.hipparchus.special.Erf;

/** The normal distribution with mean 0 and variance 1. */
public final class StandardNormal {
    public static final double LOG_SQRT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    private StandardNormal() {}

    public static double logDensity(double z) {
        return -0.5 * z * z - LOG_SQRT_TWO_PI;
    }

    public static double cumulative(double z) {
        return 0.5 * Erf.erfc(-z / Math.sqrt(2));
    }

    public static double quantile(double probability) {
        return Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
    }
}

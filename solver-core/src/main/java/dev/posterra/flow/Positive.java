package dev.posterra.flow;

/**
 * p(u) = u + √(1 + u²), which makes a free parameter positive. Near zero it is eᵘ, but it costs less and grows only
 * linearly, so no scale overflows and no bin of a spline collapses.
 */
final class Positive {
    private Positive() {}

    static double of(double u) {
        double ofSize = Math.abs(u) + Math.sqrt(1 + u * u);
        return u < 0 ? 1 / ofSize : ofSize;
    }

    /** d ln p / du, given p. */
    static double logSlope(double p) {
        return 2 * p / (1 + p * p);
    }
}

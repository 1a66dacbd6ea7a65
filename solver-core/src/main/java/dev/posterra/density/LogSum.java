package dev.posterra.density;

import dev.posterra.Internal;

/** Adds numbers that are held as their logarithms. */
@Internal
public final class LogSum {
    private LogSum() {}

    /** ln(eᵃ + eᵇ). */
    public static double of(double a, double b) {
        double larger = Math.max(a, b);
        return Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(a - b)));
    }
}

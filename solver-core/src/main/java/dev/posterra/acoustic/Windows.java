package dev.posterra.acoustic;

/** Tapers, and the interpolating function sinc(x) · I₀(β √(1 − x²/R²)) / I₀(β), which fails near the Nyquist rate. */
final class Windows {
    private Windows() {}

    /** Rises smoothly from 0 at 0 to 1 at 1. */
    static double ramp(double share) {
        return 0.5 - 0.5 * StrictMath.cos(Math.PI * Math.max(0, Math.min(1, share)));
    }

    static double sinc(double x) {
        if (x == Math.rint(x)) {
            return x == 0 ? 1 : 0;
        }
        return StrictMath.sin(Math.PI * x) / (Math.PI * x);
    }

    /** A larger {@code beta} is more accurate, over a narrower band. */
    static double kaiserSinc(double x, int radius, double beta) {
        double share = x / radius;
        return Math.abs(share) >= 1 ? 0 : sinc(x) * besselI0(beta * Math.sqrt(1 - share * share)) / besselI0(beta);
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-16 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}

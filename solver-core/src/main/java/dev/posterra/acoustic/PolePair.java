package dev.posterra.acoustic;

/** A running low-pass filter 1 / (s² + damping · s + 1), by the bilinear transform. */
final class PolePair {
    /** The filter's tail is cut here, before it decays into denormals. */
    private static final double NEGLIGIBLE = 1e-200;

    private final double gain;
    private final double oneBack;
    private final double twoBack;
    private double next;
    private double afterNext;

    /** {@code warped} is tan πf₀Δt. */
    PolePair(double warped, double damping) {
        double square = warped * warped;
        double norm = 1 + damping * warped + square;
        gain = square / norm;
        oneBack = 2 * (square - 1) / norm;
        twoBack = (1 - damping * warped + square) / norm;
    }

    double filter(double sample) {
        double input = gain * sample;
        double output = input + next;
        if (Math.abs(output) < NEGLIGIBLE) {
            output = 0;
        }
        next = 2 * input + afterNext - oneBack * output;
        afterNext = input - twoBack * output;
        return output;
    }
}

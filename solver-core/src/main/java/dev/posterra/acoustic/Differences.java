package dev.posterra.acoustic;

import java.util.stream.IntStream;

/**
 * h² p″ ≈ F(i + ½) − F(i − ½), with the flux F(i + ½) = Σₖ gₖ (p(i + k) − p(i + 1 − k)). These are the Taylor weights,
 * which slow the shortest waves.
 */
final class Differences {
    private static final double[] ORDER_4 = {4.0 / 3, -1.0 / 12};
    private static final double[] ORDER_8 = {8.0 / 5, -1.0 / 5, 8.0 / 315, -1.0 / 560};

    private Differences() {}

    /** The weight of p(i ± distance) in h² p″, which is zero past the stencil's radius. */
    static double neighbour(int radius, int distance) {
        return distance > radius ? 0 : (radius == 2 ? ORDER_4 : ORDER_8)[distance - 1];
    }

    /** gₖ for k = {@code distance}. */
    static double flux(int radius, int distance) {
        return IntStream.rangeClosed(distance, radius)
                .mapToDouble(k -> neighbour(radius, k))
                .sum();
    }

    /** The largest time step at which leapfrog is stable: the one that the wave of two nodes a wavelength allows. */
    static double stableStep(AcousticMedium medium) {
        int radius = medium.spaceOrder() / 2;
        double eigenvalue = 4 * (neighbour(radius, 1) + neighbour(radius, 3));
        double perArea = medium.grid().axes().stream()
                .mapToDouble(axis -> 1 / (axis.step() * axis.step()))
                .sum();
        return 2 / (medium.maxVelocity() * Math.sqrt(eigenvalue * perArea));
    }
}

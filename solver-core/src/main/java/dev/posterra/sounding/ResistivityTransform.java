package dev.posterra.sounding;

import java.util.Arrays;

/**
 * Tᵢ = ρᵢ (q + t) / (1 + q t) with q = Tᵢ₊₁/ρᵢ and t = tanh(λhᵢ), from T = ρ in the half-space up to the surface,
 * and its adjoint. Every term is positive, so nothing cancels, but the adjoint needs every layer's T and t kept.
 *
 * <p>A model starts with the thicknesses, and the resistivities follow. Not safe for concurrent use.
 */
final class ResistivityTransform {
    /** Beyond this, tanh rounds to one. */
    private static final double OPAQUE = 19;

    /** Below this, the series of tanh is exact and its exponential form loses digits. */
    private static final double THIN = 0.02;

    private final double[] wavenumbers;
    private final int halfSpace;
    private final double[][] transforms;
    private final double[][] tanhs;

    ResistivityTransform(double[] wavenumbers, int layers) {
        this.wavenumbers = wavenumbers;
        halfSpace = layers - 1;
        transforms = new double[layers][wavenumbers.length];
        tanhs = new double[halfSpace][wavenumbers.length];
    }

    /** T at the surface for each wavenumber, valid until the next call. */
    double[] atSurface(double[] model) {
        Arrays.fill(transforms[halfSpace], model[2 * halfSpace]);
        for (int layer = halfSpace - 1; layer >= 0; layer--) {
            double resistivity = model[halfSpace + layer];
            double conductivity = 1 / resistivity;
            double[] below = transforms[layer + 1];
            double[] above = transforms[layer];
            double[] t = tanhs[layer];
            if (model[layer] == 0) {
                // A model with a variable number of layers is mostly such padding.
                Arrays.fill(t, 0);
                System.arraycopy(below, 0, above, 0, above.length);
                continue;
            }
            for (int j = 0; j < t.length; j++) {
                t[j] = tanh(wavenumbers[j] * model[layer]);
            }
            for (int j = 0; j < t.length; j++) {
                double q = below[j] * conductivity;
                above[j] = resistivity * (q + t[j]) / (1 + q * t[j]);
            }
        }
        return transforms[0];
    }

    /** Adds (∂T/∂m)ᵀ {@code byTransform}, which it overwrites, at the model of the last {@link #atSurface}. */
    void pullBack(double[] model, double[] byTransform, double[] gradient) {
        for (int layer = 0; layer < halfSpace; layer++) {
            double resistivity = model[halfSpace + layer];
            double conductivity = 1 / resistivity;
            double[] below = transforms[layer + 1];
            double[] tanh = tanhs[layer];
            double byThickness = 0;
            double byResistivity = 0;
            for (int j = 0; j < tanh.length; j++) {
                double t = tanh[j];
                double q = below[j] * conductivity;
                double denominator = 1 + q * t;
                double scaled = byTransform[j] / (denominator * denominator);
                byResistivity += scaled * t * (1 + q * (q + 2 * t));
                byTransform[j] = scaled * (1 - t * t);
                byThickness += byTransform[j] * (1 - q * q) * wavenumbers[j];
            }
            gradient[layer] += resistivity * byThickness;
            gradient[halfSpace + layer] += byResistivity;
        }
        double byHalfSpace = 0;
        for (double share : byTransform) {
            byHalfSpace += share;
        }
        gradient[2 * halfSpace] += byHalfSpace;
    }

    /** Math.tanh is several times slower on Java 17. */
    private static double tanh(double x) {
        if (x < THIN) {
            double square = x * x;
            return x * (1 - square * (1.0 / 3 - square * (2.0 / 15 - square * (17.0 / 315))));
        }
        return x > OPAQUE ? 1 : 1 - 2 / (Math.exp(2 * x) + 1);
    }
}

package dev.posterra.dispersion;

import java.util.Arrays;

/** Σ cᵢ xⁱ by Horner's rule. */
final class Polynomial {
    private final double[] coefficients;

    Polynomial(double... coefficients) {
        this.coefficients = coefficients;
    }

    double at(double x) {
        double sum = 0;
        for (int i = coefficients.length - 1; i >= 0; i--) {
            sum = sum * x + coefficients[i];
        }
        return sum;
    }

    Polynomial derivative() {
        double[] lowered = new double[coefficients.length - 1];
        Arrays.setAll(lowered, i -> (i + 1) * coefficients[i + 1]);
        return new Polynomial(lowered);
    }
}

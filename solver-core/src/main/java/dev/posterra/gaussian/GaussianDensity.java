package dev.posterra.gaussian;

import dev.posterra.Internal;
import java.util.Arrays;

/** N(θ; μ, LLᵀ) as a view of the caller's arrays, for a fit that is still changing. */
@Internal
public final class GaussianDensity {
    private final FactorPattern pattern;
    private final double[] mean;
    private final double[] factor;

    public GaussianDensity(FactorPattern pattern, double[] mean, double[] factor) {
        this.pattern = pattern;
        this.mean = mean;
        this.factor = factor;
    }

    /** Writes θ = μ + L ε. */
    public void transform(double[] noise, double[] theta) {
        pattern.transform(mean, factor, noise, theta);
    }

    /** Returns ln q(θ), and writes ε = L⁻¹ (θ − μ). */
    public double logDensity(double[] theta, double[] noise) {
        Arrays.setAll(noise, i -> theta[i] - mean[i]);
        pattern.solve(factor, noise);
        return pattern.logDensity(factor, noise);
    }

    /** Replaces the ε of a point by ∇ ln q = −L⁻ᵀ ε there. */
    public void toGradient(double[] noise) {
        pattern.solveTransposed(factor, noise);
        Arrays.setAll(noise, i -> -noise[i]);
    }
}

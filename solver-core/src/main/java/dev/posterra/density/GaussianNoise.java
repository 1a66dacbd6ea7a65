package dev.posterra.density;

import dev.posterra.random.StandardNormal;
import java.util.Arrays;

/** Observed data with independent normal errors: ln p(d | m) = −χ²/2 − Σ ln(σ √2π). */
public final class GaussianNoise {
    private final double[] observed;
    private final double[] sigma;
    private final double logNormaliser;

    public GaussianNoise(double[] observed, double[] sigma) {
        if (observed.length != sigma.length
                || !Arrays.stream(observed).allMatch(Double::isFinite)
                || !Arrays.stream(sigma).allMatch(value -> value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException("Each datum needs a finite value and a positive sigma");
        }
        this.observed = observed.clone();
        this.sigma = sigma.clone();
        logNormaliser = -Arrays.stream(sigma)
                .map(value -> Math.log(value) + StandardNormal.LOG_SQRT_TWO_PI)
                .sum();
    }

    public int dataCount() {
        return observed.length;
    }

    public double sigma(int datum) {
        return sigma[datum];
    }

    public double[] sigmas() {
        return sigma.clone();
    }

    public double logLikelihood(double chiSquared) {
        return logNormaliser - chiSquared / 2;
    }

    /** Returns χ² of the listed data, and turns each prediction into the log likelihood's derivative by it. */
    public double misfit(int[] data, double[] predictedThenWeights) {
        double chiSquared = 0;
        for (int k = 0; k < data.length; k++) {
            double residual = (observed[data[k]] - predictedThenWeights[k]) / sigma[data[k]];
            chiSquared += residual * residual;
            predictedThenWeights[k] = residual / sigma[data[k]];
        }
        return chiSquared;
    }
}

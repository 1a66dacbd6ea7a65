package dev.posterra.flow;

import java.util.Arrays;

/**
 * yᵢ = exp(λᵢ) xᵢ + μᵢ (Kingma and Dhariwal 2018), which alone is a mean-field fit. The parameters are λ, then μ. As the
 * last layer it lets those before it work at a scale of 1, however narrow the posterior.
 */
final class ActNorm implements Layer {
    /** These few parameters have the furthest to go. */
    private static final double HASTE = 3;
    /**
     * Below this scale, steps of μ shrink as its square root. At full size their jitter would drown a narrow posterior,
     * and in proportion to it they would never reach a distant one.
     */
    private static final double NARROW = 0.3;

    private final int dimension;
    private final double[] parameters;
    private final int at;
    private final double[] scales;
    private final double logDeterminant;

    ActNorm(int dimension, double[] parameters, int at) {
        this.dimension = dimension;
        this.parameters = parameters;
        this.at = at;
        scales = new double[dimension];
        Arrays.setAll(scales, i -> Math.exp(parameters[at + i]));
        logDeterminant = Arrays.stream(parameters, at, at + dimension).sum();
    }

    @Override
    public int parameterCount() {
        return 2 * dimension;
    }

    @Override
    public Pass forward(double[] x, double[] logDeterminants) {
        double[] y = new double[x.length];
        for (int s = 0; s < logDeterminants.length; s++) {
            logDeterminants[s] += logDeterminant;
            for (int i = 0; i < dimension; i++) {
                y[s * dimension + i] = scales[i] * x[s * dimension + i] + parameters[at + dimension + i];
            }
        }
        return new Pass() {
            @Override
            public double[] output() {
                return y;
            }

            @Override
            public double[] pullBack(double[] byOutput, double[] byLogDeterminant, double[] byParameters) {
                double[] byX = new double[x.length];
                for (int s = 0, k = 0; s < byLogDeterminant.length; s++) {
                    for (int i = 0; i < dimension; i++, k++) {
                        byX[k] = scales[i] * byOutput[k];
                        byParameters[at + i] += byX[k] * x[k] + byLogDeterminant[s];
                        byParameters[at + dimension + i] += byOutput[k];
                    }
                }
                return byX;
            }

            @Override
            public double[] pushScore(double[] score) {
                double[] pushed = new double[score.length];
                Arrays.setAll(pushed, k -> score[k] / scales[k % dimension]);
                return pushed;
            }
        };
    }

    @Override
    public double[] inverse(double[] y) {
        double[] x = new double[dimension];
        Arrays.setAll(x, i -> (y[i] - parameters[at + dimension + i]) / scales[i]);
        return x;
    }

    @Override
    public void move(double[] step, double[] moved) {
        for (int i = 0; i < dimension; i++) {
            moved[at + i] += HASTE * step[at + i];
            moved[at + dimension + i] += HASTE * Math.min(1, Math.sqrt(scales[i] / NARROW)) * step[at + dimension + i];
        }
    }

    /** Writes the parameters that take a standard normal to these means and spreads. */
    void place(double[] mean, double[] spread, double[] placed) {
        for (int i = 0; i < dimension; i++) {
            placed[at + i] = Math.log(spread[i]);
            placed[at + dimension + i] = mean[i];
        }
    }
}

package dev.posterra.flow;

/**
 * yᵢ = xᵢ + Σⱼ xⱼ Aⱼᵢ over j &lt; i ≤ j + band, a triangular map of determinant 1. It correlates only values that lie
 * within the band of each other. The parameters are A, by j and then i.
 */
final class Shear implements Layer {
    private final int dimension;
    private final int band;
    private final Weights weights;

    /** The band is at most {@code dimension − 1}. */
    Shear(int dimension, int band, double[] parameters, int at) {
        this.dimension = dimension;
        this.band = band;
        weights = new Weights(
                dimension, dimension, row -> row + 1, row -> Math.min(dimension, row + 1 + band), parameters, at);
    }

    static long parameterCount(int dimension, int band) {
        return (long) band * dimension - band * (band + 1L) / 2;
    }

    @Override
    public int parameterCount() {
        return weights.end() - weights.start();
    }

    @Override
    public Pass forward(double[] x, double[] logDeterminants) {
        int samples = logDeterminants.length;
        double[] y = x.clone();
        weights.addProduct(samples, x, y);
        return new Pass() {
            @Override
            public double[] output() {
                return y;
            }

            @Override
            public double[] pullBack(double[] byOutput, double[] byLogDeterminant, double[] byParameters) {
                double[] byX = byOutput.clone();
                weights.pullBack(samples, x, byOutput, byX, byParameters);
                return byX;
            }

            @Override
            public double[] pushScore(double[] score) {
                double[] pushed = score.clone();
                for (int j = dimension - 1; j >= 0; j--) {
                    for (int s = 0; s < samples; s++) {
                        pushed[s * dimension + j] -= weights.dotRow(j, pushed, s * dimension);
                    }
                }
                return pushed;
            }
        };
    }

    @Override
    public double[] inverse(double[] y) {
        double[] x = y.clone();
        for (int j = 0; j < dimension; j++) {
            weights.addRow(j, -x[j], x);
        }
        return x;
    }

    @Override
    public void move(double[] step, double[] parameters) {
        weights.move(step, band, parameters);
    }
}

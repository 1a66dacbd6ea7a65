package dev.posterra.flow;

/** yᵢ = x₍d − 1 − i₎, which turns round what depends on what in the layers that follow. */
final class Reversal implements Layer {
    private final int dimension;

    Reversal(int dimension) {
        this.dimension = dimension;
    }

    @Override
    public int parameterCount() {
        return 0;
    }

    @Override
    public Pass forward(double[] x, double[] logDeterminants) {
        double[] y = reverse(x);
        return new Pass() {
            @Override
            public double[] output() {
                return y;
            }

            @Override
            public double[] pullBack(double[] byOutput, double[] byLogDeterminant, double[] byParameters) {
                return reverse(byOutput);
            }

            @Override
            public double[] pushScore(double[] score) {
                return reverse(score);
            }
        };
    }

    @Override
    public double[] inverse(double[] y) {
        return reverse(y);
    }

    @Override
    public void move(double[] step, double[] parameters) {}

    private double[] reverse(double[] batch) {
        double[] reversed = new double[batch.length];
        for (int first = 0; first < batch.length; first += dimension) {
            for (int i = 0; i < dimension; i++) {
                reversed[first + i] = batch[first + dimension - 1 - i];
            }
        }
        return reversed;
    }
}

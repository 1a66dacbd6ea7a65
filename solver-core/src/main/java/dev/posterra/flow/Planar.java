package dev.posterra.flow;

import dev.posterra.dense.Dense;
import dev.posterra.random.RandomStream;
import java.util.Arrays;

/**
 * y = x + k u tanh(w · x + b) (Rezende and Mohamed 2015). It bends space across one plane only, so it takes many such
 * layers to do much.
 *
 * <p>With a = w · u, the factor k = 1 + a / (1 + √(1 + a²)) makes the gain m = k a equal to p(a) − 1, with p as in
 * {@link Positive}. So m > −1, and the map is invertible. The parameters are u, w and b.
 */
final class Planar implements Layer {
    private static final int MOST_BISECTIONS = 200;

    private final int dimension;
    private final int at;
    private final double[] u;
    private final double[] w;
    private final double b;
    private final double k;
    private final double gain;
    private final double kSlope;
    private final double gainSlope;

    Planar(int dimension, double[] parameters, int at) {
        this.dimension = dimension;
        this.at = at;
        u = Arrays.copyOfRange(parameters, at, at + dimension);
        w = Arrays.copyOfRange(parameters, at + dimension, at + 2 * dimension);
        b = parameters[at + 2 * dimension];
        double a = Dense.dot(w, u);
        double root = Math.sqrt(1 + a * a);
        k = 1 + a / (1 + root);
        gain = k * a;
        kSlope = 1 / (root * (1 + root));
        gainSlope = 1 + a / root;
    }

    @Override
    public int parameterCount() {
        return 2 * dimension + 1;
    }

    @Override
    public Pass forward(double[] x, double[] logDeterminants) {
        double[] y = new double[x.length];
        double[] bends = new double[logDeterminants.length];
        for (int s = 0; s < bends.length; s++) {
            bends[s] = Math.tanh(Dense.dot(dimension, w, 0, x, s * dimension) + b);
            logDeterminants[s] += Math.log(determinant(bends[s]));
            for (int i = 0; i < dimension; i++) {
                y[s * dimension + i] = x[s * dimension + i] + k * u[i] * bends[s];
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
                for (int s = 0; s < bends.length; s++) {
                    double bend = bends[s];
                    double slope = 1 - bend * bend;
                    double along = Dense.dot(dimension, u, 0, byOutput, s * dimension);
                    double bySum = k * along * slope + byLogDeterminant[s] * logDeterminantSlope(bend);
                    double byA = along * bend * kSlope + byLogDeterminant[s] * slope / determinant(bend) * gainSlope;
                    for (int i = 0, n = s * dimension; i < dimension; i++, n++) {
                        byX[n] = byOutput[n] + bySum * w[i];
                        byParameters[at + i] += k * bend * byOutput[n] + byA * w[i];
                        byParameters[at + dimension + i] += bySum * x[n] + byA * u[i];
                    }
                    byParameters[at + 2 * dimension] += bySum;
                }
                return byX;
            }

            /** J is the identity plus a matrix of rank one, and so is its inverse. */
            @Override
            public double[] pushScore(double[] score) {
                double[] pushed = new double[score.length];
                for (int s = 0; s < bends.length; s++) {
                    double bend = bends[s];
                    double along = k * Dense.dot(dimension, u, 0, score, s * dimension);
                    double amount = (logDeterminantSlope(bend) + (1 - bend * bend) * along) / determinant(bend);
                    for (int i = 0; i < dimension; i++) {
                        pushed[s * dimension + i] = score[s * dimension + i] - amount * w[i];
                    }
                }
                return pushed;
            }
        };
    }

    private double determinant(double bend) {
        return 1 + gain * (1 - bend * bend);
    }

    /** By w · x + b. */
    private double logDeterminantSlope(double bend) {
        return -2 * gain * bend * (1 - bend * bend) / determinant(bend);
    }

    /** t = w · x + b is the one root of t + m tanh t = w · y + b. */
    @Override
    public double[] inverse(double[] y) {
        double wanted = Dense.dot(w, y) + b;
        double low = wanted - Math.abs(gain);
        double high = wanted + Math.abs(gain);
        double t = wanted;
        for (int n = 0; n < MOST_BISECTIONS && low < t && t < high; n++) {
            if (t + gain * Math.tanh(t) < wanted) {
                low = t;
            } else {
                high = t;
            }
            t = (low + high) / 2;
        }
        double shift = k * Math.tanh(t);
        double[] x = new double[dimension];
        Arrays.setAll(x, i -> y[i] - shift * u[i]);
        return x;
    }

    @Override
    public void breakSymmetry(RandomStream random, double[] parameters) {
        for (int i = 0; i < dimension; i++) {
            parameters[at + dimension + i] = random.nextNormal() / Math.sqrt(dimension);
        }
    }

    @Override
    public void move(double[] step, double[] parameters) {
        double share = Weights.stepShare(dimension);
        for (int n = at; n < at + parameterCount(); n++) {
            parameters[n] += share * step[n];
        }
    }
}

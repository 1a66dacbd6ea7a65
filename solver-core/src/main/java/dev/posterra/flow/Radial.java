package dev.posterra.flow;

import dev.posterra.dense.Dense;
import dev.posterra.random.RandomStream;
import java.util.Arrays;

/**
 * y = x + β (x − c) / (α + r) with r = |x − c| (Rezende and Mohamed 2015). It swells or shrinks space round one point
 * only, which does little in high dimension.
 *
 * <p>The parameters are c, a and b. With p as in {@link Positive}, α = p(a) and β = α (p(b) − 1), so β > −α and the map
 * is invertible.
 */
final class Radial implements Layer {
    private final int dimension;
    private final int at;
    private final double[] centre;
    private final double alpha;
    private final double centralStretch;
    private final double beta;

    Radial(int dimension, double[] parameters, int at) {
        this.dimension = dimension;
        this.at = at;
        centre = Arrays.copyOfRange(parameters, at, at + dimension);
        alpha = Positive.of(parameters[at + dimension]);
        centralStretch = Positive.of(parameters[at + dimension + 1]);
        beta = alpha * (centralStretch - 1);
    }

    @Override
    public int parameterCount() {
        return dimension + 2;
    }

    @Override
    public Pass forward(double[] x, double[] logDeterminants) {
        double[] offsets = new double[x.length];
        Arrays.setAll(offsets, n -> x[n] - centre[n % dimension]);
        double[] y = new double[x.length];
        double[] radii = new double[logDeterminants.length];
        for (int s = 0; s < radii.length; s++) {
            double r = Math.sqrt(Dense.dot(dimension, offsets, s * dimension, offsets, s * dimension));
            radii[s] = r;
            logDeterminants[s] += (dimension - 1) * Math.log(across(r)) + Math.log(along(r));
            for (int n = s * dimension; n < (s + 1) * dimension; n++) {
                y[n] = x[n] + beta / (alpha + r) * offsets[n];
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
                for (int s = 0; s < radii.length; s++) {
                    double r = radii[s];
                    double h = 1 / (alpha + r);
                    double outward = Dense.dot(dimension, offsets, s * dimension, byOutput, s * dimension);
                    double byAcross = outward + byLogDeterminant[s] * (dimension - 1) / across(r);
                    double byAlong = byLogDeterminant[s] / along(r);
                    double byR = -beta * h * h * (byAcross + 2 * alpha * h * byAlong);
                    double byBeta = h * (byAcross + alpha * h * byAlong);
                    double byAlpha = byR + beta * h * h * byAlong + byBeta * (centralStretch - 1);
                    for (int i = 0, n = s * dimension; i < dimension; i++, n++) {
                        byX[n] = across(r) * byOutput[n] + (r > 0 ? byR * offsets[n] / r : 0);
                        byParameters[at + i] += byOutput[n] - byX[n];
                    }
                    byParameters[at + dimension] += byAlpha * alpha * Positive.logSlope(alpha);
                    byParameters[at + dimension + 1] +=
                            byBeta * alpha * centralStretch * Positive.logSlope(centralStretch);
                }
                return byX;
            }

            @Override
            public double[] pushScore(double[] score) {
                double[] pushed = new double[score.length];
                for (int s = 0; s < radii.length; s++) {
                    double r = radii[s];
                    double h = 1 / (alpha + r);
                    double logDeterminantSlope =
                            -beta * h * h * ((dimension - 1) / across(r) + 2 * alpha * h / along(r));
                    double outward = Dense.dot(dimension, offsets, s * dimension, score, s * dimension) / r;
                    double amount = r > 0 ? ((outward - logDeterminantSlope) / along(r) - outward / across(r)) / r : 0;
                    for (int n = s * dimension; n < (s + 1) * dimension; n++) {
                        pushed[n] = score[n] / across(r) + amount * offsets[n];
                    }
                }
                return pushed;
            }
        };
    }

    /** The stretch at right angles to the radius. */
    private double across(double r) {
        return 1 + beta / (alpha + r);
    }

    /** The stretch along the radius. */
    private double along(double r) {
        return 1 + alpha * beta / ((alpha + r) * (alpha + r));
    }

    /** With R = |y − c|, r is the positive root of r² + (α + β − R) r − α R = 0. */
    @Override
    public double[] inverse(double[] y) {
        double[] x = new double[dimension];
        Arrays.setAll(x, i -> y[i] - centre[i]);
        double mapped = Math.sqrt(Dense.dot(x, x));
        double half = (alpha + beta - mapped) / 2;
        double root = Math.sqrt(half * half + alpha * mapped);
        double stretch = across(half > 0 ? alpha * mapped / (root + half) : root - half);
        Arrays.setAll(x, i -> centre[i] + x[i] / stretch);
        return x;
    }

    @Override
    public void breakSymmetry(RandomStream random, double[] parameters) {
        for (int i = 0; i < dimension; i++) {
            parameters[at + i] = random.nextNormal();
        }
    }

    @Override
    public void move(double[] step, double[] parameters) {
        for (int n = at; n < at + parameterCount(); n++) {
            parameters[n] += step[n];
        }
    }
}

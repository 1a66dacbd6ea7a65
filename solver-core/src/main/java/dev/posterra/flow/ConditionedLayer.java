package dev.posterra.flow;

import dev.posterra.random.RandomStream;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * yᵢ = g(xᵢ; cᵢ) with c = a(x U + b) V + e: each value goes through a {@link Curve} that a network sets from earlier
 * values. By its {@link Wiring} it is a coupling layer (Dinh et al. 2017) or an inverse autoregressive one (Kingma et
 * al. 2016). The first value depends on no other, so one layer is seldom enough, and in high dimension all dependence
 * must pass through a few hidden units.
 *
 * <p>The activation is a(u) = u (1 + u / √(1 + u²)) / 2, a smooth ramp. The parameters are U, b, V and e. With one
 * hidden layer, the inverse and the score each take a single sweep over the values.
 */
final class ConditionedLayer implements Layer {
    /** A product of slopes takes one logarithm for many values, while it stays within this factor of 1. */
    private static final double SAFE_PRODUCT = 1e100;

    private final Wiring wiring;
    private final Supplier<Curve> curves;
    private final int dimension;
    private final int hidden;
    private final int kept;
    private final int perValue;
    private final int outputs;
    private final int[] degrees;
    private final double[] parameters;
    private final Weights toHidden;
    private final Weights toCoefficients;

    ConditionedLayer(Wiring wiring, Supplier<Curve> curves, double[] parameters, int at) {
        this.wiring = wiring;
        this.curves = curves;
        this.parameters = parameters;
        dimension = wiring.dimension();
        hidden = wiring.hidden();
        kept = wiring.kept();
        perValue = curves.get().coefficientCount();
        outputs = wiring.changed() * perValue;
        degrees = IntStream.range(0, hidden).map(wiring::degree).toArray();
        toHidden = new Weights(dimension, hidden, wiring::firstReader, row -> hidden, parameters, at);
        toCoefficients = new Weights(
                hidden, outputs, unit -> curveOf(degrees[unit]), unit -> outputs, parameters, toHidden.end() + hidden);
    }

    @Override
    public int parameterCount() {
        return toCoefficients.end() + outputs - toHidden.start();
    }

    @Override
    public Pass forward(double[] x, double[] logDeterminants) {
        return new Mapped(x, logDeterminants);
    }

    @Override
    public double[] inverse(double[] y) {
        Curve curve = curves.get();
        double[] sums = biases(toHidden, hidden, 1);
        double[] coefficients = biases(toCoefficients, outputs, 1);
        double[] x = new double[dimension];
        for (int i = 0, unit = 0; i < dimension; i++) {
            for (; unit < hidden && degrees[unit] == i; unit++) {
                toCoefficients.addRow(unit, activation(sums[unit]), coefficients);
            }
            x[i] = i < kept ? y[i] : curve.invert(y[i], coefficients, curveOf(i));
            toHidden.addRow(i, x[i], sums);
        }
        return x;
    }

    @Override
    public void breakSymmetry(RandomStream random, double[] start) {
        int at = toHidden.start();
        for (int i = 0; i < dimension; i++) {
            for (int unit = wiring.firstReader(i); unit < hidden; unit++) {
                start[at++] = random.nextNormal() / Math.sqrt(degrees[unit]);
            }
        }
        for (int unit = 0; unit < hidden; unit++) {
            start[at++] = random.nextNormal() / 2;
        }
    }

    @Override
    public void move(double[] step, double[] moved) {
        toHidden.move(step, dimension, moved);
        toCoefficients.move(step, hidden * perValue, moved);
        for (int k = toHidden.end(); k < toHidden.end() + hidden; k++) {
            moved[k] += step[k];
        }
        for (int k = toCoefficients.end(); k < toCoefficients.end() + outputs; k++) {
            moved[k] += step[k];
        }
    }

    /** Where a value's coefficients start among one sample's. */
    private int curveOf(int value) {
        return (value - kept) * perValue;
    }

    /** The biases that follow some weights, once for each sample. */
    private double[] biases(Weights weights, int count, int samples) {
        double[] batch = new double[samples * count];
        for (int s = 0; s < samples; s++) {
            System.arraycopy(parameters, weights.end(), batch, s * count, count);
        }
        return batch;
    }

    private static void addByBiases(Weights weights, int count, double[] bySums, double[] byParameters) {
        int at = weights.end();
        for (int first = 0; first < bySums.length; first += count) {
            for (int k = 0; k < count; k++) {
                byParameters[at + k] += bySums[first + k];
            }
        }
    }

    private static double activation(double u) {
        return u * (1 + u / Math.sqrt(1 + u * u)) / 2;
    }

    private static double activationSlope(double u) {
        double v = u / Math.sqrt(1 + u * u);
        return (1 + v * (2 - v * v)) / 2;
    }

    private final class Mapped implements Pass {
        private final int samples;
        private final double[] x;
        private final double[] y;
        private final double[] sums;
        private final double[] activations;
        private final double[] coefficients;
        private final Curve curve = curves.get();

        Mapped(double[] x, double[] logDeterminants) {
            this.x = x;
            samples = logDeterminants.length;
            sums = biases(toHidden, hidden, samples);
            toHidden.addProduct(samples, x, sums);
            activations = new double[sums.length];
            for (int k = 0; k < sums.length; k++) {
                activations[k] = activation(sums[k]);
            }
            coefficients = biases(toCoefficients, outputs, samples);
            toCoefficients.addProduct(samples, activations, coefficients);
            y = x.clone();
            for (int s = 0; s < samples; s++) {
                double product = 1;
                for (int i = kept; i < dimension; i++) {
                    y[s * dimension + i] = map(s, i);
                    product *= curve.slope();
                    if (i == dimension - 1 || product > SAFE_PRODUCT || product < 1 / SAFE_PRODUCT) {
                        logDeterminants[s] += Math.log(product);
                        product = 1;
                    }
                }
            }
        }

        private double map(int sample, int value) {
            return curve.map(x[sample * dimension + value], coefficients, sample * outputs + curveOf(value));
        }

        @Override
        public double[] output() {
            return y;
        }

        @Override
        public double[] pullBack(double[] byOutput, double[] byLogDeterminant, double[] byParameters) {
            double[] byX = byOutput.clone();
            double[] byCoefficients = new double[coefficients.length];
            for (int s = 0; s < samples; s++) {
                for (int i = kept; i < dimension; i++) {
                    map(s, i);
                    byX[s * dimension + i] = curve.differentiate(
                            byOutput[s * dimension + i], byLogDeterminant[s], byCoefficients, s * outputs + curveOf(i));
                }
            }
            double[] bySums = new double[sums.length];
            addByBiases(toCoefficients, outputs, byCoefficients, byParameters);
            toCoefficients.pullBack(samples, activations, byCoefficients, bySums, byParameters);
            for (int k = 0; k < sums.length; k++) {
                bySums[k] *= activationSlope(sums[k]);
            }
            addByBiases(toHidden, hidden, bySums, byParameters);
            toHidden.pullBack(samples, x, bySums, byX, byParameters);
            return byX;
        }

        /** Back substitution: what a value does to later curves is known by the time that it is reached. */
        @Override
        public double[] pushScore(double[] score) {
            double[] pushed = new double[score.length];
            double[] byCoefficients = new double[outputs];
            double[] bySums = new double[hidden];
            for (int s = 0; s < samples; s++) {
                for (int i = dimension - 1, unit = hidden - 1; i >= 0; i--) {
                    for (; unit >= 0 && degrees[unit] > i; unit--) {
                        bySums[unit] = activationSlope(sums[s * hidden + unit])
                                * toCoefficients.dotRow(unit, byCoefficients, 0);
                    }
                    double rest = score[s * dimension + i] - toHidden.dotRow(i, bySums, 0);
                    if (i >= kept) {
                        map(s, i);
                        rest = (rest - curve.differentiate(0, 1, byCoefficients, curveOf(i))) / curve.slope();
                        curve.differentiate(rest, 1, byCoefficients, curveOf(i));
                    }
                    pushed[s * dimension + i] = rest;
                }
            }
            return pushed;
        }
    }
}

package dev.posterra.boosting;

import dev.posterra.dense.Dense;
import dev.posterra.density.LogSum;
import dev.posterra.gaussian.GaussianDensity;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A fixed set of samples of each component, with ln p and every component's log density at each. It gives the ELBO for
 * any weights without the target, as Σₖ wₖ aₖ with aₖ = Eₖ[ln p − ln q]. Tails that no sample reaches go unseen.
 *
 * <p>All components turn the same ε into samples, so that much of the noise in the aₖ is common and leaves the weights
 * alone. The samples themselves are not stored. A component with samples that the physics cannot solve counts as cut off
 * there, which adds the logarithm of its solvable share to aₖ.
 */
final class Survey {
    static final int SAMPLES = 512;

    private final int capacity;
    private final int dimension;
    private final RandomStream random;
    /** By component and sample; −∞ where it cannot be solved. */
    private final double[] logTargets;
    /** By component, sample, and the component whose density it is. */
    private final double[] logDensities;

    private final double[] misfits;

    Survey(int capacity, int dimension, long seed) {
        this.capacity = capacity;
        this.dimension = dimension;
        random = new RandomStream(seed, RandomStream.Purpose.FITTING);
        logTargets = new double[capacity * SAMPLES];
        logDensities = new double[capacity * SAMPLES * capacity];
        misfits = new double[capacity];
    }

    Map<String, double[]> arrays() {
        return Map.of("surveyTargets", logTargets, "surveyDensities", logDensities, "surveyMisfits", misfits);
    }

    /** Writes one of a component's samples. They come in mirrored pairs. */
    void draw(GaussianDensity component, int sample, double[] theta) {
        double[] noise = new double[dimension];
        random.fillNormal(0, sample / 2, noise);
        if (sample % 2 == 1) {
            Arrays.setAll(noise, i -> -noise[i]);
        }
        component.transform(noise, theta);
    }

    /** Takes in the last of the components, given the target's values at its samples. */
    void add(Components components, Values values) {
        int last = components.count() - 1;
        System.arraycopy(values.logDensities(), 0, logTargets, last * SAMPLES, SAMPLES);
        misfits[last] = values.chiSquaredPerDatum();
        double[] theta = new double[dimension];
        double[] noise = new double[dimension];
        for (int k = 0; k <= last; k++) {
            for (int s = 0; s < SAMPLES; s++) {
                draw(components.density(k), s, theta);
                for (int other = k == last ? 0 : last; other <= last; other++) {
                    logDensities[(k * SAMPLES + s) * capacity + other] =
                            components.density(other).logDensity(theta, noise);
                }
            }
        }
    }

    /** ln p − ln q at a sample of component k, which must have weight. */
    double logRatio(double[] weights, int k, int sample) {
        int at = (k * SAMPLES + sample) * capacity;
        double total = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < weights.length; j++) {
            if (weights[j] > 0) {
                total = LogSum.of(total, Math.log(weights[j]) + logDensities[at + j]);
            }
        }
        return logTargets[k * SAMPLES + sample] - total;
    }

    double elbo(double[] weights) {
        double[] gains = gains(weights.length).apply(weights);
        return weightedSum(weights, gains);
    }

    double chiSquaredPerDatum(double[] weights) {
        return weightedSum(weights, misfits);
    }

    private static double weightedSum(double[] weights, double[] values) {
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            sum += weights[k] > 0 ? weights[k] * values[k] : 0;
        }
        return sum;
    }

    /** The aₖ of the first {@code count} components as a function of their weights; −∞ for one that has none. */
    UnaryOperator<double[]> gains(int count) {
        // As ratios to the largest at each sample, the densities can be summed again and again without exponentials.
        double[] largest = new double[count * SAMPLES];
        double[] ratios = new double[count * SAMPLES * count];
        for (int row = 0; row < largest.length; row++) {
            largest[row] = Arrays.stream(logDensities, row * capacity, row * capacity + count)
                    .max()
                    .orElseThrow();
            for (int j = 0; j < count; j++) {
                ratios[row * count + j] = Math.exp(logDensities[row * capacity + j] - largest[row]);
            }
        }
        return weights -> IntStream.range(0, count)
                .mapToDouble(k -> {
                    double sum = 0;
                    int solved = 0;
                    for (int row = k * SAMPLES; weights[k] > 0 && row < (k + 1) * SAMPLES; row++) {
                        if (Double.isFinite(logTargets[row])) {
                            double mixed = Dense.dot(count, weights, 0, ratios, row * count);
                            sum += logTargets[row] - largest[row] - Math.log(mixed);
                            solved++;
                        }
                    }
                    return solved == 0 ? Double.NEGATIVE_INFINITY : sum / solved + Math.log((double) solved / SAMPLES);
                })
                .toArray();
    }
}

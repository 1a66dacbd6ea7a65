package dev.posterra.boosting;

import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianDensity;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.mixture.MixturePosterior;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The finished components and their weights, in arrays with room for all that a run may fit. */
final class Components {
    final double[] weights;
    private final Prior prior;
    private final FactorPattern pattern;
    private final double[][] means;
    private final double[][] factors;
    private final double[] count = {0};

    Components(Prior prior, FactorPattern pattern, int capacity) {
        this.prior = prior;
        this.pattern = pattern;
        weights = new double[capacity];
        means = new double[capacity][pattern.dimension()];
        factors = new double[capacity][pattern.entryCount()];
    }

    Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(Map.of("weights", weights, "componentCount", count));
        for (int k = 0; k < weights.length; k++) {
            arrays.put("componentMean" + k, means[k]);
            arrays.put("componentFactor" + k, factors[k]);
        }
        return arrays;
    }

    /** Those of weight zero included. */
    int count() {
        return (int) count[0];
    }

    /** The numbers of those that have weight. */
    int[] inUse() {
        return IntStream.range(0, count()).filter(k -> weights[k] > 0).toArray();
    }

    GaussianDensity density(int k) {
        return new GaussianDensity(pattern, means[k], factors[k]);
    }

    double[] factor(int k) {
        return factors[k];
    }

    /** It has no weight yet. */
    void add(GaussianPosterior component) {
        System.arraycopy(component.mean(), 0, means[count()], 0, pattern.dimension());
        System.arraycopy(component.factor(), 0, factors[count()], 0, pattern.entryCount());
        count[0]++;
    }

    MixturePosterior mixture() {
        int[] used = inUse();
        return new MixturePosterior(
                Arrays.stream(used)
                        .mapToObj(k -> new GaussianPosterior(prior, pattern, means[k], factors[k]))
                        .toList(),
                Arrays.stream(used).mapToDouble(k -> weights[k]).toArray());
    }
}

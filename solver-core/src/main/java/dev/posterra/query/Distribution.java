package dev.posterra.query;

import dev.posterra.Internal;
import dev.posterra.posterior.SampleSummary;
import java.util.Arrays;

/** The values that one quantity took over some samples. */
public record Distribution(double[] sorted, double mean, double std) {
    /** Needs at least one value, and leaves the array as it is. */
    @Internal
    public static Distribution of(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        // Sums of deviations from one of the values keep a constant exact.
        double origin = sorted[sorted.length / 2];
        double mean =
                origin + Arrays.stream(sorted).map(value -> value - origin).sum() / sorted.length;
        double scatter = Arrays.stream(sorted)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new Distribution(sorted, mean, Math.sqrt(scatter / Math.max(1, sorted.length - 1)));
    }

    public int count() {
        return sorted.length;
    }

    public double least() {
        return sorted[0];
    }

    public double most() {
        return sorted[sorted.length - 1];
    }

    /** For a probability from 0 to 1. */
    public double quantile(double probability) {
        if (!(probability >= 0 && probability <= 1)) {
            throw new IllegalArgumentException("A probability lies from 0 to 1, unlike " + probability);
        }
        return SampleSummary.quantile(sorted, probability);
    }
}

package dev.posterra.posterior;

import dev.posterra.Internal;
import java.util.Arrays;

/** The moments and the range of each value over some samples, found in one pass that holds one sample at a time. */
@Internal
public record SampleSummary(int count, double[] mean, double[] std, double[] least, double[] most) {
    /** Up to this many numbers in all, quantiles come from sorting. */
    private static final int MOST_TO_SORT = 1 << 24;

    private static final int MOST_COUNTERS = 1 << 25;
    private static final int LEAST_BINS = 32;
    private static final int MOST_BINS = 1024;

    /** Reads samples 0 to {@code count − 1}, each of {@code size} values. */
    public static SampleSummary of(Posterior.Sampler samples, int count, int size) {
        double[] mean = new double[size];
        double[] scatter = new double[size];
        double[] least = new double[size];
        double[] most = new double[size];
        double[] model = new double[size];
        for (int k = 0; k < count; k++) {
            samples.draw(k, model);
            for (int i = 0; i < size; i++) {
                double deviation = model[i] - mean[i];
                mean[i] += deviation / (k + 1);
                scatter[i] += deviation * (model[i] - mean[i]);
                least[i] = k == 0 ? model[i] : Math.min(least[i], model[i]);
                most[i] = k == 0 ? model[i] : Math.max(most[i], model[i]);
            }
        }
        Arrays.setAll(scatter, i -> Math.sqrt(scatter[i] / Math.max(1, count - 1)));
        return new SampleSummary(count, mean, scatter, least, most);
    }

    public static SampleSummary of(double[][] samples) {
        return of(
                (k, out) -> System.arraycopy(samples[(int) k], 0, out, 0, out.length),
                samples.length,
                samples[0].length);
    }

    /** Quantiles take one more pass over the same samples. Where those are too many to hold, they are binned. */
    public Statistics statistics(Posterior.Sampler samples, double... probabilities) {
        double[][] quantiles = new double[probabilities.length][mean.length];
        if (probabilities.length > 0 && (long) count * mean.length <= MOST_TO_SORT) {
            sort(samples, probabilities, quantiles);
        } else if (probabilities.length > 0) {
            bin(samples, probabilities, quantiles);
        }
        return new Statistics(mean.clone(), std.clone(), quantiles);
    }

    private void sort(Posterior.Sampler samples, double[] probabilities, double[][] quantiles) {
        double[][] columns = new double[mean.length][count];
        double[] model = new double[mean.length];
        for (int k = 0; k < count; k++) {
            samples.draw(k, model);
            for (int i = 0; i < model.length; i++) {
                columns[i][k] = model[i];
            }
        }
        for (int i = 0; i < model.length; i++) {
            Arrays.sort(columns[i]);
            for (int q = 0; q < probabilities.length; q++) {
                quantiles[q][i] = quantile(columns[i], probabilities[q]);
            }
        }
    }

    /** Linear between the order statistics, as NumPy's default is. */
    public static double quantile(double[] sorted, double probability) {
        double position = probability * (sorted.length - 1);
        int below = (int) position;
        return sorted[below] + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    private void bin(Posterior.Sampler samples, double[] probabilities, double[][] quantiles) {
        int bins = Math.max(LEAST_BINS, Math.min(MOST_BINS, MOST_COUNTERS / mean.length));
        int[][] counts = new int[mean.length][bins];
        double[] model = new double[mean.length];
        for (int k = 0; k < count; k++) {
            samples.draw(k, model);
            for (int i = 0; i < model.length; i++) {
                // A constant value gives NaN, which lands in bin 0.
                counts[i][Math.min(bins - 1, (int) (bins * (model[i] - least[i]) / (most[i] - least[i])))]++;
            }
        }
        for (int i = 0; i < model.length; i++) {
            for (int q = 0; q < probabilities.length; q++) {
                double rest = probabilities[q] * count;
                int bin = 0;
                while (bin < bins - 1 && rest > counts[i][bin]) {
                    rest -= counts[i][bin++];
                }
                quantiles[q][i] = least[i] + (most[i] - least[i]) * (bin + rest / counts[i][bin]) / bins;
            }
        }
    }
}

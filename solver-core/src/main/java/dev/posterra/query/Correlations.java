package dev.posterra.query;

import dev.posterra.Internal;
import dev.posterra.dense.Dense;
import dev.posterra.region.Geometry;
import dev.posterra.region.Selection;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Pearson's correlation between values of a model, over samples. It is NaN where either value never varies. */
@Internal
public final class Correlations {
    private static final int MOST_DISTANCES = 100;

    private Correlations() {}

    /** Of one value with each of many, in one pass that holds one sample. */
    public record WithOne(double[] correlation, double effectiveCount) {}

    /** Of every pair. */
    public record Matrix(double[][] correlation, double effectiveCount) {}

    /** Over the pairs of nodes in each band of distance that has any: their mean distance, correlation and its rms. */
    public record ByDistance(double[] distance, double[] mean, double[] rms, int[] pairs) {}

    public static WithOne withOne(Selection one, Selection many, SampleSet samples) {
        double[] series = new double[samples.count()];
        double[] own = {0};
        double[] ownMean = {0};
        double[] ownScatter = {0};
        double[] values = new double[many.size()];
        double[] mean = new double[values.length];
        double[] scatter = new double[values.length];
        double[] product = new double[values.length];
        samples.forEach(List.of(one, many), (sample, model) -> {
            one.read(model, own);
            many.read(model, values);
            series[sample] = own[0];
            double weight = 1.0 / (sample + 1);
            double before = own[0] - ownMean[0];
            ownMean[0] += weight * before;
            double after = own[0] - ownMean[0];
            ownScatter[0] += before * after;
            for (int k = 0; k < values.length; k++) {
                double deviation = values[k] - mean[k];
                mean[k] += weight * deviation;
                scatter[k] += deviation * (values[k] - mean[k]);
                product[k] += deviation * after;
            }
        });
        Arrays.setAll(product, k -> clamped(product[k] / Math.sqrt(scatter[k] * ownScatter[0])));
        return new WithOne(product, samples.effectiveCount(series));
    }

    /** Holds every sample of the selection. The effective count is that of the sum of its standardised values. */
    public static Matrix matrix(Selection selection, SampleSet samples) {
        double[][] series = samples.series(selection);
        double[] sum = new double[samples.count()];
        for (double[] values : series) {
            standardise(values);
            Arrays.setAll(sum, k -> sum[k] + (Double.isNaN(values[k]) ? 0 : values[k]));
        }
        double[][] correlation = new double[series.length][series.length];
        for (int i = 0; i < series.length; i++) {
            for (int j = 0; j <= i; j++) {
                correlation[i][j] = clamped(Dense.dot(series[i], series[j]));
                correlation[j][i] = correlation[i][j];
            }
        }
        return new Matrix(correlation, samples.effectiveCount(sum));
    }

    /** Of two series of the same samples. */
    public static double between(double[] first, double[] second) {
        return clamped(Dense.dot(standardise(first.clone()), standardise(second.clone())));
    }

    /** Centres a series in place, and scales it to a length of 1. */
    private static double[] standardise(double[] values) {
        // Deviations from a value of its own leave a constant at exactly 0, and so make it NaN.
        double origin = values[0];
        double shift = Arrays.stream(values).map(value -> value - origin).sum() / values.length;
        Arrays.setAll(values, k -> values[k] - origin - shift);
        double length = Math.sqrt(Dense.dot(values, values));
        Arrays.setAll(values, k -> values[k] / length);
        return values;
    }

    private static double clamped(double correlation) {
        return Math.max(-1, Math.min(1, correlation));
    }

    /**
     * Sorts correlations into bands as wide as the least distance, or wider if there would be over a hundred.
     *
     * @param correlation for each node of {@code from}, that with each node of {@code to}
     */
    public static ByDistance byDistance(Geometry geometry, int[] from, int[] to, double[][] correlation) {
        double[][] distances = Arrays.stream(from)
                .mapToObj(a -> Arrays.stream(to)
                        .mapToDouble(b -> geometry.distance(a, b))
                        .toArray())
                .toArray(double[][]::new);
        DoubleSummaryStatistics apart = Stream.of(distances)
                .flatMapToDouble(Arrays::stream)
                .filter(distance -> distance > 0)
                .summaryStatistics();
        double width = Math.max(apart.getMin(), apart.getMax() / MOST_DISTANCES);
        double[][] sums = new double[3][MOST_DISTANCES + 1];
        int[] pairs = new int[MOST_DISTANCES + 1];
        for (int i = 0; i < from.length; i++) {
            for (int j = 0; j < to.length; j++) {
                if (!Double.isNaN(correlation[i][j])) {
                    int band = distances[i][j] == 0 ? 0 : (int) Math.max(1, Math.round(distances[i][j] / width));
                    pairs[band]++;
                    sums[0][band] += distances[i][j];
                    sums[1][band] += correlation[i][j];
                    sums[2][band] += correlation[i][j] * correlation[i][j];
                }
            }
        }
        int[] used =
                IntStream.range(0, pairs.length).filter(band -> pairs[band] > 0).toArray();
        IntFunction<DoubleStream> means = sum -> Arrays.stream(used).mapToDouble(band -> sums[sum][band] / pairs[band]);
        return new ByDistance(
                means.apply(0).toArray(),
                means.apply(1).toArray(),
                means.apply(2).map(Math::sqrt).toArray(),
                Arrays.stream(used).map(band -> pairs[band]).toArray());
    }
}

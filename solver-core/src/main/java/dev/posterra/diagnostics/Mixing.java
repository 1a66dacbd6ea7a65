package dev.posterra.diagnostics;

import dev.posterra.dense.Dense;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.random.StandardNormal;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How well chains have mixed in one quantity (Vehtari, Gelman, Simpson, Carpenter and Bürkner 2021). Each chain is
 * split in two, and values are replaced by the normal scores of their ranks. All are NaN for a constant.
 *
 * @param rHat the larger of that of the scores, and that of the distances from the median
 * @param bulkEss the effective sample size of the scores
 * @param tailEss the smaller of those of the 5 % and 95 % quantiles
 * @param stdError the Monte Carlo error of the standard deviation, as a share of it. Unlike ranks, it feels a heavy tail.
 */
public record Mixing(double rHat, double bulkEss, double tailEss, double stdError) {
    /** Shorter chains say nothing. */
    public static final int LEAST_LENGTH = 8;

    /** Measures quantities of chains of one shape. Not safe for concurrent use. */
    public static final class Meter {
        private final int chains;
        private final int length;
        private final int half;
        /** The normal score of rank r is at 2r − 2, so that the mean rank of a tie has one too. */
        private final double[] scores;

        public Meter(int chains, int length) {
            if (chains < 1 || length < LEAST_LENGTH) {
                throw new IllegalArgumentException("Mixing needs a chain of at least " + LEAST_LENGTH + " samples");
            }
            this.chains = chains;
            this.length = length;
            half = length / 2;
            int count = 2 * chains * half;
            scores = IntStream.range(0, 2 * count - 1)
                    .mapToDouble(k -> StandardNormal.quantile((k / 2.0 + 1 - 0.375) / (count + 0.25)))
                    .toArray();
        }

        /** Sample t of chain c is at t · chains + c. */
        public Mixing measure(double[] samples) {
            double[] split = new double[2 * chains * half];
            Arrays.setAll(split, i -> samples[(i / half % 2 * (length - half) + i % half) * chains + i / half / 2]);
            double[] sorted = split.clone();
            Arrays.sort(sorted);
            if (sorted[0] == sorted[sorted.length - 1]) {
                return new Mixing(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
            }
            double median = SampleSummary.quantile(sorted, 0.5);
            double[] folded =
                    Arrays.stream(split).map(value -> Math.abs(value - median)).toArray();
            Halves bulk = new Halves(toScores(split, sorted), half);
            double foldedRHat =
                    new Halves(toScores(folded, Arrays.stream(folded).sorted().toArray()), half).rHat();
            return new Mixing(
                    foldedRHat > bulk.rHat() ? foldedRHat : bulk.rHat(),
                    bulk.ess(),
                    Math.min(
                            quantileEss(split, SampleSummary.quantile(sorted, 0.05)),
                            quantileEss(split, SampleSummary.quantile(sorted, 0.95))),
                    stdError(split));
        }

        private double stdError(double[] split) {
            double mean = Arrays.stream(split).sum() / split.length;
            double[] squares = Arrays.stream(split)
                    .map(value -> (value - mean) * (value - mean))
                    .toArray();
            Halves ofSquares = new Halves(squares, half);
            return Math.sqrt(ofSquares.pooled / ofSquares.ess())
                    / (2 * Arrays.stream(squares).sum() / squares.length);
        }

        private double quantileEss(double[] split, double quantile) {
            return new Halves(
                            Arrays.stream(split)
                                    .map(value -> value <= quantile ? 1 : 0)
                                    .toArray(),
                            half)
                    .ess();
        }

        private double[] toScores(double[] values, double[] sorted) {
            return Arrays.stream(values)
                    .map(value -> scores[countBelow(sorted, value) + countBelow(sorted, Math.nextUp(value)) - 1])
                    .toArray();
        }

        private static int countBelow(double[] sorted, double value) {
            int low = 0;
            for (int high = sorted.length; low < high; ) {
                int middle = (low + high) >>> 1;
                if (sorted[middle] < value) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }
    }

    /** Half-chains end to end, each about its own mean. */
    private static final class Halves {
        private final double[] centred;
        private final int length;
        private final double inChain;
        private final double pooled;

        Halves(double[] values, int length) {
            this.length = length;
            double[] means = IntStream.range(0, values.length / length)
                    .mapToDouble(k ->
                            Arrays.stream(values, k * length, (k + 1) * length).sum() / length)
                    .toArray();
            centred = new double[values.length];
            Arrays.setAll(centred, i -> values[i] - means[i / length]);
            inChain = autocovariance(0) * length / (length - 1);
            pooled = autocovariance(0) + variance(means);
        }

        private static double variance(double[] values) {
            double mean = Arrays.stream(values).sum() / values.length;
            return Arrays.stream(values)
                            .map(value -> (value - mean) * (value - mean))
                            .sum()
                    / (values.length - 1);
        }

        private double autocovariance(int lag) {
            double sum = 0;
            for (int start = 0; start < centred.length; start += length) {
                sum += Dense.dot(length - lag, centred, start, centred, start + lag);
            }
            return sum / centred.length;
        }

        double rHat() {
            return Math.sqrt(pooled / inChain);
        }

        /** Sums the autocorrelations in pairs while those are positive, and keeps them from rising (Geyer's rule). */
        double ess() {
            if (pooled == 0) {
                return centred.length;
            }
            double time = -1;
            double pair = Double.POSITIVE_INFINITY;
            for (int lag = 0; lag + 1 < length; lag += 2) {
                double even = lag == 0 ? 1 : correlation(lag);
                pair = Math.min(pair, even + correlation(lag + 1));
                if (pair <= 0) {
                    time += Math.max(0, even);
                    break;
                }
                time += 2 * pair;
            }
            return centred.length / Math.max(time, 1 / Math.log10(centred.length));
        }

        private double correlation(int lag) {
            return 1 - (inChain - autocovariance(lag)) / pooled;
        }
    }
}

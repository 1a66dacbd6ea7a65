package dev.posterra.diagnostics;

import dev.posterra.density.LogSum;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The shape k̂ of a generalised Pareto distribution, fitted to the largest importance weights p/q (Vehtari, Simpson,
 * Gelman, Yao and Gabry 2024, with the estimator of Zhang and Stephens 2009). Below 0.7, q covers p well enough to be
 * reweighted to it. In high dimension even a good fit is far above that.
 */
final class ParetoTail {
    private static final int LEAST_SAMPLES = 100;
    /** The estimate is drawn towards 0.5 as if by this many more samples. */
    private static final int PRIOR_SAMPLES = 10;

    private ParetoTail() {}

    /** NaN if there are too few weights, or the largest hardly differ. */
    static double shape(double[] logWeights) {
        int count = logWeights.length;
        if (count < LEAST_SAMPLES) {
            return Double.NaN;
        }
        double[] sorted = Arrays.stream(logWeights).sorted().toArray();
        int tail = (int) Math.ceil(Math.min(count / 5.0, 3 * Math.sqrt(count)));
        double top = sorted[count - 1];
        // Weights that span more than a double can are no less hopeless for being cut off.
        double cutoff = Math.exp(Math.max(-600, sorted[count - tail - 1] - top));
        double[] excess = Arrays.stream(sorted, count - tail, count)
                .map(logWeight -> Math.exp(logWeight - top) - cutoff)
                .filter(value -> value > 0)
                .toArray();
        return excess.length < 5
                ? Double.NaN
                : (excess.length * fit(excess) + PRIOR_SAMPLES * 0.5) / (excess.length + PRIOR_SAMPLES);
    }

    /** Averages b = −k/σ over a grid, weighted by its profile likelihood. */
    private static double fit(double[] ascending) {
        int n = ascending.length;
        int points = 30 + (int) Math.sqrt(n);
        double quartile = ascending[(int) (n / 4.0 + 0.5) - 1];
        double[] grid = IntStream.rangeClosed(1, points)
                .mapToDouble(j -> 1 / ascending[n - 1] + (1 - Math.sqrt(points / (j - 0.5))) / (3 * quartile))
                .toArray();
        double[] logLikelihoods = Arrays.stream(grid)
                .map(b -> n * (Math.log(-b / shapeAt(b, ascending)) - shapeAt(b, ascending) - 1))
                .toArray();
        double total = Arrays.stream(logLikelihoods).reduce(Double.NEGATIVE_INFINITY, LogSum::of);
        return shapeAt(
                IntStream.range(0, points)
                        .mapToDouble(j -> grid[j] * Math.exp(logLikelihoods[j] - total))
                        .sum(),
                ascending);
    }

    private static double shapeAt(double b, double[] excess) {
        return Arrays.stream(excess).map(x -> Math.log1p(-b * x)).sum() / excess.length;
    }
}

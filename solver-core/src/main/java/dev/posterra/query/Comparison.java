package dev.posterra.query;

import dev.posterra.Internal;
import dev.posterra.grid.Grid;
import dev.posterra.posterior.Statistics;
import dev.posterra.region.Lattice;
import dev.posterra.region.Selection;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A second posterior against a first, value by value. A figure is NaN where the second has no value, and a ratio is NaN
 * where its divisor is 0.
 *
 * @param difference the second's mean less the first's
 * @param normalisedDifference that over the root of the sum of the two variances
 * @param stdRatio the second's standard deviation over the first's
 */
@Internal
public record Comparison(double[] difference, double[] normalisedDifference, double[] stdRatio) {
    public static Comparison of(Statistics first, Statistics second) {
        int size = first.mean().length;
        Comparison result = new Comparison(new double[size], new double[size], new double[size]);
        for (int k = 0; k < size; k++) {
            result.difference[k] = second.mean()[k] - first.mean()[k];
            result.normalisedDifference[k] = ratio(result.difference[k], Math.hypot(first.std()[k], second.std()[k]));
            result.stdRatio[k] = ratio(second.std()[k], first.std()[k]);
        }
        return result;
    }

    private static double ratio(double dividend, double divisor) {
        return divisor > 0 ? dividend / divisor : Double.NaN;
    }

    /** For each node of a selection, the nearest one of another grid with the same axes, or −1 if it is off that. */
    public static int[] nearestNodes(Selection selection, Grid other) {
        Grid grid = selection.field().grid();
        int[][] nearest = IntStream.range(0, grid.axes().size())
                .mapToObj(axis -> IntStream.range(0, grid.axis(axis).count())
                        .map(index -> Lattice.nearest(
                                other.axis(axis), grid.axis(axis).coordinate(index)))
                        .toArray())
                .toArray(int[][]::new);
        Lattice from = new Lattice(grid.shape());
        Lattice to = new Lattice(other.shape());
        return Arrays.stream(selection.nodes())
                .map(node -> {
                    IntUnaryOperator index = axis -> nearest[axis][from.index(node, axis)];
                    return IntStream.range(0, nearest.length).map(index).anyMatch(k -> k < 0) ? -1 : to.node(index);
                })
                .toArray();
    }

    /** Over the values that either posterior leaves uncertain, so that a fixed water layer does not dilute it. */
    public double rmsDifference() {
        return rms(IntStream.range(0, difference.length)
                .filter(k -> !Double.isNaN(normalisedDifference[k]))
                .mapToDouble(k -> difference[k]));
    }

    public double rmsNormalisedDifference() {
        return rms(Arrays.stream(normalisedDifference).filter(Double::isFinite));
    }

    public double medianStdRatio() {
        double[] known = Arrays.stream(stdRatio).filter(Double::isFinite).toArray();
        return known.length == 0 ? Double.NaN : Distribution.of(known).quantile(0.5);
    }

    private static double rms(DoubleStream values) {
        return Math.sqrt(values.map(value -> value * value).average().orElse(Double.NaN));
    }
}

package dev.posterra.query;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.posterior.Statistics;
import dev.posterra.region.Lattice;
import dev.posterra.region.Selection;
import dev.posterra.region.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The distribution of each of some values, such as those down a well. It holds all of their samples. */
@Internal
public record Marginals(List<Distribution> distributions) {
    public static Marginals of(Selection selection, SampleSet samples) {
        double[][] series = samples.series(selection);
        List<Distribution> distributions = new ArrayList<>();
        for (int k = 0; k < series.length; k++) {
            distributions.add(Distribution.of(series[k]));
            // Each is let go once it is copied, so that there are never two of all.
            series[k] = new double[0];
        }
        return new Marginals(distributions);
    }

    double[] each(ToDoubleFunction<Distribution> figure) {
        return distributions.stream().mapToDouble(figure).toArray();
    }

    public Statistics statistics(double... probabilities) {
        return new Statistics(
                each(Distribution::mean),
                each(Distribution::std),
                Arrays.stream(probabilities)
                        .mapToObj(probability -> each(values -> values.quantile(probability)))
                        .toArray(double[][]::new));
    }

    /** From the least of all values to the most. */
    public Span range() {
        return new Span(
                Arrays.stream(each(Distribution::least)).min().orElseThrow(),
                Arrays.stream(each(Distribution::most)).max().orElseThrow());
    }

    /** By value and then by bin. */
    public int[][] count(Bins bins) {
        return distributions.stream().map(values -> bins.count(values.sorted())).toArray(int[][]::new);
    }

    /** By bin of the first and then of the second, the samples whose two values lie there. */
    public static int[][] countJointly(double[] first, Bins firstBins, double[] second, Bins secondBins) {
        int[][] counts = new int[firstBins.size()][secondBins.size()];
        for (int sample = 0; sample < first.length; sample++) {
            int row = firstBins.of(first[sample]);
            int column = secondBins.of(second[sample]);
            if (row >= 0 && column >= 0) {
                counts[row][column]++;
            }
        }
        return counts;
    }

    /** For each depth, the chance that an interface is nearer to it than to the next depths. */
    public static double[] interfaceChances(Selection.Depths profile, SampleSet samples) {
        Axis depths = profile.field().grid().axis(0);
        int[] counts = new int[depths.count()];
        samples.forEach(
                profile.places(),
                (sample, model) -> Arrays.stream(profile.layers().interfaces(model))
                        .mapToInt(depth -> Lattice.nearest(depths, depth))
                        .filter(node -> node >= 0)
                        .distinct()
                        .forEach(node -> counts[node]++));
        return Arrays.stream(counts)
                .mapToDouble(count -> (double) count / samples.count())
                .toArray();
    }
}

package dev.posterra.query;

import dev.posterra.Internal;
import java.util.Arrays;

/** The ascending edges of a histogram. A bin holds its lower edge, and the last one holds both. */
@Internal
public record Bins(double[] edges) {
    /** Equal in width, or in ratio if {@code logarithmic}. A range of no width is opened a little. */
    public static Bins over(double least, double most, int count, boolean logarithmic) {
        if (most - least <= 1e-10 * Math.abs(least)) {
            double margin = least == 0 ? 0.5 : 1e-3 * Math.abs(least);
            return over(least - margin, most + margin, count, logarithmic);
        }
        double[] edges = new double[count + 1];
        Arrays.setAll(
                edges,
                k -> logarithmic
                        ? least * Math.pow(most / least, (double) k / count)
                        : least + (most - least) * k / count);
        edges[count] = most;
        return new Bins(edges);
    }

    /**
     * At most {@code count} bins for values that are multiples of a grain, such as counts of cells. Each holds as many
     * multiples as the next, or the histogram would be a comb.
     */
    public static Bins ofMultiples(double least, double most, int count, double grain) {
        // The edges lie just off the halves, on which the half cells at the edge of a grid put values.
        double first = Math.floor(least / grain + 0.5 + 1e-6);
        double multiples = Math.floor(most / grain + 0.5 + 1e-6) - first + 1;
        double width = Math.ceil(multiples / count);
        double[] edges = new double[(int) Math.ceil(multiples / width) + 1];
        Arrays.setAll(edges, k -> (first - 0.5 + k * width) * grain);
        edges[0] = Math.min(edges[0], least);
        return new Bins(edges);
    }

    int size() {
        return edges.length - 1;
    }

    /** The bin that holds a value, or −1. */
    int of(double value) {
        if (!(value >= edges[0] && value <= edges[size()])) {
            return -1;
        }
        int found = Arrays.binarySearch(edges, value + 0.0);
        return Math.min(size() - 1, found >= 0 ? found : -found - 2);
    }

    public int[] count(double[] values) {
        int[] counts = new int[size()];
        Arrays.stream(values).mapToInt(this::of).filter(bin -> bin >= 0).forEach(bin -> counts[bin]++);
        return counts;
    }
}

package dev.posterra.proposals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** How a value depends on a positive scale, such as velocity on offset or on wavelength. */
final class Trend {
    /** The rows within this factor of a scale are its neighbours. */
    private static final double WINDOW = 1.3;

    private static final int MOST_NEIGHBOURS = 400;

    private final double[] scales;
    private final double[] values;

    Trend(double[] scaleByRow, double[] valueByRow, int[] rows) {
        int[] order = Arrays.stream(rows)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> scaleByRow[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        scales = Arrays.stream(order).mapToDouble(row -> scaleByRow[row]).toArray();
        values = Arrays.stream(order).mapToDouble(row -> valueByRow[row]).toArray();
    }

    /** The values near a scale, or near the end that it lies beyond. Where there are none, those on either side. */
    Spread near(double scale) {
        double held = Math.max(scales[0], Math.min(scales[scales.length - 1], scale));
        int from = countBelow(held / WINDOW);
        int to = countBelow(held * WINDOW);
        int first = from < to ? from : from - 1;
        int end = from < to ? to : to + 1;
        int stride = 1 + (end - first) / MOST_NEIGHBOURS;
        return new Spread(
                IntStream.iterate(first, k -> k < end, k -> k + stride).mapToDouble(k -> values[k]));
    }

    private int countBelow(double scale) {
        int found = Arrays.binarySearch(scales, scale);
        return found >= 0 ? found : -found - 1;
    }
}

package dev.posterra.chains;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Tunes the metric in windows that double in length, and leaves the last tenth of the warm-up to the step size alone.
 * The chains share both, so each learns from all.
 */
final class Warmup {
    private static final double LAST_SHARE = 0.1;
    private static final int LEAST_POINTS = 8;
    /** A chain this far below the best in mean log density, besides the usual scatter, is in a mode of no weight. */
    private static final double STRANDED = 10;

    private final long length;
    private final int spacing;
    /** The moves after which a window closes, ascending. */
    private final long[] ends;

    /** Chains that start from a fit have a metric already, which the few points of a short window would only spoil. */
    Warmup(long length, int spacing, boolean fromFit) {
        this.length = length;
        this.spacing = spacing;
        ends = LongStream.iterate(
                        (long) ((1 - LAST_SHARE) * (double) length),
                        end -> end >= 2L * LEAST_POINTS * spacing,
                        end -> end / 2)
                .limit(fromFit ? 2 : Long.MAX_VALUE)
                .sorted()
                .toArray();
    }

    /** After move number {@code move}, which is part of the warm-up. */
    void observe(ChainState state, long move) {
        int found = Arrays.binarySearch(ends, move);
        int window = found >= 0 ? found : -found - 1;
        long from = window == ends.length ? length : window == 0 ? ends[0] / 2 : ends[window - 1];
        if (move > from && move % spacing == 0) {
            for (int chain = 0; chain < state.chains.length; chain++) {
                Point point = state.chains[chain];
                state.window.add(chain, point.theta, point.gradient);
                state.levels[chain] += point.logDensity() * spacing / (double) (ends[window] - from);
            }
        }
        if (found >= 0) {
            state.window.close(state.metric);
            rescueStranded(state);
        }
        if (found >= 0 || move == length) {
            state.stepSize.settle();
        }
    }

    private static void rescueStranded(ChainState state) {
        double[] levels = state.levels;
        int best = IntStream.range(0, levels.length)
                .reduce((a, b) -> levels[b] > levels[a] ? b : a)
                .orElseThrow();
        double margin = STRANDED + 3 * Math.sqrt(state.chains[0].theta.length);
        for (int chain = 0; chain < levels.length; chain++) {
            if (levels[chain] < levels[best] - margin) {
                state.chains[chain].set(state.chains[best]);
            }
        }
        Arrays.fill(levels, 0);
    }
}

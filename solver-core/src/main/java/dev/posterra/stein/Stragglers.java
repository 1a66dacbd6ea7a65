package dev.posterra.stein;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Brings back particles that are caught far below the others' log density. Draws from a wide prior leave a few in local
 * maxima of no mass, which no gradient leads out of, and one of those can multiply a standard deviation by ten.
 *
 * <p>It judges by density and not by mass, so it would also empty a mode that is very low but very wide.
 */
final class Stragglers {
    /** The swarm is searched this many times, evenly through the first half of the steps that may be spent. */
    private static final long SEARCHES = 4;
    /** A straggler lies below the lower quartile by this much, and by {@link #QUARTILE_RANGES} more. */
    private static final double GAP = 10;

    private static final double QUARTILE_RANGES = 3;
    /** It lands this share of the way from one sound particle to another, since two in one place would never part. */
    private static final double OFFSET = 0.1;

    private Stragglers() {}

    /** If a search is due at this iteration of {@code steps}, replaces the moves of the stragglers. */
    static void recall(Swarm swarm, long iteration, long steps, double[] moves) {
        long interval = steps / (2 * SEARCHES);
        if (interval == 0 || iteration % interval != 0 || iteration / interval > SEARCHES) {
            return;
        }
        double[] sorted = Arrays.stream(swarm.logDensities).sorted().toArray();
        double lower = sorted[swarm.size / 4];
        double floor = lower - GAP - QUARTILE_RANGES * (sorted[3 * swarm.size / 4] - lower);
        int[] sound = IntStream.range(0, swarm.size)
                .filter(p -> swarm.logDensities[p] >= floor)
                .toArray();
        for (int p = 0, recalled = 0; p < swarm.size; p++) {
            if (swarm.logDensities[p] < floor) {
                int host = sound[recalled++] * swarm.dimension;
                int neighbour = sound[recalled] * swarm.dimension;
                for (int i = 0, at = p * swarm.dimension; i < swarm.dimension; i++, at++) {
                    moves[at] = (1 - OFFSET) * swarm.positions[host + i]
                            + OFFSET * swarm.positions[neighbour + i]
                            - swarm.positions[at];
                }
            }
        }
    }
}

package dev.posterra.transdimensional;

import java.util.Arrays;

/**
 * Parallel tempering. Rung i samples p(m) p(d | m)^βᵢ with 1 = β₀ > β₁ > …, and neighbours exchange their models with
 * probability
 *
 * <pre>  min(1, exp((βᵢ − βᵢ₊₁) (ln p(d | mᵢ₊₁) − ln p(d | mᵢ)))).</pre>
 *
 * Hot rungs pass between arrangements of cells that the cold one would never leave. Its weakness is cost: every rung is
 * solved and only the first is kept.
 */
final class Ladder {
    private static final double TARGET_ACCEPTANCE = 0.2;
    private static final double GAIN = 0.002;
    private static final double FIRST_GAP = 0.5;
    private static final double WIDEST_GAP = 2;

    /** ln (βᵢ / βᵢ₊₁). */
    final double[] gaps;

    Ladder(int rungs) {
        gaps = new double[rungs - 1];
        Arrays.fill(gaps, FIRST_GAP);
    }

    double beta(int rung) {
        double sum = 0;
        for (int below = 0; below < rung; below++) {
            sum += gaps[below];
        }
        return Math.exp(-sum);
    }

    /** The chance that a rung and the next exchange, when the hotter one's log likelihood is higher by {@code gain}. */
    double exchangeChance(int rung, double gain) {
        return Math.min(1, Math.exp((beta(rung) - beta(rung + 1)) * gain));
    }

    void adapt(int rung, boolean exchanged) {
        gaps[rung] = Math.min(WIDEST_GAP, gaps[rung] * (1 + GAIN * ((exchanged ? 1 : 0) - TARGET_ACCEPTANCE)));
    }
}

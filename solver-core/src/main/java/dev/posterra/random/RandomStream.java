package dev.posterra.random;

import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Random numbers addressed by (seed, purpose, iteration, sample). Any address can be reached at once, so a resumed or
 * parallel run draws what a serial one would. Not safe for concurrent use.
 *
 * <p>The generator is SplitMix64 (Steele, Lea and Flood 2014), written out because it must be moved to a new address
 * without allocating. Stored posteriors give their samples through it, so its output must never change.
 */
public final class RandomStream {
    private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

    /** Keeps apart the numbers drawn for different ends under one seed. */
    public enum Purpose {
        FITTING(1),
        SAMPLING(2),
        DIAGNOSTICS(3),
        STARTS(4),
        CHAINS(5),
        JUMPS(6),
        TEMPERING(7),
        ROCKS(8);

        private final long key;

        Purpose(long key) {
            this.key = key;
        }
    }

    private final long origin;
    private final NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(this::nextLong);
    private long state;

    public RandomStream(long seed, Purpose purpose) {
        origin = mix(mix(seed + GOLDEN_GAMMA) + purpose.key * GOLDEN_GAMMA);
    }

    /** Moves to an address, whose numbers the {@code next} methods then give in turn. */
    public RandomStream at(long iteration, long sample) {
        state = mix(mix(origin + iteration * GOLDEN_GAMMA) + sample * GOLDEN_GAMMA);
        return this;
    }

    /** Fills {@code out} with the standard normal numbers of an address. */
    public void fillNormal(long iteration, long sample, double[] out) {
        at(iteration, sample).nextNormals(out);
    }

    public void nextNormals(double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = normal.sample();
        }
    }

    public double nextNormal() {
        return normal.sample();
    }

    /** Strictly between 0 and 1. */
    public double nextUniform() {
        return ((nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    /** From 0 to {@code bound − 1}. */
    public int nextInt(int bound) {
        return (int) (nextUniform() * bound);
    }

    private long nextLong() {
        state += GOLDEN_GAMMA;
        return mix(state);
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}

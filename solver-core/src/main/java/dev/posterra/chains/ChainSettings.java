package dev.posterra.chains;

import dev.posterra.Internal;

/**
 * The length of a run of Markov chains.
 *
 * @param iterations the moves of each chain, warm-up included
 * @param warmup the first moves, which tune the chains and are not kept
 * @param thinning every so many moves after those, a sample is kept
 */
public record ChainSettings(int chains, long iterations, long warmup, int thinning) {
    public ChainSettings {
        if (chains < 1 || warmup < 0 || thinning < 1 || iterations - warmup < thinning) {
            throw new IllegalArgumentException("Settings need a chain, and a kept sample after the warm-up");
        }
    }

    /** The samples that each chain keeps. */
    @Internal
    public long rounds() {
        return (iterations - warmup) / thinning;
    }
}

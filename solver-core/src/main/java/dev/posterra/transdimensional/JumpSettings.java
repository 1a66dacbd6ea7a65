package dev.posterra.transdimensional;

/**
 * The hyperparameters of the method {@code rjmcmc}.
 *
 * @param iterations the steps of each chain, warm-up included
 * @param warmup the first steps, which anneal the likelihood and adapt the proposals, and are not kept
 * @param thinning the steps from one kept sample to the next
 * @param temperatures the tempered copies of each chain, itself included; each costs as much as the chain
 * @param minCells the prior on the number of cells is uniform from this to {@code maxCells}; a half-space counts as one
 * @param priorOnly switches the data off, so that nothing is solved
 */
public record JumpSettings(
        long iterations,
        long warmup,
        int thinning,
        int chains,
        int temperatures,
        int minCells,
        int maxCells,
        boolean priorOnly) {
    /** The range of cells is that of Zhang and Curtis, Seismic tomography using variational inference methods, section 3. */
    public static final JumpSettings VORONOI = new JumpSettings(150_000, 60_000, 90, 4, 1, 4, 100, false);

    /** Tempered, because a chain by itself seldom leaves a model with a buried slow channel. */
    public static final JumpSettings DISPERSION = new JumpSettings(80_000, 20_000, 60, 4, 4, 1, 12, false);

    /** Solves are cheap, and one long chain mixes better than a ladder of the same cost. */
    public static final JumpSettings SOUNDING = new JumpSettings(2_000_000, 200_000, 1800, 4, 1, 1, 12, false);

    public JumpSettings {
        if (warmup < 0 || thinning < 1 || iterations < 1 || iterations - warmup < thinning) {
            throw new IllegalArgumentException(
                    "Settings need a warm-up of 0 or more, a thinning of 1 or more, and steps enough after the warm-up to keep a sample");
        }
        if (chains < 1 || temperatures < 1 || (iterations - warmup) / thinning > Integer.MAX_VALUE / chains) {
            throw new IllegalArgumentException(
                    "Settings need a chain and a temperature, and must keep fewer than 2³¹ samples");
        }
        if (minCells < 1 || maxCells < minCells) {
            throw new IllegalArgumentException("The number of cells needs 1 ≤ minCells ≤ maxCells");
        }
    }

    /** The samples that each chain keeps. */
    long rounds() {
        return (iterations - warmup) / thinning;
    }

    boolean keeps(long iteration) {
        return iteration > warmup && (iteration - warmup) % thinning == 0;
    }
}

package dev.posterra.inversion;

import dev.posterra.automatic.Planner;
import dev.posterra.automatic.Staged;
import dev.posterra.chains.ChainSettings;
import dev.posterra.chains.Chains;
import dev.posterra.density.BatchLikelihood;
import dev.posterra.density.Target;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.gaussian.GaussianVi;
import dev.posterra.prior.Prior;
import dev.posterra.reuse.Start;
import java.util.Optional;

/** What one run's method is made from. */
record RunParts(
        Prior prior, BatchLikelihood likelihood, Target target, BlockStore store, long seed, Optional<Start> start) {
    int dimension() {
        return prior.dimension();
    }

    GaussianVi gaussian(FactorPattern pattern, GaussianSettings settings) {
        return new GaussianVi(prior, target, pattern, settings, seed, start.map(Start::gaussian));
    }

    FactorPattern suitedPattern() {
        return suitsFullRank() ? FactorPattern.full(dimension()) : FactorPattern.kernel(prior, Planner.USUAL_KERNEL);
    }

    private boolean suitsFullRank() {
        return dimension() <= Planner.MOST_FOR_FULL_RANK;
    }

    Staged.Setup firstStage() {
        return new Staged.Setup(
                prior,
                target,
                suitsFullRank() ? "advi-fullrank" : "psvi",
                gaussian(suitedPattern(), GaussianSettings.DEFAULT),
                store,
                seed);
    }

    /** Whether chains that follow gradients should start from a fit, and not from the prior. */
    boolean chainsNeedFit() {
        return dimension() > Planner.MOST_FOR_NUTS;
    }

    Chains.Setup chains(ChainSettings settings) {
        return new Chains.Setup(prior, target, settings, start.map(Start::density), store, seed);
    }
}

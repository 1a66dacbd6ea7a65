package dev.posterra.automatic;

import dev.posterra.chains.ChainSettings;
import dev.posterra.chains.NutsSettings;
import dev.posterra.diagnostics.ChainQuality;
import java.util.Optional;

/**
 * What follows the first, Gaussian fit.
 *
 * @param particles those of a tempered search for modes before the chains; 0 for none
 * @param chains nothing, if the Gaussian fit is to go on and be the result
 * @param microcanonical else NUTS
 * @param essGoal the chains stop once they agree and every parameter has this effective sample size; infinite for never
 * @param mostGradients over the whole run
 * @param reason why, in plain words
 */
record Plan(
        int particles,
        Optional<ChainSettings> chains,
        boolean microcanonical,
        NutsSettings nuts,
        double essGoal,
        double mostGradients,
        String reason) {
    /** A normal distribution's is 0.71, so only a heavy tail prolongs a run. */
    private static final double STD_ERROR_PER_SAMPLE = 1.2;

    boolean isMetBy(ChainQuality quality) {
        return quality.chainsAgree()
                && quality.hasEnoughSamples()
                && quality.bulkEss() >= essGoal
                && quality.stdError() <= mostStdError();
    }

    /** About how many times as long the chains must be, since effective samples grow with their length. */
    double shortfall(ChainQuality quality) {
        return Math.max(
                Math.max(essGoal / quality.bulkEss(), quality.leastEss() / quality.tailEss()),
                Math.pow(quality.stdError() / mostStdError(), 2));
    }

    private double mostStdError() {
        return STD_ERROR_PER_SAMPLE / Math.sqrt(essGoal);
    }
}

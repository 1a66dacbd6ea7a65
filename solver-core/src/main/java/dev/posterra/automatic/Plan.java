package dev.posterra.automatic;

import dev.posterra.chains.ChainSettings;
import dev.posterra.chains.NutsSettings;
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
        String reason) {}

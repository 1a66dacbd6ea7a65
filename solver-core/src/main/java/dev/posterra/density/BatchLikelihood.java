package dev.posterra.density;

import dev.posterra.Internal;
import java.util.concurrent.CancellationException;

/**
 * ln p(d | m) and its gradient for a batch of models. This is the seam that decides where solves run; the results must
 * have the same bits wherever that is.
 */
@Internal
public interface BatchLikelihood {
    /**
     * Fills in the results of a batch. A model that the physics cannot solve has a log density of −∞.
     *
     * @throws CancellationException if the work was abandoned
     */
    void evaluate(Batch models);
}

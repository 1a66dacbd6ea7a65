package dev.posterra.density;

import dev.posterra.Internal;
import java.util.concurrent.CancellationException;

/** ln p(θ, d) and its gradient in unconstrained space, with all normalising constants. It is all that a method sees. */
@Internal
public interface Target {
    int dimension();

    /** Whether this iteration's gradients come from other data than the one before's, so that they do not compare. */
    default boolean isRedrawnAt(long iteration) {
        return false;
    }

    /**
     * Fills in the results of a batch. A point that the physics cannot solve has a log density of −∞.
     *
     * @throws CancellationException if the work was abandoned
     */
    void evaluate(Batch batch);
}

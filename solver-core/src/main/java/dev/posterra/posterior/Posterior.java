package dev.posterra.posterior;

import dev.posterra.Internal;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import java.util.List;
import java.util.Optional;

/** A distribution over models. Immutable. All values are in the model's own units, with its fields end to end. */
public interface Posterior {
    /** The prior, whose transform maps unconstrained space to models. */
    Prior prior();

    /** Those of the prior, and after them any that a method derives. */
    List<Field> fields();

    /** Its closed form, which gives a density, if it has one. */
    Optional<ParametricPosterior> fit();

    Sampler sampler(long seed);

    /** The same samples, but only these places of the model are sure to be written, which may be quicker. */
    @Internal
    default Sampler sampler(long seed, int[] places) {
        return sampler(seed);
    }

    /** The marginal statistics, with a quantile for each probability, which lies strictly between 0 and 1. */
    Statistics statistics(double... probabilities);

    /** Draws one model at a time, so that no caller need hold them all. Not safe for concurrent use. */
    interface Sampler {
        /** Writes sample number {@code index}, which depends on the seed and the index alone. */
        void draw(long index, double[] model);
    }
}

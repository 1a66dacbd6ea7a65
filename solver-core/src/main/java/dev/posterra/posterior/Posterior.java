package dev.posterra.posterior;

import dev.posterra.physics.Field;
import java.util.List;

/** A distribution over models. Immutable. All values are in the model's own units, with its fields end to end. */
public interface Posterior {
    List<Field> fields();

    Sampler sampler(long seed);

    /** The marginal statistics, with a quantile for each probability, which lies strictly between 0 and 1. */
    Statistics statistics(double... probabilities);

    /** Draws one model at a time, so that no caller need hold them all. Not safe for concurrent use. */
    interface Sampler {
        /** Writes sample number {@code index}, which depends on the seed and the index alone. */
        void draw(long index, double[] model);
    }
}

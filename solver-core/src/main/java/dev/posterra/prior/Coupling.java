package dev.posterra.prior;

import dev.posterra.Internal;
import dev.posterra.physics.Field;

/** A factor of the prior that ties the nodes of one field together, on top of their marginals. */
public sealed interface Coupling permits Smoothing, Correlation {
    Field field();

    /**
     * Returns the factor's logarithm, and adds its gradient by the field's values unless {@code gradient} is empty.
     *
     * @param values the model's for a {@link Smoothing}, and θ for a {@link Correlation}
     * @param start where the field begins in both arrays
     */
    @Internal
    double logFactor(double[] values, int start, double[] gradient);
}

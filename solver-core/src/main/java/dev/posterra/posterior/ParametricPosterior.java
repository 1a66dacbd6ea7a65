package dev.posterra.posterior;

import dev.posterra.Internal;
import dev.posterra.physics.Field;
import dev.posterra.random.RandomStream;
import java.util.List;
import java.util.Optional;

/** A posterior with a closed form: it gives any number of samples, and a density. Only Posterra implements it. */
public interface ParametricPosterior extends Posterior {
    /** ln q(θ). */
    @Internal
    double unconstrainedLogDensity(double[] theta);

    /** Samples in unconstrained space, made from the numbers at the stream's addresses (0, index) and (1, index). */
    @Internal
    Draws draws(RandomStream random);

    /** Not safe for concurrent use. */
    @Internal
    interface Draws {
        /** Writes sample number {@code index}, and returns ln q(θ). */
        double draw(long index, double[] theta);
    }

    /** ln q(m), over the values that are not fixed. −∞ outside the support. */
    default double logDensity(double[] model) {
        double[] theta = new double[prior().dimension()];
        double logJacobian = prior().toUnconstrained(model, theta);
        return Double.isFinite(logJacobian) ? unconstrainedLogDensity(theta) + logJacobian : Double.NEGATIVE_INFINITY;
    }

    @Override
    default List<Field> fields() {
        return prior().fields();
    }

    @Override
    default Optional<ParametricPosterior> fit() {
        return Optional.of(this);
    }

    @Override
    default Sampler sampler(long seed) {
        Draws draws = draws(new RandomStream(seed, RandomStream.Purpose.SAMPLING));
        double[] theta = new double[prior().dimension()];
        return (index, model) -> {
            draws.draw(index, theta);
            prior().toModel(theta, model);
        };
    }
}

package dev.posterra.posterior;

import dev.posterra.prior.Prior;

/** A posterior with a closed form: it gives any number of samples, and a density. */
public interface ParametricPosterior extends Posterior {
    /** The prior, whose transform maps this posterior's unconstrained space to models. */
    Prior prior();

    /** ln q(m), over the values that are not fixed. −∞ outside the support. */
    double logDensity(double[] model);

    /** Writes an unconstrained sample that {@code noise}, which is standard normal, stands for. Returns ln q(θ). */
    double transformNoise(double[] noise, double[] theta);
}

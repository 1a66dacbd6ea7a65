package dev.posterra.gaussian;

import dev.posterra.density.Batch;

/**
 * What a fit does where the likelihood drops to zero, as it does for a model without a trapped mode. Every Gaussian has
 * some mass P beyond such an edge, so its ELBO is −∞, and the gradients on the near side give no warning: left to them,
 * a fit walks over.
 *
 * <p>So P is penalised. Its gradient is E[∇ ln q] over the samples beyond the edge, which needs nothing of the target
 * there, and is ε in whitened coordinates. Such a sample therefore takes −{@link #PUSH} · ε for its residual, which moves
 * the mean away from it and narrows the fit along it. The residuals of the other samples are divided by their running
 * size, so the push holds however hard the data pull.
 *
 * <p>The price is that up to a few draws in a hundred still lie beyond the edge, and that a fit pressed against it is
 * narrower than the truncated posterior.
 */
final class Edge {
    /** More would leave fewer draws beyond the edge, and a narrower fit. */
    static final double PUSH = 3;

    private Edge() {}

    static boolean isBeyond(Batch batch, int sample) {
        return batch.logDensity(sample) == Double.NEGATIVE_INFINITY;
    }

    static int countSolvable(Batch batch) {
        int solvable = 0;
        for (int s = 0; s < batch.size(); s++) {
            solvable += isBeyond(batch, s) ? 0 : 1;
        }
        return solvable;
    }
}

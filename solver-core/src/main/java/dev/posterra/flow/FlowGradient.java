package dev.posterra.flow;

import dev.posterra.dense.Dense;
import dev.posterra.density.Batch;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The direction in which to move a flow's parameters φ, from a batch θₛ = f(zₛ; φ) of n samples with wₛ = p(θₛ) / q(θₛ):
 *
 * <pre>  Σ ωₛ (∇ ln p − ∇ ln q)(θₛ) · ∂θₛ/∂φ  +  λ Σ (ωₛ − 1/n) ∂ ln q(θₛ)/∂φ,   ωₛ ∝ wₛ^α.</pre>
 *
 * It has a bias of order 1/n, and no noise once the fit is exact. With α = 0 it is the ELBO's gradient, less a term that
 * has no mean. With α = 1 both sums descend KL(p ‖ q) instead, which does not understate the spread: the first slides
 * samples along, and the second, taken at fixed θ, shifts mass between modes, whose weights no local slope shows. The
 * ωₛ are all noise unless the fit is close, so α rises from 0 as the {@link Mismatch} falls.
 *
 * <p>In high dimension no fit is close, and ∇ ln q is not worth its cost. There the ELBO is differentiated as it stands:
 * ∇ ln p · ∂θ/∂φ + ∂ ln |det J| / ∂φ.
 *
 * <p>A sample that the physics cannot solve has no gradient, so it lowers its own density instead, by −∂ ln q(θ)/∂φ.
 * That descends the mass beyond the edge, but would also scatter what is left there, so the sample is pulled towards
 * the {@link Footing} as well. Both grow with the mismatch, so they hold however hard the data pull; still, some draws
 * in a hundred can be left beyond the edge, and more than ten with one sample a step.
 */
final class FlowGradient {
    /** More would leave fewer draws beyond an edge, and a narrower fit. */
    private static final double PUSH = 5;
    /** λ. */
    private static final double MASS_SHIFT = 3;

    private final Batch batch;
    private final int dimension;
    private final double[] noise;
    private final Layer.Pass pass;
    private final double[] logQ;

    /** Maps the noise, and puts the points into the batch. */
    FlowGradient(Flow flow, double[] noise, Batch batch) {
        this.batch = batch;
        this.noise = noise;
        dimension = noise.length / batch.size();
        logQ = new double[batch.size()];
        pass = flow.forward(noise, logQ);
        for (int s = 0; s < batch.size(); s++) {
            logQ[s] = flow.baseLogDensity(noise, s) - logQ[s];
            System.arraycopy(pass.output(), s * dimension, batch.point(s), 0, dimension);
        }
    }

    static boolean followsPath(int dimension) {
        return dimension <= LayerSpec.SMALL;
    }

    boolean isFinite() {
        return Double.isFinite(Dense.dot(pass.output(), pass.output()) + Dense.dot(logQ, logQ));
    }

    boolean isSolvable(int sample) {
        return batch.logDensity(sample) != Double.NEGATIVE_INFINITY;
    }

    double logQ(int sample) {
        return logQ[sample];
    }

    /** ln w of the evaluated batch, for the annealed target p^β N^(1 − β). */
    double[] logWeights(double beta) {
        double[] logWeights = new double[batch.size()];
        Arrays.setAll(
                logWeights,
                s -> beta * batch.logDensity(s) - (1 - beta) * Dense.dot(batch.point(s), batch.point(s)) / 2 - logQ[s]);
        return logWeights;
    }

    /** Writes the direction for the annealed target. */
    void write(double beta, double mismatch, Footing footing, double[] gradient) {
        int samples = batch.size();
        boolean path = followsPath(dimension);
        boolean needsScore = path || !IntStream.range(0, samples).allMatch(this::isSolvable);
        double[] score =
                needsScore ? pass.pushScore(Arrays.stream(noise).map(z -> -z).toArray()) : new double[0];
        double[] logWeights = logWeights(beta);
        double[] shares = shares(logWeights, path ? 1 / (1 + mismatch * mismatch) : 0);
        double[] byTheta = new double[noise.length];
        double[] byLogDeterminant = new double[samples];
        for (int s = 0; s < samples; s++) {
            // At fixed θ, −∂ ln q/∂φ is ∇ ln q · ∂θ/∂φ + ∂ ln |det J| / ∂φ.
            double lowering =
                    isSolvable(s) ? MASS_SHIFT * (1.0 / samples - shares[s]) : PUSH * (1 + mismatch) / samples;
            double byScore = path ? lowering - shares[s] : lowering;
            byLogDeterminant[s] = path ? lowering : lowering + shares[s];
            for (int i = 0, k = s * dimension; i < dimension; i++, k++) {
                double theta = batch.point(s)[i];
                double pull = isSolvable(s)
                        ? shares[s] * (beta * batch.gradient(s)[i] - (1 - beta) * theta)
                        : lowering * footing.pull(i, theta);
                byTheta[k] = pull + (needsScore ? byScore * score[k] : 0);
            }
        }
        Arrays.fill(gradient, 0);
        pass.pullBack(byTheta, byLogDeterminant, gradient);
    }

    /** ω, which adds up to the share of the samples that were solved. */
    private double[] shares(double[] logWeights, double alpha) {
        double largest = Arrays.stream(logWeights).max().orElseThrow();
        double[] shares = new double[logWeights.length];
        double sum = 0;
        int solvable = 0;
        for (int s = 0; s < shares.length; s++) {
            if (isSolvable(s)) {
                shares[s] = Math.exp(alpha * (logWeights[s] - largest));
                sum += shares[s];
                solvable++;
            }
        }
        for (int s = 0; solvable > 0 && s < shares.length; s++) {
            shares[s] *= solvable / (sum * shares.length);
        }
        return shares;
    }
}

package dev.posterra.diagnostics;

import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.concurrent.CancellationException;

/**
 * How well a parametric posterior fits, from fresh samples of it. Samples that the physics cannot solve are counted and
 * left out; with none left, the figures are NaN.
 *
 * @param elbo E[ln p(θ, d) − ln q(θ)], a lower bound on the log evidence
 * @param chiSquaredPerDatum the mean over the samples
 * @param paretoK see {@link ParetoTail}
 */
public record FitQuality(
        double elbo,
        double elboStandardError,
        double chiSquaredPerDatum,
        double paretoK,
        int samples,
        int unsolvableSamples) {
    private static final int BATCH = 4;

    /** As many as cost a small share of a run that took so many evaluations. */
    public static int affordableSamples(long evaluations) {
        return (int) Math.max(16, Math.min(2000, evaluations / 20));
    }

    /** Uses about {@code samples} samples, or as many as it has when the target's work is abandoned. */
    public static FitQuality measure(ParametricPosterior posterior, Target target, long seed, int samples) {
        ParametricPosterior.Draws draws = posterior.draws(new RandomStream(seed, RandomStream.Purpose.DIAGNOSTICS));
        Batch batch = Batch.ofValues(BATCH, target.dimension());
        double[] logQ = new double[BATCH];
        double[] bounds = new double[samples + BATCH];
        double misfit = 0;
        int solved = 0;
        int drawn = 0;
        for (; drawn < samples; drawn += BATCH) {
            for (int k = 0; k < BATCH; k++) {
                logQ[k] = draws.draw(drawn + k, batch.point(k));
            }
            try {
                target.evaluate(batch);
            } catch (CancellationException outOfTime) {
                break;
            }
            for (int k = 0; k < BATCH; k++) {
                if (Double.isFinite(batch.logDensity(k))) {
                    bounds[solved++] = batch.logDensity(k) - logQ[k];
                    misfit += batch.chiSquaredPerDatum(k);
                }
            }
        }
        double elbo = Arrays.stream(bounds, 0, solved).sum() / solved;
        double scatter = Arrays.stream(bounds, 0, solved)
                .map(bound -> (bound - elbo) * (bound - elbo))
                .sum();
        return new FitQuality(
                elbo,
                Math.sqrt(scatter / (solved * (solved - 1.0))),
                misfit / solved,
                ParetoTail.shape(Arrays.copyOf(bounds, solved)),
                drawn,
                drawn - solved);
    }
}

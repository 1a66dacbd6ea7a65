package dev.posterra.boosting;

import dev.posterra.density.Target;
import dev.posterra.gaussian.GaussianVi;
import dev.posterra.mixture.MixturePosterior;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Chooses where a new component starts: at a point where p / q is large. Most look among the mixture's own samples, and
 * find the mass that its flanks miss. Every third looks among draws from the prior, and may find another mode; a mode
 * whose basin holds none of the best draws stays unfound.
 */
final class Scout {
    /** One component in this many starts from the prior. */
    static final int PERIOD = 3;

    static final int PRIOR_DRAWS = 256;
    /** Only so many draws of highest p compete, since p / q alone favours whichever is farthest out. */
    private static final int SHORTLIST = 16;
    /** Successive components look at different parts of the survey, so that a fruitless start is not taken again. */
    private static final int PARTS = 4;

    private final Prior prior;
    private final Target target;
    private final GaussianVi fitter;
    private final RandomStream random;

    Scout(Prior prior, Target target, GaussianVi fitter, long seed) {
        this.prior = prior;
        this.target = target;
        this.fitter = fitter;
        random = new RandomStream(seed, RandomStream.Purpose.SAMPLING);
    }

    /** For components counted from 0. The first starts as a lone Gaussian does. */
    static boolean startsFromPrior(int component) {
        return component % PERIOD == 1;
    }

    Values evaluatePriorDraws(int component) {
        return Values.of(target, PRIOR_DRAWS, (index, theta) -> drawFromPrior(component, index, theta));
    }

    private void drawFromPrior(int component, int index, double[] theta) {
        prior.drawUnconstrained(random, (long) component * PRIOR_DRAWS + index, theta);
    }

    /** Restarts the fit at one of the draws from the prior, of which one at least can be solved. */
    void startFromPrior(BoostingState state, Values draws) {
        int component = state.components.count();
        MixturePosterior mixture = state.components.mixture();
        double[] logTargets = draws.logDensities();
        double[] theta = new double[prior.dimension()];
        int chosen = IntStream.range(0, PRIOR_DRAWS)
                .filter(index -> Double.isFinite(logTargets[index]))
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -logTargets[index]))
                .limit(SHORTLIST)
                .max(Comparator.comparingDouble(index -> {
                    drawFromPrior(component, index, theta);
                    return logTargets[index] - mixture.unconstrainedLogDensity(theta);
                }))
                .orElseThrow();
        drawFromPrior(component, chosen, theta);
        fitter.restart(state.fit, theta);
    }

    /** Restarts the fit at a sample of the survey, with the shape of the component that drew it. */
    void startFromMixture(BoostingState state) {
        Components components = state.components;
        int[] used = components.inUse();
        int parent = used[0];
        int chosen = 0;
        double best = Double.NEGATIVE_INFINITY;
        for (int k : used) {
            for (int s = components.count() % PARTS; s < Survey.SAMPLES; s += PARTS) {
                // The mass of p that the sample stands for.
                double mass = Math.log(components.weights[k]) + state.survey.logRatio(components.weights, k, s);
                if (mass > best) {
                    best = mass;
                    parent = k;
                    chosen = s;
                }
            }
        }
        double[] theta = new double[prior.dimension()];
        state.survey.draw(components.density(parent), chosen, theta);
        fitter.restart(state.fit, theta, components.factor(parent));
    }
}

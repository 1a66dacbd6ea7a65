package dev.posterra.boosting;

import dev.posterra.Internal;
import dev.posterra.density.Target;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianDensity;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.gaussian.GaussianState;
import dev.posterra.gaussian.GaussianVi;
import dev.posterra.inference.Method;
import dev.posterra.mixture.MixturePosterior;
import dev.posterra.posterior.Drift;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Prior;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Boosting variational inference: qₜ = (1 − wₜ) qₜ₋₁ + wₜ gₜ, where each Gaussian gₜ is fitted to the {@link Residual} of
 * those before it (Zhao and Curtis, GeoPVI, section 2.4).
 *
 * <p>It is greedy: a finished component keeps its place and shape. It still understates long tails, and in high dimension
 * a few components add little to the first, since t of them can raise the ELBO by ln t at most over the best one.
 *
 * <p>Each component takes the steps of a {@link GaussianVi}, and one more that surveys it, sets the weights and chooses
 * the next start. A start may be fruitless, so the run has converged only when a whole round of the {@link Scout}'s starts
 * left the statistics alone.
 */
@Internal
public final class Boosting implements Method<BoostingState> {
    /**
     * While it is fitted, a component whose weight will be optimised is given this part of the empirical one. With more it
     * is drawn into the bulk, and the tails stay thin.
     */
    private static final double TRIAL_SHARE = 0.15;

    private final Prior prior;
    private final Target target;
    private final FactorPattern pattern;
    private final BoostingSettings settings;
    private final long seed;
    private final Residual residual;
    private final GaussianVi fromScratch;
    private final GaussianVi fromParent;
    private final Scout scout;
    private final Optional<GaussianPosterior> origin;
    private int lastStepCost;

    /** The pattern is that of every component's factor. */
    public Boosting(Prior prior, Target target, FactorPattern pattern, BoostingSettings settings, long seed) {
        this(prior, target, pattern, settings, seed, Optional.empty());
    }

    /** The first component starts at the origin's mean. */
    public Boosting(
            Prior prior,
            Target target,
            FactorPattern pattern,
            BoostingSettings settings,
            long seed,
            Optional<GaussianPosterior> origin) {
        this.origin = origin;
        this.prior = prior;
        this.target = target;
        this.pattern = pattern;
        this.settings = settings;
        this.seed = seed;
        residual = new Residual(target, settings.entropyWeight());
        GaussianSettings ofFit = new GaussianSettings(
                settings.iterationsPerComponent(), settings.samplesPerIteration(), settings.learningRate(), 0);
        fromScratch = new GaussianVi(prior, residual, pattern, ofFit, seed);
        fromParent = GaussianVi.withoutWarmUp(prior, residual, pattern, ofFit, seed);
        scout = new Scout(prior, target, fromScratch, seed);
    }

    @Override
    public BoostingState start() {
        GaussianState first = fromScratch.start();
        origin.ifPresent(known -> fromScratch.restart(first, known.mean()));
        return new BoostingState(
                first,
                new Components(prior, pattern, settings.components()),
                new Survey(settings.components(), prior.dimension(), seed));
    }

    @Override
    public Step step(BoostingState state, long iteration) {
        long stepOfFit = iteration % (settings.iterationsPerComponent() + 1);
        return stepOfFit == 0 ? finishComponent(state) : fit(state, stepOfFit);
    }

    private Step fit(BoostingState state, long stepOfFit) {
        int component = state.components.count();
        GaussianVi fitter = component == 0 || Scout.startsFromPrior(component) ? fromScratch : fromParent;
        double share = Weights.empiricalShare(state.components);
        residual.set(
                state.components,
                fitter.iterate(state.fit),
                settings.weights() == WeightRule.EMPIRICAL ? share : TRIAL_SHARE * share);
        lastStepCost = settings.samplesPerIteration();
        return fitter.step(state.fit, stepOfFit);
    }

    /** All that the target is asked comes before the first change to the state. */
    private Step finishComponent(BoostingState state) {
        Components components = state.components;
        int next = components.count() + 1;
        GaussianPosterior fitted = fromScratch.posterior(state.fit);
        GaussianDensity density = new GaussianDensity(pattern, fitted.mean(), fitted.factor());
        Values values = Values.of(target, Survey.SAMPLES, (s, theta) -> state.survey.draw(density, s, theta));
        lastStepCost = Survey.SAMPLES;
        if (next == 1 && !values.anySolved()) {
            return Step.UNDONE;
        }
        Values priorDraws = null;
        if (next < settings.components() && Scout.startsFromPrior(next)) {
            priorDraws = scout.evaluatePriorDraws(next);
            lastStepCost += Scout.PRIOR_DRAWS;
        }

        Statistics before = posterior(state).statistics();
        components.add(fitted);
        state.survey.add(components, values);
        Weights.update(components, state.survey, settings.weights());
        state.updateEstimates();
        if (next > 1) {
            state.recordChange(change(before, posterior(state).statistics()), settings.tolerance());
        }
        if (priorDraws != null && priorDraws.anySolved()) {
            scout.startFromPrior(state, priorDraws);
        } else {
            scout.startFromMixture(state);
        }
        return state.quietInARow() >= Scout.PERIOD ? Step.CONVERGED : Step.TAKEN;
    }

    /** Over the parameters. */
    private double change(Statistics before, Statistics after) {
        int[] places = IntStream.range(0, prior.dimension()).map(prior::placeOf).toArray();
        Statistics from = before.at(places);
        Statistics to = after.at(places);
        return Drift.between(from.mean(), from.std(), to.mean(), to.std());
    }

    /** The finished components that have weight; before there is one, the first fit as it stands. */
    @Override
    public MixturePosterior posterior(BoostingState state) {
        return state.components.count() == 0
                ? new MixturePosterior(List.of(fromScratch.posterior(state.fit)), new double[] {1})
                : state.components.mixture();
    }

    @Override
    public Map<String, Double> figures(BoostingState state) {
        return Map.of("components", (double) Math.max(1, state.components.inUse().length));
    }

    @Override
    public long iterations() {
        return settings.components() * (settings.iterationsPerComponent() + 1);
    }

    @Override
    public int lastStepCost() {
        return lastStepCost;
    }
}

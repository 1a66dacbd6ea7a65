package dev.posterra.flow;

import dev.posterra.Internal;
import dev.posterra.dense.Dense;
import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.inference.Method;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.List;
import java.util.Optional;

/**
 * Fits θ = f(z; φ), with z standard normal and f a stack of invertible layers, by ascending
 * ELBO = E[ln p(θ, d) − ln N(z) + ln |det ∂f/∂z|] (Zhao and Curtis, GeoPVI, section 2.3).
 *
 * <p>In a few dimensions it follows skewed and curved posteriors that no Gaussian can, for many more gradients. It can
 * miss a separate mode or give it the wrong weight, and in high dimension it understates the spread as a Gaussian does.
 *
 * <p>The first part of a run anneals the target from near the standard normal, so the fit shrinks on to the posterior
 * from outside. {@link FlowGradient} gives each step's direction and {@link Adam} its size, at a rate that falls to zero
 * by the last iteration. A run that is stopped early is therefore worse than a shorter one that is finished.
 */
@Internal
public final class FlowVi implements Method<FlowState> {
    /** For this share of a run only the last scales and shifts move. A spline that did their work would leave wide tails. */
    private static final double PLACING_SHARE = 0.08;
    /** The share of a run by which the annealing is over. */
    private static final double ANNEALING_SHARE = 0.24;
    /** The power of the target until the fit is placed. */
    private static final double FIRST_BETA = 0.01;
    /** Adam's first steps move every parameter at the full rate, whatever its gradient. */
    private static final double WARM_UP_STEPS = 50;
    /** The square of a gradient must be finite too, since Adam holds that. */
    private static final double MOST_GRADIENT_LENGTH = 1e100;
    /** A look at the fit draws this many times fewer samples than its statistics do. */
    private static final int LOOK_ECONOMY = 4;

    private static final long FIRST_LOOK = 100;

    private final Prior prior;
    private final Target target;
    private final List<LayerSpec> layers;
    private final FlowSettings settings;
    private final int dimension;
    private final RandomStream random;
    private final Batch batch;
    private final double[] gradient;
    private final long placingSteps;
    private final long annealingSteps;
    private final Optional<ParametricPosterior> origin;
    private int lastStepCost;

    /** The prior gives the transform from the target's space to models. */
    public FlowVi(Prior prior, Target target, List<LayerSpec> layers, FlowSettings settings, long seed) {
        this(prior, target, layers, settings, seed, Optional.empty());
    }

    /** It starts from a flow of the same layers, or else from a Gaussian's means and spreads, and does not anneal. */
    public FlowVi(
            Prior prior,
            Target target,
            List<LayerSpec> layers,
            FlowSettings settings,
            long seed,
            Optional<ParametricPosterior> origin) {
        this.origin = origin;
        if (target.dimension() != prior.dimension()) {
            throw new IllegalArgumentException("The prior and the target must have the same dimension");
        }
        this.prior = prior;
        this.target = target;
        this.layers = List.copyOf(layers);
        this.settings = settings;
        dimension = prior.dimension();
        gradient = new double[Flow.checkedParameterCount(layers, dimension)];
        random = new RandomStream(seed, RandomStream.Purpose.FITTING);
        batch = Batch.withGradients(settings.samplesPerIteration(), dimension);
        placingSteps = origin.isPresent() ? 0 : (long) (PLACING_SHARE * settings.iterations());
        annealingSteps = origin.isPresent() ? 0 : (long) (ANNEALING_SHARE * settings.iterations());
    }

    @Override
    public FlowState start() {
        if (origin.orElse(null) instanceof FlowPosterior earlier) {
            return new FlowState(dimension, earlier.parameters());
        }
        double[] parameters = new double[gradient.length];
        Flow flow = new Flow(layers, dimension, parameters);
        flow.breakSymmetry(random.at(0, 0), parameters);
        if (origin.orElse(null) instanceof GaussianPosterior earlier) {
            flow.placement().ifPresent(layer -> layer.place(earlier.mean(), earlier.spreads(), parameters));
        }
        return new FlowState(dimension, parameters);
    }

    @Override
    public Step step(FlowState state, long iteration) {
        Flow flow = new Flow(layers, dimension, state.parameters);
        FlowGradient drawn = new FlowGradient(flow, noise(iteration), batch);
        lastStepCost = 0;
        if (!drawn.isFinite()) {
            return Step.UNDONE;
        }
        target.evaluate(batch);
        lastStepCost = batch.size();
        double elbo = 0;
        double misfit = 0;
        int solvable = 0;
        for (int s = 0; s < batch.size(); s++) {
            if (drawn.isSolvable(s)) {
                elbo += batch.logDensity(s) - drawn.logQ(s);
                misfit += batch.chiSquaredPerDatum(s);
                solvable++;
            }
        }
        // Pushes alone, with nothing to pull, would scatter the flow without end.
        if (!Double.isFinite(elbo) || (solvable == 0 && !state.footing.isHeld())) {
            return Step.UNDONE;
        }
        double beta = beta(iteration);
        drawn.write(beta, state.mismatch.size(), state.footing, gradient);
        double length = Math.sqrt(Dense.dot(gradient, gradient));
        if (!(length < MOST_GRADIENT_LENGTH)) {
            return Step.UNDONE;
        }
        state.footing.observe(batch);
        if (solvable > 0) {
            state.setEstimates(elbo / solvable, misfit / solvable);
        }
        state.mismatch.observe(drawn.logWeights(beta));
        state.adam.toStep(gradient, length, rate(iteration));
        if (iteration <= placingSteps) {
            flow.movePlacement(gradient, state.parameters);
        } else {
            flow.move(gradient, state.parameters);
        }
        state.updateAverage();
        if (state.drift.isDue(iteration, Math.max(annealingSteps, FIRST_LOOK), settings.iterations())) {
            SampleSummary fit = summarise(state.average);
            state.drift.look(iteration, fit.mean(), fit.std());
        }
        return state.change() < settings.tolerance() ? Step.CONVERGED : Step.TAKEN;
    }

    /** Where the gradient keeps its entropy term, mirrored pairs cancel much of the noise in that of the shifts. */
    private double[] noise(long iteration) {
        boolean mirrored = !FlowGradient.followsPath(dimension);
        double[] noise = new double[Math.multiplyExact(batch.size(), dimension)];
        for (int s = 0; s < batch.size(); s++) {
            random.at(iteration, s);
            for (int k = s * dimension; k < (s + 1) * dimension; k++) {
                noise[k] = mirrored && s % 2 == 1 ? -noise[k - dimension] : random.nextNormal();
            }
        }
        return noise;
    }

    private double beta(long iteration) {
        if (iteration >= annealingSteps) {
            return 1;
        }
        return Math.pow(
                FIRST_BETA, Math.min(1, (double) (annealingSteps - iteration) / (annealingSteps - placingSteps)));
    }

    private double rate(long iteration) {
        double decay = (1 + Math.cos(Math.PI * (iteration - 1) / settings.iterations())) / 2;
        return settings.learningRate() * Math.min(1, iteration / WARM_UP_STEPS) * decay;
    }

    /** In unconstrained space. Every look maps the same random numbers, so little of their noise is left in a change. */
    private SampleSummary summarise(double[] parameters) {
        Flow flow = new Flow(layers, dimension, parameters);
        double[] noise = new double[dimension];
        Posterior.Sampler sampler = (index, theta) -> {
            random.fillNormal(-1, index, noise);
            flow.draw(noise, theta);
        };
        return SampleSummary.of(sampler, FlowPosterior.affordableSamples(layers, dimension) / LOOK_ECONOMY, dimension);
    }

    @Override
    public FlowPosterior posterior(FlowState state) {
        return new FlowPosterior(prior, layers, state.average);
    }

    @Override
    public long iterations() {
        return settings.iterations();
    }

    @Override
    public int lastStepCost() {
        return lastStepCost;
    }
}

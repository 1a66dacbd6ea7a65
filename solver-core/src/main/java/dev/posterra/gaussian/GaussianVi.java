package dev.posterra.gaussian;

import dev.posterra.Internal;
import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.inference.Method;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Fits q(θ) = N(μ, LLᵀ) by maximising ELBO = E_q[ln p(θ, d) − ln q(θ)] with θ = μ + L ε (Zhao and Curtis, GeoPVI,
 * sections 2.1 and 2.2). The pattern of L makes it mean-field ADVI, PSVI or full-rank ADVI.
 *
 * <p>It is cheap, and it understates the spread: the more so the fewer correlations the pattern allows, and the less
 * Gaussian the posterior is. Steps decay as 1/√t and the result is an average of the iterates, so a run can be stopped
 * at any time. Samples of zero likelihood push it back from the {@link Edge}.
 */
@Internal
public final class GaussianVi implements Method<GaussianState> {
    /** Well inside any prior, so that the first gradients come from tame models. */
    private static final double STARTING_SPREAD = 0.3;
    /** Steps until the rate has fallen by √2. */
    private static final double DECAY_STEPS = 500;
    /** A fit that moved this far since the last look is still travelling, and its past is not worth averaging. */
    private static final double TRAVELLING = 1;
    /** The running size of gradients remembers about this many steps. */
    private static final double MEMORY_STEPS = 100;
    /** A full L first finds its scale as a diagonal one, which takes no longer in high dimension. */
    private static final long MOST_WARM_UP_STEPS = 500;

    private static final long STEPS_BEFORE_SEARCH = 10;
    /** About that of a bounded prior in unconstrained space. */
    private static final double SEARCH_SPREAD = 1.5;

    private final Prior prior;
    private final Target target;
    private final FactorPattern pattern;
    private final GaussianSettings settings;
    private final RandomStream random;
    private final Batch batch;
    private final double[][] noise;
    private final double[] meanStep;
    private final LocalAscent local;
    private final @Nullable NaturalAscent natural;
    private final long warmUpSteps;
    private final Optional<GaussianPosterior> origin;

    /** The prior gives the transform from the target's space to models. */
    public GaussianVi(Prior prior, Target target, FactorPattern pattern, GaussianSettings settings, long seed) {
        this(prior, target, pattern, settings, seed, Optional.empty());
    }

    /** It starts at the origin's mean, with those entries of its factor that the pattern has. */
    public GaussianVi(
            Prior prior,
            Target target,
            FactorPattern pattern,
            GaussianSettings settings,
            long seed,
            Optional<GaussianPosterior> origin) {
        this(
                prior,
                target,
                pattern,
                settings,
                seed,
                origin,
                origin.filter(known -> known.pattern().entryCount() > prior.dimension())
                                .isPresent()
                        ? 0
                        : Math.min(MOST_WARM_UP_STEPS, settings.iterations() / 10));
    }

    /** For a state that is restarted with a factor of about the right shape, which a warm-up would spoil. */
    public static GaussianVi withoutWarmUp(
            Prior prior, Target target, FactorPattern pattern, GaussianSettings settings, long seed) {
        return new GaussianVi(prior, target, pattern, settings, seed, Optional.empty(), 0);
    }

    private GaussianVi(
            Prior prior,
            Target target,
            FactorPattern pattern,
            GaussianSettings settings,
            long seed,
            Optional<GaussianPosterior> origin,
            long warmUpSteps) {
        if (prior.dimension() < 1
                || target.dimension() != prior.dimension()
                || pattern.dimension() != prior.dimension()) {
            throw new IllegalArgumentException("The prior, target and pattern must have the same, positive dimension");
        }
        this.prior = prior;
        this.target = target;
        this.pattern = pattern;
        this.settings = settings;
        int samples = settings.samplesPerIteration();
        random = new RandomStream(seed, RandomStream.Purpose.FITTING);
        batch = Batch.withGradients(samples, prior.dimension());
        noise = new double[samples][prior.dimension()];
        meanStep = new double[prior.dimension()];
        local = new LocalAscent(pattern, samples, pattern.isFull());
        natural = pattern.isFull() ? new NaturalAscent(pattern, samples) : null;
        this.warmUpSteps = warmUpSteps;
        this.origin = origin;
    }

    @Override
    public GaussianState start() {
        GaussianState state = fresh();
        origin.ifPresent(known -> restart(state, known.mean(), entriesOf(known)));
        return state;
    }

    private GaussianState fresh() {
        return new GaussianState(pattern, STARTING_SPREAD);
    }

    private double[] entriesOf(GaussianPosterior other) {
        FactorPattern from = other.pattern();
        double[] given = other.factor();
        double[] entries = new double[pattern.entryCount()];
        for (int row = 0; row < pattern.dimension(); row++) {
            for (int k = pattern.rowStarts[row]; k < pattern.rowStarts[row + 1]; k++) {
                int at = Arrays.binarySearch(
                        from.columns, from.rowStarts[row], from.rowStarts[row + 1], pattern.columns[k]);
                entries[k] = at < 0 ? 0 : given[at];
            }
        }
        return entries;
    }

    /** Makes a state begin anew, with its usual first factor round the given mean. Its steps count from 1 again. */
    public void restart(GaussianState state, double[] mean) {
        restart(state, mean, fresh().factor);
    }

    /** The same from given entries of L. */
    public void restart(GaussianState state, double[] mean, double[] factor) {
        state.restart(fresh(), mean, factor);
    }

    /** The Gaussian that the next step draws from. It follows the state. */
    public GaussianDensity iterate(GaussianState state) {
        return new GaussianDensity(pattern, state.mean, state.factor);
    }

    @Override
    public Step step(GaussianState state, long iteration) {
        double[] centre = centre(state, iteration);
        drawPoints(centre, state, iteration);
        target.evaluate(batch);
        double elbo = 0;
        double misfit = 0;
        for (int s = 0; s < batch.size(); s++) {
            if (Edge.isBeyond(batch, s)) {
                continue;
            }
            elbo += batch.logDensity(s) - pattern.logDensity(state.factor, noise[s]);
            misfit += batch.chiSquaredPerDatum(s);
            if (!Double.isFinite(elbo) || !isUsable(batch.gradient(s))) {
                return Step.UNDONE;
            }
        }
        int solvable = Edge.countSolvable(batch);
        if (solvable > 0) {
            state.setEstimates(elbo / solvable, misfit / solvable);
        } else if (!state.hasFooting()) {
            // With nothing but pushes from the edge, the fit would shrink to a point and call that convergence.
            return Step.UNDONE;
        }
        state.setFooting(solvable > 0);
        System.arraycopy(centre, 0, state.mean, 0, centre.length);
        ascend(state, iteration);
        state.average();
        if (state.stoppingRule.observe(iteration, settings.iterations(), state.averageMean, state.averageFactor)
                && state.change() > TRAVELLING) {
            state.restartAverage();
        }
        return state.change() < settings.tolerance() ? Step.CONVERGED : Step.TAKEN;
    }

    /** The mean; or, while nothing round the prior's middle can be solved, another place in the prior to start from. */
    private double[] centre(GaussianState state, long iteration) {
        if (iteration <= STEPS_BEFORE_SEARCH || !Double.isNaN(state.objective())) {
            return state.mean;
        }
        double[] trial = new double[state.mean.length];
        random.fillNormal(iteration, -1, trial);
        Arrays.setAll(trial, i -> SEARCH_SPREAD * trial[i]);
        return trial;
    }

    /**
     * Local steps draw in mirrored pairs, which cancels the noise that the correlations left out of L put into the
     * mean's gradient. Natural steps have none to cancel, and learn more from independent draws.
     */
    private void drawPoints(double[] centre, GaussianState state, long iteration) {
        boolean mirrored = natural == null || iteration <= warmUpSteps;
        for (int s = 0; s < batch.size(); s++) {
            if (mirrored && s % 2 == 1) {
                for (int i = 0; i < noise[s].length; i++) {
                    noise[s][i] = -noise[s - 1][i];
                }
            } else {
                random.fillNormal(iteration, s, noise[s]);
            }
            pattern.transform(centre, state.factor, noise[s], batch.point(s));
        }
    }

    private void ascend(GaussianState state, long iteration) {
        if (natural == null || iteration <= warmUpSteps) {
            local.step(state, batch, noise, rate(iteration, DECAY_STEPS), forgetting(iteration), meanStep);
        } else {
            long steps = iteration - warmUpSteps;
            double decaySteps = Math.max(DECAY_STEPS, 3.0 * prior.dimension() / batch.size());
            natural.step(state, batch, noise, rate(steps, decaySteps), forgetting(steps), meanStep);
        }
        state.momentum.move(state.mean, meanStep, batch);
    }

    private double rate(long steps, double decaySteps) {
        return settings.learningRate() / Math.sqrt(1 + steps / decaySteps);
    }

    private static double forgetting(long steps) {
        return 1 / Math.min(MEMORY_STEPS, (double) steps);
    }

    /** Its square must be finite too, since the running sizes hold that. */
    private static boolean isUsable(double[] gradient) {
        double square = 0;
        for (double value : gradient) {
            square += value * value;
        }
        return square < 1e200;
    }

    @Override
    public GaussianPosterior posterior(GaussianState state) {
        return new GaussianPosterior(prior, pattern, state.averageMean, state.averageFactor);
    }

    @Override
    public long iterations() {
        return settings.iterations();
    }

    @Override
    public int lastStepCost() {
        return batch.size();
    }
}

package dev.posterra.stein;

import dev.posterra.Internal;
import dev.posterra.density.Target;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.KeptSamples;
import dev.posterra.inference.Method;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.Map;
import java.util.Optional;

/**
 * Stochastic SVGD: θ ← θ + ε φ + N(0, 2 ε k ⊗ S²), with φ and k of the {@link SteinKernel} (Zhang, Lomas, Zhou, Zheng and
 * Curtis 2023, 3-D Bayesian variational full waveform inversion, section 2.4). Each particle is a Markov chain.
 *
 * <p>It diffuses, so it is slow along a narrow valley and does not cross between modes, whose weights it cannot tell. No
 * step is rejected, so a finite ε leaves a bias where the curvature varies.
 *
 * <p>Half of each step's noise is put off to the next step. The limit of small ε is the same, but a normal target then
 * gets its exact variance at any stable ε, where the paper's Euler step gives 1 / (1 − ε λ / 2) times that at curvature
 * λ. The {@link Tuning} is frozen after burn-in, bandwidth included: φ has no term for a bandwidth that follows θ.
 */
@Internal
public final class StochasticSvgd implements Method<StochasticSvgdState> {
    private final Prior prior;
    private final StochasticSvgdSettings settings;
    private final BlockStore store;
    private final RandomStream random;
    private final Mover mover;
    private final SteinKernel kernel;
    private final double[] direction;
    private final double[] noise;
    private final double[] scratch;

    /** The store takes the kept samples as they come. */
    public StochasticSvgd(Prior prior, Target target, StochasticSvgdSettings settings, BlockStore store, long seed) {
        this(prior, target, settings, store, seed, Optional.empty());
    }

    /** The particles start as samples of the origin, if there is one. */
    public StochasticSvgd(
            Prior prior,
            Target target,
            StochasticSvgdSettings settings,
            BlockStore store,
            long seed,
            Optional<ParametricPosterior> origin) {
        this.prior = prior;
        this.settings = settings;
        this.store = store;
        random = new RandomStream(seed, RandomStream.Purpose.FITTING);
        mover = new Mover(prior, target, settings.particles(), seed, origin);
        kernel = new SteinKernel(settings.particles(), prior.dimension());
        direction = new double[settings.particles() * prior.dimension()];
        noise = new double[direction.length];
        scratch = new double[direction.length];
    }

    @Override
    public StochasticSvgdState start() {
        return new StochasticSvgdState(
                mover.start(),
                new Tuning(settings.particles(), prior.dimension(), settings.stepSize()),
                new KeptSamples(store, prior.modelSize(), settings.particles(), settings.rounds()));
    }

    @Override
    public Step step(StochasticSvgdState state, long iteration) {
        Swarm swarm = state.swarm;
        if (!swarm.isPlaced()) {
            return place(state, iteration);
        }
        if (!attempt(state, iteration)) {
            return Step.UNDONE;
        }
        long afterBurnIn = iteration - settings.burnIn();
        if (afterBurnIn > 0 && afterBurnIn % settings.thinning() == 0) {
            state.kept.add(mover.attempted());
        }
        mover.commit(swarm);
        int goneBack = carryNoise(state);
        if (afterBurnIn <= 0) {
            state.tuning.learnStepSize(direction, (double) goneBack / swarm.size, mover.directionsCompare(iteration));
            state.tuning.learnShape(swarm, kernel, scratch);
        }
        return Step.TAKEN;
    }

    private Step place(StochasticSvgdState state, long iteration) {
        if (!mover.place(state.swarm, iteration)) {
            return Step.UNDONE;
        }
        if (state.swarm.isPlaced()) {
            state.tuning.learnShape(state.swarm, kernel, scratch);
        }
        return Step.TAKEN;
    }

    private boolean attempt(StochasticSvgdState state, long iteration) {
        Swarm swarm = state.swarm;
        Tuning tuning = state.tuning;
        tuning.limitGradients(swarm, scratch);
        kernel.measure(swarm.positions, tuning.scales);
        kernel.direction(swarm.positions, scratch, tuning.scales, tuning.bandwidth(), tuning.coupling(), direction);
        if (!kernel.noise(random, iteration, tuning.scales, noise)) {
            return false;
        }
        double stepSize = tuning.stepSize();
        double half = Math.sqrt(2 * stepSize) / 2;
        for (int at = 0; at < noise.length; at++) {
            noise[at] *= half;
            scratch[at] = stepSize * direction[at] + state.pendingNoise[at] + noise[at];
        }
        Stragglers.recall(swarm, iteration, settings.burnIn(), scratch);
        return mover.attempt(swarm, scratch);
    }

    /**
     * A particle that went back turns its pending noise round, as a ball does its momentum at a wall; otherwise particles
     * would gather there. Returns how many did.
     */
    private int carryNoise(StochasticSvgdState state) {
        int goneBack = 0;
        for (int p = 0; p < state.swarm.size; p++) {
            boolean wentBack = mover.wentBack(p);
            goneBack += wentBack ? 1 : 0;
            for (int at = p * prior.dimension(); at < (p + 1) * prior.dimension(); at++) {
                state.pendingNoise[at] = wentBack ? -state.pendingNoise[at] : noise[at];
            }
        }
        return goneBack;
    }

    /** The kept samples, with a chain for each particle; before any is kept, the particles as they stand. */
    @Override
    public Ensemble posterior(StochasticSvgdState state) {
        return Ensemble.of(prior, state.kept.tableOr(state.swarm.asRound(prior)));
    }

    @Override
    public Map<String, Double> figures(StochasticSvgdState state) {
        return Map.of("stepSize", state.tuning.stepSize());
    }

    @Override
    public long iterations() {
        return settings.iterations();
    }

    @Override
    public int lastStepCost() {
        return settings.particles();
    }
}

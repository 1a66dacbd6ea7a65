package dev.posterra.stein;

import dev.posterra.Internal;
import dev.posterra.density.Target;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.KeptSamples;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.inference.Method;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/**
 * Stein variational gradient descent: θᵢ ← θᵢ + εᵢ φᵢ, with φ of the {@link SteinKernel} (Zhang and Curtis, Seismic
 * tomography using variational inference methods, section 2.3).
 *
 * <p>It understates the spread unless the particles far outnumber the parameters. In high dimension the repulsion is
 * too weak to hold them apart, so what spread they have is left over from the prior, and a longer run has less. So a run
 * may stop once {@link Swarm#varianceRatio()} shows the collapse, though that is a mean over all parameters. A mode
 * gets the particles that start in its basin, whatever its mass.
 *
 * <p>S is the particles' own spread. Each εᵢ grows while its particle keeps its direction, and shrinks when that turns
 * round, so the stiffest place does not set the pace for all. The swarm is at rest where φ = 0, whatever the εᵢ.
 */
@Internal
public final class Svgd implements Method<SvgdState> {
    private static final double GROWTH = 1.1;
    private static final double SHRINKAGE = 0.7;
    /** The longest move, as a root mean square over the parameters in units of the swarm's spread. */
    private static final double LONGEST_MOVE = 0.1;
    /** The same while a stop is pending, so that the swarm does not collapse in the meantime. */
    private static final double LONGEST_NARROW_MOVE = 0.01;
    /** A swing of a few particles can lower the variance ratio for a step or two. */
    private static final int NARROW_STEPS_TO_STOP = 5;

    private final Prior prior;
    private final SvgdSettings settings;
    private final BlockStore store;
    private final Mover mover;
    private final SteinKernel kernel;
    private final double[] mean;
    private final double[] spread;
    private final double[] direction;
    private final double[] moves;
    private final double[] stepSizes;

    /** The store takes the particles when a posterior is asked for. */
    public Svgd(Prior prior, Target target, SvgdSettings settings, BlockStore store, long seed) {
        this(prior, target, settings, store, seed, Optional.empty());
    }

    /** The particles start as samples of the origin, if there is one. */
    public Svgd(
            Prior prior,
            Target target,
            SvgdSettings settings,
            BlockStore store,
            long seed,
            Optional<ParametricPosterior> origin) {
        this.prior = prior;
        this.settings = settings;
        this.store = store;
        mover = new Mover(prior, target, settings.particles(), seed, origin);
        kernel = new SteinKernel(settings.particles(), prior.dimension());
        mean = new double[prior.dimension()];
        spread = new double[prior.dimension()];
        direction = new double[settings.particles() * prior.dimension()];
        moves = new double[direction.length];
        stepSizes = new double[settings.particles()];
    }

    @Override
    public SvgdState start() {
        return new SvgdState(mover.start(), settings.stepSize().orElse(1));
    }

    @Override
    public Step step(SvgdState state, long iteration) {
        Swarm swarm = state.swarm;
        if (!(swarm.isPlaced() ? move(state, iteration) : mover.place(swarm, iteration))) {
            return Step.UNDONE;
        }
        if (state.drift.isDue(iteration, 0, settings.iterations())) {
            swarm.moments(swarm.positions, mean, spread);
            state.drift.look(iteration, mean, spread);
        }
        boolean narrow = settings.leastVarianceRatio() > 0
                && swarm.isPlaced()
                && swarm.varianceRatio() < settings.leastVarianceRatio();
        state.narrowSteps[0] = narrow ? state.narrowSteps[0] + 1 : 0;
        return state.narrowSteps[0] >= NARROW_STEPS_TO_STOP ? Step.CONVERGED : Step.TAKEN;
    }

    private boolean move(SvgdState state, long iteration) {
        Swarm swarm = state.swarm;
        swarm.moments(swarm.positions, mean, spread);
        kernel.measure(swarm.positions, spread);
        kernel.direction(swarm.positions, swarm.gradients, spread, kernel.medianBandwidth(), 1, direction);
        for (int p = 0; p < swarm.size; p++) {
            stepSizes[p] = stepSize(state, p, mover.directionsCompare(iteration));
            for (int at = p * swarm.dimension; at < (p + 1) * swarm.dimension; at++) {
                moves[at] = stepSizes[p] * direction[at];
            }
        }
        Stragglers.recall(swarm, iteration, settings.iterations(), moves);
        if (!mover.attempt(swarm, moves)) {
            return false;
        }
        mover.commit(swarm);
        System.arraycopy(direction, 0, state.lastDirection, 0, direction.length);
        Arrays.setAll(state.stepSizes, p -> stepSizes[p] * (mover.wentBack(p) ? SHRINKAGE : 1));
        return true;
    }

    private double stepSize(SvgdState state, int particle, boolean adapts) {
        boolean turned = SteinKernel.scaledProduct(direction, state.lastDirection, particle, spread) < 0;
        double factor = turned ? SHRINKAGE : GROWTH;
        double wanted = settings.stepSize().orElse(state.stepSizes[particle] * (adapts ? factor : 1));
        double speed = Math.sqrt(SteinKernel.scaledProduct(direction, direction, particle, spread) / spread.length);
        return Math.min(wanted, (state.narrowSteps[0] > 0 ? LONGEST_NARROW_MOVE : LONGEST_MOVE) / speed);
    }

    /** The particles as they stand. They form no chains. */
    @Override
    public Ensemble posterior(SvgdState state) {
        KeptSamples kept = new KeptSamples(store, prior.modelSize(), settings.particles(), 1);
        kept.add(state.swarm.asRound(prior));
        SampleTable table = kept.table();
        return Ensemble.of(
                prior,
                new SampleTable(table.modelSize(), 1, table.rowsPerBlock(), table.receipts(), table.tail(), store));
    }

    @Override
    public Map<String, Double> figures(SvgdState state) {
        return Map.of("stepSize", SteinKernel.median(state.stepSizes), "varianceRatio", state.swarm.varianceRatio());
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

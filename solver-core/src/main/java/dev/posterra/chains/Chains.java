package dev.posterra.chains;

import dev.posterra.Internal;
import dev.posterra.density.Batch;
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
import java.util.TreeMap;

/**
 * Several Markov chains that move in step, so that their solves form batches. The first step only finds them places to
 * start from; then come the warm-up, and the moves that are kept.
 *
 * <p>Given time they are right where any fit is only close. But a chain seldom leaves its mode, so unless they
 * {@link #nutsWithJumps jump}, the weights of well-separated modes are those of where the chains started.
 */
@Internal
public final class Chains implements Method<ChainState> {
    private final Setup setup;
    private final Prior prior;
    private final ChainSettings settings;
    private final Transition transition;
    private final Warmup warmup;
    private final Point[] next;
    private int cost;

    /**
     * What any chains run on.
     *
     * @param fit where they start, and what gives them their first metric; without it, the prior
     */
    public record Setup(
            Prior prior,
            Target target,
            ChainSettings settings,
            Optional<ParametricPosterior> fit,
            BlockStore store,
            long seed) {
        public Setup {
            if (prior.dimension() < 1 || target.dimension() != prior.dimension()) {
                throw new IllegalArgumentException("The prior and target must have the same, positive dimension");
            }
        }

        RandomStream random() {
            return new RandomStream(seed, RandomStream.Purpose.CHAINS);
        }

        Batch batch(boolean withGradients) {
            return withGradients
                    ? Batch.withGradients(settings.chains(), prior.dimension())
                    : Batch.ofValues(settings.chains(), prior.dimension());
        }
    }

    private Chains(Setup setup, Transition transition) {
        this.setup = setup;
        this.transition = transition;
        prior = setup.prior;
        settings = setup.settings;
        warmup = new Warmup(settings.warmup(), transition.windowSpacing(), setup.fit.isPresent());
        next = Point.array(settings.chains(), prior.dimension(), transition.needsGradients());
    }

    public static Chains metropolis(Setup setup) {
        return new Chains(setup, new RandomWalk(setup));
    }

    public static Chains nuts(Setup setup, NutsSettings nuts) {
        return new Chains(setup, new Nuts(setup, nuts));
    }

    /** Each move ends with an offer to jump to a sample of the setup's fit, which should cover every mode. */
    public static Chains nutsWithJumps(Setup setup, NutsSettings nuts) {
        return new Chains(setup, new Jumps(setup, new Nuts(setup, nuts)));
    }

    /** For two or more dimensions, and meant for hundreds. */
    public static Chains microcanonical(Setup setup) {
        return new Chains(setup, new Microcanonical(setup));
    }

    /** About how many numbers of a state go to tuning the metric. */
    public static double metricValues(int dimension, boolean hasGradients) {
        if (dimension <= MetricWindow.MOST_FOR_DENSE) {
            return 3.0 * dimension * dimension;
        }
        return hasGradients ? LowRankWindow.values(dimension) : 0;
    }

    @Override
    public ChainState start() {
        return new ChainState(prior, settings, transition, setup.store);
    }

    @Override
    public Step step(ChainState state, long iteration) {
        Optional<MetricWindow> ofStarts = Optional.empty();
        if (state.hasStarted()) {
            cost = transition.propose(state, iteration, next);
        } else {
            Starts starts = new Starts(setup, transition.needsGradients());
            cost = starts.search(iteration, next);
            if (!starts.foundAny()) {
                return Step.UNDONE;
            }
            ofStarts = Optional.of(starts.window);
        }
        long afterWarmup = iteration - settings.warmup();
        if (afterWarmup > 0 && afterWarmup % settings.thinning() == 0) {
            state.kept.add(round(next));
        }
        for (int chain = 0; chain < next.length; chain++) {
            state.chains[chain].set(next[chain]);
        }
        if (ofStarts.isPresent()) {
            state.begin(ofStarts.get());
        } else if (afterWarmup <= 0) {
            transition.commit(state, true);
            warmup.observe(state, iteration);
        } else {
            transition.commit(state, false);
            state.add(ChainState.Count.MOVES, next.length);
        }
        return Step.TAKEN;
    }

    private KeptSamples.Round round(Point[] points) {
        return new KeptSamples.Round() {
            @Override
            public void model(int chain, double[] out) {
                prior.toModel(points[chain].theta, out);
            }

            @Override
            public double logDensity(int chain) {
                return points[chain].logDensity();
            }

            @Override
            public double chiSquaredPerDatum(int chain) {
                return points[chain].chiSquaredPerDatum();
            }
        };
    }

    @Override
    public Ensemble posterior(ChainState state) {
        return Ensemble.of(prior, state.kept.tableOr(round(state.chains)));
    }

    /** The most that a step can cost, but for the first. */
    public long mostStepCost() {
        return (long) settings.chains() * transition.mostCost();
    }

    @Override
    public long iterations() {
        return settings.iterations();
    }

    @Override
    public int lastStepCost() {
        return cost;
    }

    @Override
    public Map<String, Double> figures(ChainState state) {
        Map<String, Double> figures = new TreeMap<>(transition.figures(state));
        figures.put("stepSize", state.stepSize.get());
        return figures;
    }
}

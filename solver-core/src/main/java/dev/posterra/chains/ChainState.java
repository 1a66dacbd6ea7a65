package dev.posterra.chains;

import dev.posterra.Internal;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.KeptSamples;
import dev.posterra.inference.Checkpoint;
import dev.posterra.inference.Method;
import dev.posterra.prior.Prior;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** All that {@link Chains} carry from one move to the next. */
@Internal
public final class ChainState implements Method.State {
    /** What is counted after the warm-up. */
    enum Count {
        MOVES,
        ACCEPTANCE,
        DIVERGENCES,
        DEEPEST_TREES,
        ENERGY_ERROR,
        JUMPS
    }

    final Point[] chains;
    final double[] momenta;
    final Metric metric;
    final MetricWindow window;
    final StepSize stepSize;
    final KeptSamples kept;
    /** Each chain's log densities, added up over the current window. */
    final double[] levels;

    private final double[] counts = new double[Count.values().length];
    private final double[] started = {0};

    ChainState(Prior prior, ChainSettings settings, Transition transition, BlockStore store) {
        chains = Point.array(settings.chains(), prior.dimension(), transition.needsGradients());
        momenta = new double[settings.chains() * transition.momentumSize()];
        window = MetricWindow.of(prior.dimension(), settings.chains(), transition.needsGradients());
        metric = new Metric(prior.dimension(), window.rank());
        stepSize = new StepSize(transition.firstStepSize());
        kept = new KeptSamples(store, prior.modelSize(), settings.chains(), settings.rounds());
        levels = new double[settings.chains()];
    }

    /** The samples that each chain has kept so far. */
    public int rounds() {
        return kept.rounds();
    }

    boolean hasStarted() {
        return started[0] > 0;
    }

    /** Takes the first metric from the points that the search for starts has seen. */
    void begin(MetricWindow seen) {
        Checkpoint.copy(seen.arrays(), window.arrays());
        window.close(metric);
        started[0] = 1;
    }

    @SuppressWarnings("EnumOrdinal") // The order of the counts is part of the checkpoint format.
    void add(Count count, double amount) {
        counts[count.ordinal()] += amount;
    }

    @SuppressWarnings("EnumOrdinal")
    double total(Count count) {
        return counts[count.ordinal()];
    }

    double perMove(Count count) {
        return total(count) / total(Count.MOVES);
    }

    @Override
    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(Map.of(
                "momenta",
                momenta,
                "stepSize",
                stepSize.values,
                "levels",
                levels,
                "counts",
                counts,
                "started",
                started));
        Stream.of(metric.arrays(), window.arrays(), kept.arrays()).forEach(arrays::putAll);
        for (int chain = 0; chain < chains.length; chain++) {
            arrays.putAll(chains[chain].arrays("chain-" + chain));
        }
        return arrays;
    }

    /** The mean log density of the chains. */
    @Override
    public double objective() {
        double sum = 0;
        for (Point chain : chains) {
            sum += chain.logDensity();
        }
        return sum / chains.length;
    }

    @Override
    public double chiSquaredPerDatum() {
        double sum = 0;
        for (Point chain : chains) {
            sum += chain.chiSquaredPerDatum();
        }
        return sum / chains.length;
    }
}

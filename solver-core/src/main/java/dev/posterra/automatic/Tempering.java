package dev.posterra.automatic;

import dev.posterra.dense.Dense;
import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.inference.Checkpoint;
import dev.posterra.inference.Method;
import dev.posterra.mixture.MixtureFit;
import dev.posterra.mixture.MixturePosterior;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Sequential Monte Carlo along p₀^(1−β) p^β, from the prior's marginals p₀ at β = 0 to the posterior p at β = 1. Each
 * level raises β as far as leaves enough of the particles alive, resamples them, and spreads them again by Metropolis
 * moves along the differences between particles.
 *
 * <p>Since it starts everywhere, it finds the modes that a fit from one place misses. Its weights for them are rough,
 * and beyond a few dozen dimensions its moves are too weak.
 */
final class Tempering implements Method<Tempering.Population> {
    static final int SWEEPS_PER_LEVEL = 12;
    /** The effective share of the particles that a level leaves. */
    private static final double SURVIVORS = 0.6;
    /** The last level takes whatever is left of the way. */
    private static final int MOST_LEVELS = 80;
    /** Differences are scaled by factors from 1 down to this, so that some suit a narrow mode among distant ones. */
    private static final double SHORTEST = 0.02;

    private final Prior prior;
    private final Target target;
    private final long seed;
    private final RandomStream random;
    private final Batch batch;
    private final int dimension;
    private final int count;

    static final class Population implements State {
        private static final int BETA = 0;
        private static final int SWEEPS = 1;
        private static final int OBJECTIVE = 2;
        private static final int MISFIT = 3;

        private final double[] points;
        private final double[] logBase;
        /** ln p − ln p₀. */
        private final double[] logRatio;

        private final double[] status = {0, 0, Double.NaN, Double.NaN};

        Population(int count, int dimension) {
            points = new double[count * dimension];
            logBase = new double[count];
            logRatio = new double[count];
        }

        @Override
        public Map<String, double[]> arrays() {
            return Map.of("points", points, "logBase", logBase, "logRatio", logRatio, "status", status);
        }

        @Override
        public double objective() {
            return status[OBJECTIVE];
        }

        @Override
        public double chiSquaredPerDatum() {
            return status[MISFIT];
        }
    }

    Tempering(Prior prior, Target target, int count, long seed) {
        this.prior = prior;
        this.target = target;
        this.count = count;
        this.seed = seed;
        dimension = prior.dimension();
        random = new RandomStream(seed, RandomStream.Purpose.TEMPERING);
        batch = Batch.ofValues(count, dimension);
    }

    @Override
    public Population start() {
        return new Population(count, dimension);
    }

    @Override
    public Step step(Population state, long iteration) {
        long sweeps = (long) state.status[Population.SWEEPS];
        for (int k = 0; k < count; k++) {
            if (sweeps == 0) {
                prior.drawMarginals(random.at(iteration, k), batch.point(k));
            } else {
                propose(state.points, k, random.at(iteration, k), batch.point(k));
            }
        }
        target.evaluate(batch);
        if (sweeps == 0 && IntStream.range(0, count).noneMatch(k -> Double.isFinite(batch.logDensity(k)))) {
            return Step.UNDONE;
        }
        accept(state, sweeps == 0, random.at(iteration, -1));
        state.status[Population.SWEEPS]++;
        if (sweeps % SWEEPS_PER_LEVEL != 0) {
            return Step.TAKEN;
        }
        double left = 1 - state.status[Population.BETA];
        if (left == 0) {
            return Step.CONVERGED;
        }
        double rise = sweeps / SWEEPS_PER_LEVEL + 1 < MOST_LEVELS ? rise(state.logRatio, left) : left;
        resample(state, weights(state.logRatio, rise), random.at(iteration, -2).nextUniform());
        state.status[Population.BETA] = rise == left ? 1 : state.status[Population.BETA] + rise;
        return Step.TAKEN;
    }

    private void propose(double[] points, int k, RandomStream numbers, double[] out) {
        int a = numbers.nextInt(count) * dimension;
        int b = numbers.nextInt(count) * dimension;
        double scale = Math.pow(SHORTEST, numbers.nextUniform());
        for (int i = 0; i < dimension; i++) {
            // The jitter lets a population that has shrunk to a few points leave the space that those span.
            out[i] = points[k * dimension + i]
                    + scale
                            * ((points[a + i] - points[b + i]) * (1 + 0.05 * numbers.nextNormal())
                                    + 1e-4 * numbers.nextNormal());
        }
    }

    private void accept(Population state, boolean all, RandomStream numbers) {
        double beta = state.status[Population.BETA];
        double level = 0;
        double misfit = 0;
        int taken = 0;
        for (int k = 0; k < count; k++) {
            boolean solvable = Double.isFinite(batch.logDensity(k));
            double logBase = prior.logDensityOfMarginals(batch.point(k));
            double logRatio = solvable ? batch.logDensity(k) - logBase : Double.NEGATIVE_INFINITY;
            if (all
                    || Math.log(numbers.nextUniform())
                            < logBase - state.logBase[k] + beta * (logRatio - state.logRatio[k])) {
                System.arraycopy(batch.point(k), 0, state.points, k * dimension, dimension);
                state.logBase[k] = logBase;
                state.logRatio[k] = logRatio;
                level += solvable ? batch.logDensity(k) : 0;
                misfit += solvable ? batch.chiSquaredPerDatum(k) : 0;
                taken += solvable ? 1 : 0;
            }
        }
        if (taken > 0) {
            state.status[Population.OBJECTIVE] = level / taken;
            state.status[Population.MISFIT] = misfit / taken;
        }
    }

    private static double rise(double[] logRatio, double most) {
        double wanted = SURVIVORS
                * (double) Arrays.stream(logRatio).filter(Double::isFinite).count();
        double rise = most;
        while (rise > 1e-200 && effectiveCount(weights(logRatio, rise)) < wanted) {
            rise *= 0.9;
        }
        return rise;
    }

    private static double[] weights(double[] logRatio, double rise) {
        double top = Arrays.stream(logRatio).max().orElseThrow();
        return Arrays.stream(logRatio)
                .map(value -> Math.exp(rise * (value - top)))
                .toArray();
    }

    private static double effectiveCount(double[] weights) {
        return Math.pow(Arrays.stream(weights).sum(), 2) / Dense.dot(weights, weights);
    }

    /** Systematic resampling: evenly spaced picks from the cumulative weights. */
    private void resample(Population state, double[] weights, double offset) {
        Population before = start();
        Checkpoint.copy(state.arrays(), before.arrays());
        for (int k = 1; k < count; k++) {
            weights[k] += weights[k - 1];
        }
        for (int k = 0, parent = 0; k < count; k++) {
            while (weights[parent] < (k + offset) / count * weights[count - 1]) {
                parent++;
            }
            System.arraycopy(before.points, parent * dimension, state.points, k * dimension, dimension);
            state.logBase[k] = before.logBase[parent];
            state.logRatio[k] = before.logRatio[parent];
        }
    }

    @Override
    public MixturePosterior posterior(Population state) {
        return MixtureFit.of(
                prior,
                IntStream.range(0, count)
                        .mapToObj(k -> Arrays.copyOfRange(state.points, k * dimension, (k + 1) * dimension))
                        .toArray(double[][]::new),
                seed);
    }

    @Override
    public long iterations() {
        return (long) MOST_LEVELS * SWEEPS_PER_LEVEL + 1;
    }

    @Override
    public int lastStepCost() {
        return count;
    }
}

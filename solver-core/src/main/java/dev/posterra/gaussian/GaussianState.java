package dev.posterra.gaussian;

import static java.util.Objects.requireNonNull;

import dev.posterra.Internal;
import dev.posterra.inference.Method;
import java.util.Map;
import java.util.TreeMap;

/** All that {@link GaussianVi} carries from one step to the next. */
@Internal
public final class GaussianState implements Method.State {
    /** The weight of iterate t in the average grows as t to this power. */
    private static final double AVERAGING_POWER = 3;

    private static final int OBJECTIVE = 0;
    private static final int MISFIT = 1;

    final double[] mean;
    final double[] factor;
    /** The result: a running mean of the iterates that leans to the later ones. */
    final double[] averageMean;

    final double[] averageFactor;
    /** The running mean square of each parameter's gradient, for {@link LocalAscent}. */
    final double[] localPower;
    /** The same in whitened coordinates, for {@link NaturalAscent}. */
    final double[] whitenedPower;

    final Momentum momentum;
    final StoppingRule stoppingRule;
    private final double[] averagedSteps = {0};
    private final double[] footing = {0};
    private final double[] estimates = {Double.NaN, Double.NaN};

    GaussianState(FactorPattern pattern, double startingSpread) {
        int dimension = pattern.dimension();
        mean = new double[dimension];
        factor = new double[pattern.entryCount()];
        for (int row = 0; row < dimension; row++) {
            factor[pattern.diagonalOf(row)] = startingSpread;
        }
        averageMean = mean.clone();
        averageFactor = factor.clone();
        localPower = new double[dimension];
        whitenedPower = new double[dimension];
        momentum = new Momentum(dimension);
        stoppingRule = new StoppingRule(pattern);
    }

    /** Takes all but μ and L from a fresh state. */
    void restart(GaussianState fresh, double[] newMean, double[] newFactor) {
        Map<String, double[]> own = arrays();
        fresh.arrays()
                .forEach((name, array) -> System.arraycopy(array, 0, requireNonNull(own.get(name)), 0, array.length));
        System.arraycopy(newMean, 0, mean, 0, mean.length);
        System.arraycopy(newMean, 0, averageMean, 0, mean.length);
        System.arraycopy(newFactor, 0, factor, 0, factor.length);
        System.arraycopy(newFactor, 0, averageFactor, 0, factor.length);
    }

    /** Folds the current iterate into the average. */
    void average() {
        double weight = (AVERAGING_POWER + 1) / (AVERAGING_POWER + ++averagedSteps[0]);
        moveTowards(mean, weight, averageMean);
        moveTowards(factor, weight, averageFactor);
    }

    /** The next iterate replaces the average. */
    void restartAverage() {
        averagedSteps[0] = 0;
    }

    private static void moveTowards(double[] iterate, double weight, double[] average) {
        for (int i = 0; i < average.length; i++) {
            average[i] += weight * (iterate[i] - average[i]);
        }
    }

    /** Whether the last step had a sample on the near side of the {@link Edge}. */
    boolean hasFooting() {
        return footing[0] > 0;
    }

    void setFooting(boolean hasFooting) {
        footing[0] = hasFooting ? 1 : 0;
    }

    void setEstimates(double objective, double chiSquaredPerDatum) {
        estimates[OBJECTIVE] = objective;
        estimates[MISFIT] = chiSquaredPerDatum;
    }

    @Override
    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(stoppingRule.arrays());
        arrays.putAll(momentum.arrays());
        arrays.putAll(Map.of(
                "averagedSteps",
                averagedSteps,
                "mean",
                mean,
                "factor",
                factor,
                "averageMean",
                averageMean,
                "averageFactor",
                averageFactor,
                "localPower",
                localPower,
                "whitenedPower",
                whitenedPower,
                "footing",
                footing,
                "estimates",
                estimates));
        return arrays;
    }

    @Override
    public double objective() {
        return estimates[OBJECTIVE];
    }

    @Override
    public double chiSquaredPerDatum() {
        return estimates[MISFIT];
    }

    @Override
    public double change() {
        return stoppingRule.change();
    }
}

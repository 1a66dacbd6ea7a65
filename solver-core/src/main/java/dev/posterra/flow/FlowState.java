package dev.posterra.flow;

import dev.posterra.inference.Method;
import dev.posterra.posterior.Drift;
import java.util.Map;
import java.util.TreeMap;

/** All that {@link FlowVi} carries from one step to the next. */
final class FlowState implements Method.State {
    /** The weight of iterate t grows as t to this power: steeply, since networks far apart do not average well. */
    private static final double AVERAGING_POWER = 30;

    private static final int OBJECTIVE = 0;
    private static final int MISFIT = 1;

    final double[] parameters;
    /** The result: a running mean of the latest iterates. */
    final double[] average;

    final Adam adam;
    final Drift drift;
    final Footing footing;
    final Mismatch mismatch = new Mismatch();
    private final double[] averagedSteps = {0};
    private final double[] estimates = {Double.NaN, Double.NaN};

    FlowState(int dimension, double[] parameters) {
        this.parameters = parameters;
        average = parameters.clone();
        adam = new Adam(parameters.length);
        drift = new Drift("drift", dimension);
        footing = new Footing(dimension);
    }

    /** Folds the current iterate into the average. */
    void updateAverage() {
        double weight = (AVERAGING_POWER + 1) / (AVERAGING_POWER + ++averagedSteps[0]);
        for (int k = 0; k < average.length; k++) {
            average[k] += weight * (parameters[k] - average[k]);
        }
    }

    void setEstimates(double objective, double chiSquaredPerDatum) {
        estimates[OBJECTIVE] = objective;
        estimates[MISFIT] = chiSquaredPerDatum;
    }

    @Override
    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(adam.arrays());
        arrays.putAll(drift.arrays());
        arrays.putAll(mismatch.arrays());
        arrays.put("parameters", parameters);
        arrays.put("average", average);
        arrays.put("averagedSteps", averagedSteps);
        arrays.putAll(footing.arrays());
        arrays.put("estimates", estimates);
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
        return drift.change();
    }
}

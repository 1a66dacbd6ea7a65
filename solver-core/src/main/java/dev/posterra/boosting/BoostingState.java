package dev.posterra.boosting;

import dev.posterra.gaussian.GaussianState;
import dev.posterra.inference.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** All that {@link Boosting} carries from one step to the next. */
final class BoostingState implements Method.State {
    private static final int OBJECTIVE = 0;
    private static final int MISFIT = 1;
    private static final int CHANGE = 2;
    private static final int QUIET_IN_A_ROW = 3;

    /** The component in the making. */
    final GaussianState fit;

    final Components components;
    final Survey survey;
    private final double[] status = {Double.NaN, Double.NaN, Double.NaN, 0};

    BoostingState(GaussianState fit, Components components, Survey survey) {
        this.fit = fit;
        this.components = components;
        this.survey = survey;
    }

    void updateEstimates() {
        double[] weights = Arrays.copyOf(components.weights, components.count());
        status[OBJECTIVE] = survey.elbo(weights);
        status[MISFIT] = survey.chiSquaredPerDatum(weights);
    }

    void recordChange(double change, double tolerance) {
        status[CHANGE] = change;
        status[QUIET_IN_A_ROW] = change < tolerance ? status[QUIET_IN_A_ROW] + 1 : 0;
    }

    /** How many of the latest components each changed less than the tolerance. */
    int quietInARow() {
        return (int) status[QUIET_IN_A_ROW];
    }

    @Override
    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(fit.arrays());
        arrays.putAll(components.arrays());
        arrays.putAll(survey.arrays());
        arrays.put("boosting", status);
        return arrays;
    }

    /** The ELBO of the finished components; before there is one, that of the first fit. */
    @Override
    public double objective() {
        return components.count() == 0 ? fit.objective() : status[OBJECTIVE];
    }

    @Override
    public double chiSquaredPerDatum() {
        return components.count() == 0 ? fit.chiSquaredPerDatum() : status[MISFIT];
    }

    /** What the last component did to the marginal statistics. NaN until there are two. */
    @Override
    public double change() {
        return status[CHANGE];
    }
}

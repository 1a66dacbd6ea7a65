package dev.posterra.stein;

import dev.posterra.inference.Method;
import dev.posterra.posterior.Drift;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** All that {@link Svgd} carries from one step to the next. */
final class SvgdState implements Method.State {
    final Swarm swarm;
    /** ε of each particle. */
    final double[] stepSizes;

    final double[] lastDirection;
    final Drift drift;
    /** How many steps in a row have ended below the least variance ratio. */
    final double[] narrowSteps = {0};

    SvgdState(Swarm swarm, double stepSize) {
        this.swarm = swarm;
        stepSizes = new double[swarm.size];
        Arrays.fill(stepSizes, stepSize);
        lastDirection = new double[swarm.positions.length];
        drift = new Drift("settling", swarm.dimension);
    }

    @Override
    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(swarm.arrays());
        arrays.putAll(drift.arrays());
        arrays.putAll(Map.of("stepSizes", stepSizes, "lastDirection", lastDirection, "narrowSteps", narrowSteps));
        return arrays;
    }

    /** The particles' mean log density. */
    @Override
    public double objective() {
        return swarm.meanLogDensity();
    }

    @Override
    public double chiSquaredPerDatum() {
        return swarm.meanMisfit();
    }

    @Override
    public double change() {
        return drift.change();
    }
}

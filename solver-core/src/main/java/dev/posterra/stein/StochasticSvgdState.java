package dev.posterra.stein;

import dev.posterra.ensemble.KeptSamples;
import dev.posterra.inference.Method;
import java.util.Map;
import java.util.TreeMap;

/** All that {@link StochasticSvgd} carries from one step to the next. */
final class StochasticSvgdState implements Method.State {
    final Swarm swarm;
    final Tuning tuning;
    /** The half of the last step's noise that the next step adds. */
    final double[] pendingNoise;

    final KeptSamples kept;

    StochasticSvgdState(Swarm swarm, Tuning tuning, KeptSamples kept) {
        this.swarm = swarm;
        this.tuning = tuning;
        this.kept = kept;
        pendingNoise = new double[swarm.positions.length];
    }

    @Override
    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(swarm.arrays());
        arrays.putAll(tuning.arrays());
        arrays.putAll(kept.arrays());
        arrays.put("pendingNoise", pendingNoise);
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
}

package dev.posterra.flow;

import dev.posterra.density.Batch;
import java.util.Arrays;
import java.util.Map;

/** Where the physics could lately solve: the running mean and variance of each value over the samples that it solved. */
final class Footing {
    private static final double MEMORY_SAMPLES = 100;

    private final double[] mean;
    private final double[] variance;
    private final double[] held = {0};

    Footing(int dimension) {
        mean = new double[dimension];
        variance = new double[dimension];
        Arrays.fill(variance, 1);
    }

    Map<String, double[]> arrays() {
        return Map.of("footingMean", mean, "footingVariance", variance, "footing", held);
    }

    /** Whether the last step had a sample that could be solved. */
    boolean isHeld() {
        return held[0] > 0;
    }

    /** The slope of the log density of a normal with these moments. */
    double pull(int index, double value) {
        return (mean[index] - value) / variance[index];
    }

    void observe(Batch batch) {
        held[0] = 0;
        for (int s = 0; s < batch.size(); s++) {
            if (batch.logDensity(s) == Double.NEGATIVE_INFINITY) {
                continue;
            }
            held[0] = 1;
            for (int i = 0; i < mean.length; i++) {
                double deviation = batch.point(s)[i] - mean[i];
                mean[i] += deviation / MEMORY_SAMPLES;
                variance[i] += (deviation * deviation - variance[i]) / MEMORY_SAMPLES;
            }
        }
    }
}

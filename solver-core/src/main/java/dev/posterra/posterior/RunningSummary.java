package dev.posterra.posterior;

import dev.posterra.Internal;
import java.util.Arrays;
import java.util.Map;

/** A {@link SampleSummary} that grows a sample at a time, by Welford's rule. */
@Internal
public final class RunningSummary {
    private final double[] mean;
    private final double[] scatter;
    private final double[] least;
    private final double[] most;
    private final double[] count = {0};

    public RunningSummary(int size) {
        mean = new double[size];
        scatter = new double[size];
        least = new double[size];
        most = new double[size];
    }

    /** Its own arrays for a checkpoint, under names that begin with {@code name}. */
    public Map<String, double[]> arrays(String name) {
        return Map.of(
                name + "Count", count,
                name + "Mean", mean,
                name + "Scatter", scatter,
                name + "Least", least,
                name + "Most", most);
    }

    public int count() {
        return (int) count[0];
    }

    public void add(double[] sample) {
        double samples = ++count[0];
        for (int i = 0; i < mean.length; i++) {
            double deviation = sample[i] - mean[i];
            mean[i] += deviation / samples;
            scatter[i] += deviation * (sample[i] - mean[i]);
            least[i] = samples == 1 ? sample[i] : Math.min(least[i], sample[i]);
            most[i] = samples == 1 ? sample[i] : Math.max(most[i], sample[i]);
        }
    }

    /** It shares no memory with this. */
    public SampleSummary summary() {
        double[] std = new double[scatter.length];
        Arrays.setAll(std, i -> Math.sqrt(scatter[i] / Math.max(1, count() - 1)));
        return new SampleSummary(count(), mean.clone(), std, least.clone(), most.clone());
    }
}

package dev.posterra.posterior;

import dev.posterra.Internal;
import java.util.Map;

/**
 * Compares a run's moments with what they were half-way through it so far, at …, N/4, N/2 and N of N iterations. A drift
 * too slow to show in half a run goes unseen.
 */
@Internal
public final class Drift {
    private static final int LAST_LOOK = 0;
    private static final int CHANGE = 1;

    private final String name;
    private final double[] earlierMean;
    private final double[] earlierSpread;
    private final double[] status = {0, Double.NaN};

    /** {@code name} is that of its status among a checkpoint's arrays. */
    public Drift(String name, int dimension) {
        this.name = name;
        earlierMean = new double[dimension];
        earlierSpread = new double[dimension];
    }

    /**
     * The larger of two root mean squares over the values: the shift of the mean in standard deviations, and the relative
     * change of the standard deviation.
     */
    public static double between(double[] meanBefore, double[] spreadBefore, double[] mean, double[] spread) {
        double shift = 0;
        double growth = 0;
        for (int i = 0; i < mean.length; i++) {
            shift += Math.pow((mean[i] - meanBefore[i]) / spread[i], 2);
            growth += Math.pow(Math.log(spread[i] / spreadBefore[i]), 2);
        }
        return Math.sqrt(Math.max(shift, growth) / mean.length);
    }

    public Map<String, double[]> arrays() {
        return Map.of("earlierMean", earlierMean, "earlierSpread", earlierSpread, name, status);
    }

    /** From the last look but one to the last. NaN until there have been two. */
    public double change() {
        return status[CHANGE];
    }

    /** No look comes before iteration {@code earliest}, unless the run ends sooner. */
    public boolean isDue(long iteration, long earliest, long iterations) {
        long due = iterations;
        while (due / 2 > (long) status[LAST_LOOK] && due / 2 >= earliest) {
            due /= 2;
        }
        return iteration >= due;
    }

    public void look(long iteration, double[] mean, double[] spread) {
        if (status[LAST_LOOK] > 0) {
            status[CHANGE] = between(earlierMean, earlierSpread, mean, spread);
        }
        System.arraycopy(mean, 0, earlierMean, 0, mean.length);
        System.arraycopy(spread, 0, earlierSpread, 0, spread.length);
        status[LAST_LOOK] = (double) iteration;
    }
}

package dev.posterra.flow;

import dev.posterra.posterior.SampleSummary;
import java.util.Map;

/**
 * Compares the fit with what it was half-way through the run so far, at …, N/4, N/2 and N of N iterations.
 *
 * <p>The change is the larger of two root mean squares over the parameters: the shift of the mean in standard
 * deviations, and the relative change of the standard deviation. Every look maps the same random numbers, so little of
 * their noise is left in the difference. A drift too slow to show in half a run goes unseen.
 */
final class Drift {
    private static final long FIRST_LOOK = 100;
    private static final int LAST_LOOK = 0;
    private static final int CHANGE = 1;

    private final double[] earlierMean;
    private final double[] earlierSpread;
    private final double[] status = {0, Double.NaN};

    Drift(int dimension) {
        earlierMean = new double[dimension];
        earlierSpread = new double[dimension];
    }

    Map<String, double[]> arrays() {
        return Map.of("earlierMean", earlierMean, "earlierSpread", earlierSpread, "drift", status);
    }

    double change() {
        return status[CHANGE];
    }

    /** No look comes before iteration {@code earliest}. */
    boolean isDue(long iteration, long earliest, long iterations) {
        long due = iterations;
        while (due / 2 > (long) status[LAST_LOOK] && due / 2 >= Math.max(earliest, FIRST_LOOK)) {
            due /= 2;
        }
        return iteration >= due;
    }

    void look(long iteration, SampleSummary fit) {
        double shift = 0;
        double growth = 0;
        for (int i = 0; i < earlierMean.length; i++) {
            shift += Math.pow((fit.mean()[i] - earlierMean[i]) / fit.std()[i], 2);
            growth += Math.pow(Math.log(fit.std()[i] / earlierSpread[i]), 2);
            earlierMean[i] = fit.mean()[i];
            earlierSpread[i] = fit.std()[i];
        }
        if (status[LAST_LOOK] > 0) {
            status[CHANGE] = Math.sqrt(Math.max(shift, growth) / earlierMean.length);
        }
        status[LAST_LOOK] = (double) iteration;
    }
}

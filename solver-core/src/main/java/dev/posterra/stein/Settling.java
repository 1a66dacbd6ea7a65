package dev.posterra.stein;

import java.util.Map;

/**
 * Compares a swarm with what it was half-way through the run so far, at …, N/4, N/2 and N of N iterations.
 *
 * <p>The change is the larger of two root mean squares over the parameters: the shift of the mean in standard
 * deviations, and the relative change of the standard deviation. A swarm can settle on too narrow a spread.
 */
final class Settling {
    private static final int LAST_LOOK = 0;
    private static final int CHANGE = 1;

    private final double[] earlierMean;
    private final double[] earlierSpread;
    private final double[] status = {0, Double.NaN};

    Settling(int dimension) {
        earlierMean = new double[dimension];
        earlierSpread = new double[dimension];
    }

    Map<String, double[]> arrays() {
        return Map.of("earlierMean", earlierMean, "earlierSpread", earlierSpread, "settling", status);
    }

    double change() {
        return status[CHANGE];
    }

    void observe(long iteration, long iterations, Swarm swarm) {
        long due = iterations;
        while (due / 2 > (long) status[LAST_LOOK]) {
            due /= 2;
        }
        if (iteration < due) {
            return;
        }
        double[] mean = earlierMean.clone();
        double[] spread = earlierSpread.clone();
        swarm.moments(swarm.positions, earlierMean, earlierSpread);
        if (status[LAST_LOOK] > 0) {
            double shift = 0;
            double growth = 0;
            for (int i = 0; i < mean.length; i++) {
                shift += Math.pow((earlierMean[i] - mean[i]) / earlierSpread[i], 2);
                growth += Math.pow(Math.log(earlierSpread[i] / spread[i]), 2);
            }
            status[CHANGE] = Math.sqrt(Math.max(shift, growth) / mean.length);
        }
        status[LAST_LOOK] = (double) iteration;
    }
}

package dev.posterra.gaussian;

import java.util.Map;

/**
 * Compares the fit with what it was half-way through the run so far, at …, N/4, N/2 and N of N iterations.
 *
 * <p>The change is the largest of three root mean squares over the parameters: the shift of the mean in standard
 * deviations, and the relative changes of the marginal and the conditional standard deviation. The ELBO is too noisy to
 * serve: it levels off long before the spread does. A drift too slow to show in half a run goes unseen.
 */
final class StoppingRule {
    private static final long FIRST_LOOK = 200;
    private static final int LAST_LOOK = 0;
    private static final int CHANGE = 1;

    private final FactorPattern pattern;
    private final double[] earlierMean;
    private final double[] earlierSpread;
    private final double[] earlierDiagonal;
    private final double[] status = {0, Double.NaN};

    StoppingRule(FactorPattern pattern) {
        this.pattern = pattern;
        earlierMean = new double[pattern.dimension()];
        earlierSpread = new double[pattern.dimension()];
        earlierDiagonal = new double[pattern.dimension()];
    }

    Map<String, double[]> arrays() {
        return Map.of(
                "earlierMean", earlierMean,
                "earlierSpread", earlierSpread,
                "earlierDiagonal", earlierDiagonal,
                "stoppingRule", status);
    }

    double change() {
        return status[CHANGE];
    }

    /** Returns whether this iteration was one to look at. */
    boolean observe(long iteration, long iterations, double[] mean, double[] factor) {
        long due = iterations;
        while (due / 2 > (long) status[LAST_LOOK] && due / 2 >= FIRST_LOOK) {
            due /= 2;
        }
        if (iteration < due) {
            return false;
        }
        double shift = 0;
        double marginal = 0;
        double conditional = 0;
        for (int row = 0; row < mean.length; row++) {
            double spread = pattern.spread(factor, row);
            double diagonal = factor[pattern.diagonalOf(row)];
            shift += Math.pow((mean[row] - earlierMean[row]) / spread, 2);
            marginal += Math.pow(Math.log(spread / earlierSpread[row]), 2);
            conditional += Math.pow(Math.log(diagonal / earlierDiagonal[row]), 2);
            earlierMean[row] = mean[row];
            earlierSpread[row] = spread;
            earlierDiagonal[row] = diagonal;
        }
        if (status[LAST_LOOK] > 0) {
            status[CHANGE] = Math.sqrt(Math.max(shift, Math.max(marginal, conditional)) / mean.length);
        }
        status[LAST_LOOK] = (double) iteration;
        return true;
    }
}

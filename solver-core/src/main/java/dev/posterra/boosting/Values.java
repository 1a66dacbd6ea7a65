package dev.posterra.boosting;

import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import java.util.Arrays;

/**
 * What the target says of a list of points.
 *
 * @param logDensities −∞ for any that is not finite
 * @param chiSquaredPerDatum the mean over the others, or NaN if there are none
 */
record Values(double[] logDensities, double chiSquaredPerDatum) {
    private static final int BATCH = 16;

    /** Writes point number {@code index}. */
    interface Points {
        void write(int index, double[] theta);
    }

    static Values of(Target target, int count, Points points) {
        Batch batch = Batch.ofValues(BATCH, target.dimension());
        double[] logDensities = new double[count];
        double misfit = 0;
        int solved = 0;
        for (int first = 0; first < count; first += BATCH) {
            batch.resize(Math.min(BATCH, count - first));
            for (int s = 0; s < batch.size(); s++) {
                points.write(first + s, batch.point(s));
            }
            target.evaluate(batch);
            for (int s = 0; s < batch.size(); s++) {
                boolean finite = Double.isFinite(batch.logDensity(s));
                logDensities[first + s] = finite ? batch.logDensity(s) : Double.NEGATIVE_INFINITY;
                misfit += finite ? batch.chiSquaredPerDatum(s) : 0;
                solved += finite ? 1 : 0;
            }
        }
        return new Values(logDensities, misfit / solved);
    }

    boolean anySolved() {
        return Arrays.stream(logDensities).anyMatch(Double::isFinite);
    }
}

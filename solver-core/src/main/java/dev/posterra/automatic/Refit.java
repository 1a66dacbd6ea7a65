package dev.posterra.automatic;

import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.mixture.MixtureFit;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.prior.Prior;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives an ensemble a parametric form with its means and spreads in unconstrained space. Where the first fit was of full
 * rank, that is a mixture fitted to the samples. Otherwise it is the first fit, shifted and scaled, whose correlations
 * are only as good as they were: its samples fit the data worse than the chains' do.
 */
final class Refit {
    private static final int MOST_POINTS = 4000;
    private static final int MOST_VALUES = 1 << 23;
    private static final int LEAST_POINTS = 64;
    /** For each dimension, for a covariance. */
    private static final int POINTS_FOR_COVARIANCE = 4;

    private Refit() {}

    static Ensemble addTo(Ensemble ensemble, GaussianPosterior first, long seed) {
        Prior prior = ensemble.prior();
        int dimension = prior.dimension();
        double[][] points = unconstrained(ensemble);
        if (points.length < 2) {
            return ensemble.withFit(first);
        }
        boolean full = first.pattern().entryCount() == (long) dimension * (dimension + 1) / 2;
        return ensemble.withFit(
                full && points.length >= POINTS_FOR_COVARIANCE * dimension
                        ? MixtureFit.of(prior, points, seed)
                        : rescaled(first, points));
    }

    /** Evenly spread samples, but for those that were rounded onto a bound. */
    private static double[][] unconstrained(Ensemble ensemble) {
        Prior prior = ensemble.prior();
        int stored = ensemble.table().count();
        int count = Math.min(stored, Math.max(LEAST_POINTS, Math.min(MOST_POINTS, MOST_VALUES / prior.dimension())));
        SampleTable.Reader reader = ensemble.table().reader();
        double[] model = new double[prior.modelSize()];
        List<double[]> points = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            reader.draw(ensemble.table().spreadRow(k, count), model);
            double[] theta = new double[prior.dimension()];
            if (Double.isFinite(prior.toUnconstrained(model, theta))) {
                points.add(theta);
            }
        }
        return points.toArray(double[][]::new);
    }

    private static GaussianPosterior rescaled(GaussianPosterior first, double[][] points) {
        int dimension = first.prior().dimension();
        SampleSummary wanted = SampleSummary.of(points);
        double[] spreads = first.spreads();
        double[] factor = first.factor();
        int[] rowStarts = first.pattern().rowStarts();
        for (int row = 0; row < dimension; row++) {
            for (int k = rowStarts[row]; k < rowStarts[row + 1] && wanted.std()[row] > 0; k++) {
                factor[k] *= wanted.std()[row] / spreads[row];
            }
        }
        return new GaussianPosterior(first.prior(), first.pattern(), wanted.mean(), factor);
    }
}

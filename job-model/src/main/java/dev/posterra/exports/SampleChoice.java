package dev.posterra.exports;

import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.physics.Field;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.List;

/**
 * The samples that go into a file, as chains of equal length: an ensemble's own, thinned evenly, or a fit's as one.
 *
 * @param source an {@link Ensemble} or a {@link ParametricPosterior}
 */
public record SampleChoice(Posterior source, int chains, int draws, long seed) {
    private static final int USUAL_OF_FIT = 1000;
    private static final int USUAL_OF_STORED = 100_000;
    private static final int USUAL_VALUES = 1 << 24;

    /** Gives sample k, which is draw k / chains of chain k mod chains, and returns its {@link #figures}. */
    interface Reader {
        double[] read(int k, double[] model);
    }

    /** A figure that each sample has. */
    record Figure(String name, String words) {}

    /** How many there are unless the user says. */
    public static int usualCount(Posterior source) {
        int all = source instanceof Ensemble ensemble
                ? Math.min(USUAL_OF_STORED, ensemble.table().count())
                : USUAL_OF_FIT;
        return Math.max(1, Math.min(all, USUAL_VALUES / Field.totalSize(source.fields())));
    }

    /** The count is rounded down to the same number from each chain, but not from some to none. */
    public static SampleChoice of(Posterior source, int count, long seed) {
        int chains = source instanceof Ensemble ensemble ? ensemble.table().chains() : 1;
        return new SampleChoice(source, chains, count == 0 ? 0 : Math.max(1, count / chains), seed);
    }

    int count() {
        return chains * draws;
    }

    /** That they take in a file. */
    public double bytes() {
        return (double) Double.BYTES
                * count()
                * (Field.totalSize(source.fields()) + figures("").size());
    }

    List<Figure> figures(String method) {
        if (!(source instanceof Ensemble)) {
            return List.of(new Figure("lp", "log density of the fit, in the model's own units"));
        }
        return List.of(
                new Figure(
                        "lp",
                        method.equals("rjmcmc")
                                ? "log likelihood"
                                : "log density in unconstrained space, but for a constant"),
                new Figure("chiSquaredPerDatum", "chi-squared per datum"));
    }

    Reader reader() {
        if (source instanceof Ensemble ensemble) {
            SampleTable.Reader rows = ensemble.table().reader();
            return (k, model) -> {
                long row = ensemble.table().spreadRow(k, count());
                rows.draw(row, model);
                return new double[] {rows.logDensity(row), rows.chiSquaredPerDatum(row)};
            };
        }
        // A draw gives its density for little, where inverting a flow to find it would not.
        ParametricPosterior.Draws fit =
                source.fit().orElseThrow().draws(new RandomStream(seed, RandomStream.Purpose.SAMPLING));
        Prior prior = source.prior();
        double[] theta = new double[prior.dimension()];
        return (k, model) -> {
            double logDensity = fit.draw(k, theta);
            prior.toModel(theta, model);
            return new double[] {logDensity + prior.toUnconstrained(model, theta)};
        };
    }
}

package dev.posterra.ensemble;

import dev.posterra.Internal;
import dev.posterra.physics.Field;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A posterior that is a table of samples. Its statistics are theirs.
 *
 * @param fit a parametric form of the same posterior, for densities and for more samples than are stored
 */
@Internal
public record Ensemble(
        Prior prior, List<Field> fields, SampleTable table, SampleSummary summary, Optional<ParametricPosterior> fit)
        implements Posterior {
    private static final int MOST_FOR_MISFIT = 1000;

    public Ensemble {
        if (table.count() < 1 || table.modelSize() != Field.totalSize(fields)) {
            throw new IllegalArgumentException("An ensemble needs a sample, with a value for each node of its fields");
        }
        fields = List.copyOf(fields);
    }

    /** Reads the whole table once. */
    public static Ensemble of(Prior prior, List<Field> fields, SampleTable table) {
        return new Ensemble(
                prior,
                fields,
                table,
                SampleSummary.of(table.reader(), table.count(), table.modelSize()),
                Optional.empty());
    }

    public static Ensemble of(Prior prior, SampleTable table) {
        return of(prior, prior.fields(), table);
    }

    public Ensemble withFit(ParametricPosterior fit) {
        return new Ensemble(prior, fields, table, summary, Optional.of(fit));
    }

    /** Over a thousand of the samples at most. */
    public double meanChiSquaredPerDatum() {
        SampleTable.Reader reader = table.reader();
        int count = Math.min(table.count(), MOST_FOR_MISFIT);
        return IntStream.range(0, count)
                        .mapToDouble(k -> reader.chiSquaredPerDatum(table.spreadRow(k, count)))
                        .sum()
                / count;
    }

    /** The stored samples in an order that the seed gives; after those, samples of the fit if there is one. */
    @Override
    public Sampler sampler(long seed) {
        Sampler stored = storedSampler(seed);
        Sampler later = fit.map(known -> known.sampler(seed)).orElse(stored);
        return (index, model) -> (index < table.count() ? stored : later).draw(index, model);
    }

    /** Every stored sample once, in an order that the seed gives, and then again in that order. */
    public Sampler storedSampler(long seed) {
        RandomStream random = new RandomStream(seed, RandomStream.Purpose.SAMPLING).at(2, 0);
        int[] order = new int[table.count()];
        for (int k = 0; k < order.length; k++) {
            int other = random.nextInt(k + 1);
            order[k] = order[other];
            order[other] = k;
        }
        SampleTable.Reader reader = table.reader();
        return (index, model) -> reader.draw(order[(int) (index % order.length)], model);
    }

    @Override
    public Statistics statistics(double... probabilities) {
        return summary.statistics(table.reader(), probabilities);
    }
}

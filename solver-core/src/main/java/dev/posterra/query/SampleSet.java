package dev.posterra.query;

import dev.posterra.diagnostics.Mixing;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.region.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.Stream;

/**
 * Some samples of a posterior, which can be gone through any number of times, and of which one is held at a time.
 *
 * @param chains sample k is of chain k mod {@code chains}; 0 if they are independent draws
 * @param source gives a sampler that writes at least the places that it is asked for
 */
public record SampleSet(int count, int chains, int modelSize, Function<int[], Posterior.Sampler> source) {
    /** Sees each sample in turn. The array is used again for the next. */
    public interface Visitor {
        void visit(int sample, double[] model);
    }

    /** The first samples that a seed gives. */
    public static SampleSet drawn(ParametricPosterior posterior, long seed, int count) {
        return new SampleSet(count, 0, posterior.prior().modelSize(), places -> posterior.sampler(seed, places));
    }

    /** All the stored samples in the order of their making, or {@code most} that are spread evenly among them. */
    public static SampleSet stored(Ensemble ensemble, int most) {
        SampleTable table = ensemble.table();
        int count = Math.min(most, table.count());
        return new SampleSet(count, table.chains(), table.modelSize(), places -> {
            SampleTable.Reader reader = table.reader();
            return (index, model) -> reader.draw(table.spreadRow((int) index, count), model);
        });
    }

    /** The watcher hears the number of each sample before it is drawn, and may throw to end the work. */
    public SampleSet watchedBy(LongConsumer watcher) {
        return new SampleSet(count, chains, modelSize, source.andThen(sampler -> (index, model) -> {
            watcher.accept(index);
            sampler.draw(index, model);
        }));
    }

    public boolean isStored() {
        return chains > 0;
    }

    public void forEach(int[] places, Visitor visitor) {
        Posterior.Sampler sampler = source.apply(places);
        double[] model = new double[modelSize];
        for (int sample = 0; sample < count; sample++) {
            sampler.draw(sample, model);
            visitor.visit(sample, model);
        }
    }

    /** Goes through the samples for some selections at once. */
    public void forEach(List<? extends Selection> selections, Visitor visitor) {
        forEach(
                selections.stream()
                        .flatMapToInt(selection -> Arrays.stream(selection.places()))
                        .toArray(),
                visitor);
    }

    /** For each node of the selections in turn, its value in every sample. */
    public double[][] series(Selection... selections) {
        double[][] read = Stream.of(selections)
                .map(selection -> new double[selection.size()])
                .toArray(double[][]::new);
        double[][] series =
                new double[Stream.of(selections).mapToInt(Selection::size).sum()][count];
        forEach(List.of(selections), (sample, model) -> {
            int row = 0;
            for (int k = 0; k < selections.length; k++) {
                selections[k].read(model, read[k]);
                for (double value : read[k]) {
                    series[row++][sample] = value;
                }
            }
        });
        return series;
    }

    /** How many independent samples would give the mean of a series as well as these do. */
    public double effectiveCount(double[] series) {
        if (!isStored()) {
            return count;
        }
        if (count / chains < Mixing.LEAST_LENGTH) {
            // Too short to tell, so each chain counts once. A single one is a set of particles.
            return chains == 1 ? count : Math.min(count, chains);
        }
        double effective =
                new Mixing.Meter(chains, count / chains).measure(series).bulkEss();
        return Double.isNaN(effective) ? count : Math.min(count, effective);
    }
}

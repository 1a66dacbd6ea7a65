package dev.posterra.query;

import dev.posterra.Internal;
import dev.posterra.diagnostics.Mixing;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.region.Selection;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Some samples of a posterior, which can be gone through any number of times, and of which one is held at a time. */
public final class SampleSet {
    private final int count;

    /** Sample k is of chain k mod this; 0 if they are independent draws. */
    private final int chains;

    private final int modelSize;

    /** Gives a sampler that writes at least the places that it is asked for. */
    private final Function<int[], Posterior.Sampler> source;

    /** Sees each sample in turn. The array is used again for the next. */
    public interface Visitor {
        void visit(int sample, double[] model);
    }

    private SampleSet(int count, int chains, int modelSize, Function<int[], Posterior.Sampler> source) {
        this.count = count;
        this.chains = chains;
        this.modelSize = modelSize;
        this.source = source;
    }

    /**
     * Of chains or particles, the stored samples, or {@code most} that are spread evenly among them. Of a fit, the first
     * {@code most} that the seed gives.
     */
    public static SampleSet of(Posterior posterior, int most, long seed) {
        if (most < 1) {
            throw new IllegalArgumentException("A set needs at least one sample, not " + most);
        }
        return posterior instanceof Ensemble ensemble ? stored(ensemble, most) : drawn(posterior, seed, most);
    }

    /** The first samples that a seed gives. */
    @Internal
    public static SampleSet drawn(Posterior posterior, long seed, int count) {
        return new SampleSet(count, 0, Field.totalSize(posterior.fields()), places -> posterior.sampler(seed, places));
    }

    /** All the stored samples in the order of their making, or {@code most} that are spread evenly among them. */
    @Internal
    public static SampleSet stored(Ensemble ensemble, int most) {
        SampleTable table = ensemble.table();
        int count = Math.min(most, table.count());
        return new SampleSet(count, table.chains(), table.modelSize(), places -> {
            SampleTable.Reader reader = table.reader();
            return (index, model) -> reader.draw(table.spreadRow((int) index, count), model);
        });
    }

    /** The watcher hears the number of each sample before it is drawn, and may throw to end the work. */
    @Internal
    public SampleSet watchedBy(LongConsumer watcher) {
        return new SampleSet(count, chains, modelSize, source.andThen(sampler -> (index, model) -> {
            watcher.accept(index);
            sampler.draw(index, model);
        }));
    }

    public int count() {
        return count;
    }

    @Internal
    public boolean isStored() {
        return chains > 0;
    }

    /** The places of a whole model. */
    @Internal
    public int[] allPlaces() {
        return IntStream.range(0, modelSize).toArray();
    }

    /** Goes through the samples, each a whole model. */
    public void forEach(Visitor visitor) {
        forEach(allPlaces(), visitor);
    }

    @Internal
    public void forEach(int[] places, Visitor visitor) {
        Posterior.Sampler sampler = source.apply(places);
        double[] model = new double[modelSize];
        for (int sample = 0; sample < count; sample++) {
            sampler.draw(sample, model);
            visitor.visit(sample, model);
        }
    }

    /** Goes through the samples for some selections at once. */
    void forEach(List<? extends Selection> selections, Visitor visitor) {
        forEach(
                selections.stream()
                        .flatMapToInt(selection -> Arrays.stream(selection.places()))
                        .toArray(),
                visitor);
    }

    /** For each node of the selections in turn, its value in every sample. */
    @Internal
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
    @Internal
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

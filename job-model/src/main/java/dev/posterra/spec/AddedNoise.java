package dev.posterra.spec;

import dev.posterra.documents.Node;
import dev.posterra.problems.DataRows;
import dev.posterra.random.RandomStream;
import dev.posterra.tables.Layout;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** Errors that a simulation adds to its predictions, of the kind and size that its {@code noise} describes. */
public final class AddedNoise {
    private final NoiseSpec spec;
    private final DataRows data;
    /** For each row; of a relative noise, its share. */
    private final double[] unitSigmas;

    private final long seed;

    private AddedNoise(NoiseSpec spec, DataRows data, double[] unitSigmas, long seed) {
        this.unitSigmas = unitSigmas;
        this.spec = spec;
        this.data = data;
        this.seed = seed;
    }

    /** Reads {@code addNoise} and {@code seed}. */
    static Optional<AddedNoise> read(Node root, Optional<DataRows> data) {
        boolean wanted = root.at("addNoise").orDefault(false).bool();
        long seed = Setting.readSeed(root);
        return data.filter(any -> wanted)
                .flatMap(rows -> NoiseSpec.read(root.at("noise"), rows)
                        .flatMap(spec ->
                                spec.sigmas(rows, ones(rows)).map(sigmas -> new AddedNoise(spec, rows, sigmas, seed))));
    }

    private static double[] ones(DataRows data) {
        return DoubleStream.generate(() -> 1).limit(data.table().rowCount()).toArray();
    }

    /** Changes the predictions, and returns each row's sigma. A row that was not predicted, or is zero, may have none. */
    double[] addTo(double[] predicted) {
        int length = predicted.length / data.table().rowCount();
        double[] sizes = data.layout().equals(Layout.TRACES)
                ? TraceNoise.sizes(
                        spec, TraceNoise.peaks(predicted, length), data.table().rowCount())
                : predicted;
        double[] sigma = unitSigmas.clone();
        RandomStream random = new RandomStream(seed, RandomStream.Purpose.DIAGNOSTICS);
        for (int row = 0; row < sigma.length; row++) {
            sigma[row] *= spec.isRelative() ? Math.abs(sizes[row]) : 1;
            random.at(-1, row);
            for (int k = row * length; k < (row + 1) * length; k++) {
                predicted[k] += sigma[row] * next(random);
            }
        }
        return sigma;
    }

    /** Student-t by Bailey's polar method. */
    private double next(RandomStream random) {
        double degrees = spec.degreesOfFreedom();
        return Double.isInfinite(degrees)
                ? random.nextNormal()
                : Math.sqrt(degrees * Math.expm1(-2 / degrees * Math.log(random.nextUniform())))
                        * Math.cos(2 * Math.PI * random.nextUniform());
    }
}

package dev.posterra.runner;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.posterior.Posterior;
import dev.posterra.tables.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** What samples of a posterior predict for each datum, to show beside the observed value. */
final class Predictions {
    private static final int MOST_SAMPLES = 100;

    private Predictions() {}

    /** The data with the columns of {@link PosteriorFile#PREDICTED}, unless no sample was solved before abandonment. */
    static Table addTo(
            Table data, Posterior posterior, Physics physics, long seed, int samples, BooleanSupplier abandoned) {
        if (abandoned.getAsBoolean()) {
            return data;
        }
        Physics.Solver solver = physics.newSolver();
        Posterior.Sampler sampler = posterior.sampler(seed);
        double[] model = new double[Field.totalSize(posterior.fields())];
        List<double[]> solved = new ArrayList<>();
        try {
            for (int k = 0; k < Math.min(samples, MOST_SAMPLES) && !abandoned.getAsBoolean(); k++) {
                sampler.draw(k, model);
                Optional.of(physics.predict(solver, model))
                        .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
                        .ifPresent(solved::add);
            }
        } catch (CancellationException outOfTime) {
            // Those solved so far will do.
        }
        Table table = data;
        for (int k = 0; k < PosteriorFile.PREDICTED.size() && !solved.isEmpty(); k++) {
            int rank = (int) Math.round((0.05 + 0.45 * k) * (solved.size() - 1));
            table = table.with(
                    PosteriorFile.PREDICTED.get(k),
                    IntStream.range(0, data.rowCount())
                            .mapToDouble(row -> solved.stream()
                                    .mapToDouble(values -> values[row])
                                    .sorted()
                                    .toArray()[rank])
                            .toArray());
        }
        return table;
    }
}

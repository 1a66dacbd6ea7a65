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

/** What samples of a posterior predict for each datum, to show beside the observed value. */
final class Predictions {
    private static final int MOST_SAMPLES = 100;
    private static final double[] PROBABILITIES = {0.05, 0.5, 0.95};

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
        return solved.isEmpty() ? data : withQuantiles(data, solved);
    }

    private static Table withQuantiles(Table data, List<double[]> solved) {
        double[][] quantiles = new double[PROBABILITIES.length][data.rowCount()];
        double[] ofRow = new double[solved.size()];
        for (int row = 0; row < data.rowCount(); row++) {
            for (int k = 0; k < ofRow.length; k++) {
                ofRow[k] = solved.get(k)[row];
            }
            Arrays.sort(ofRow);
            for (int q = 0; q < PROBABILITIES.length; q++) {
                quantiles[q][row] = ofRow[(int) Math.round(PROBABILITIES[q] * (ofRow.length - 1))];
            }
        }
        Table table = data;
        for (int q = 0; q < PROBABILITIES.length; q++) {
            table = table.with(PosteriorFile.PREDICTED.get(q), quantiles[q]);
        }
        return table;
    }
}

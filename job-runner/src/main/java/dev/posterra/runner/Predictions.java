package dev.posterra.runner;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.density.Noise;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.posterior.Posterior;
import dev.posterra.problems.Recording;
import dev.posterra.spec.JobSpec;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** What samples of a posterior predict, to show beside what was observed. Of waveforms, only some traces are kept. */
final class Predictions {
    private static final int MOST_SAMPLES = 100;
    private static final int MOST_SAMPLES_OF_SHOTS = 20;
    private static final int MOST_SHOTS = 3;
    private static final int MOST_VALUES_PER_SHOT = 100_000;
    private static final double[] PROBABILITIES = {0.05, 0.5, 0.95};

    /** Some of the data that one part of the physics gives, by their places in its answer and in the table. */
    private record Pick(int part, int[] from, int[] to) {}

    private Predictions() {}

    /** The data with their sigma, and with {@link PosteriorFile#PREDICTED} if any sample was solved before abandonment. */
    static Table beside(JobSpec spec, Posterior posterior, Physics physics, int samples, BooleanSupplier abandoned) {
        Table table = spec.data().with(Layout.SIGMA, spec.noise().sigmas());
        List<Pick> picks = new ArrayList<>();
        Function<double[], Table.Column> column = Table.Numbers::new;
        int most = MOST_SAMPLES;
        if (spec.survey() instanceof Recording recording) {
            Axis time = recording.time();
            column = values -> Table.Traces.of(time.count(), time.start(), time.step(), values);
            int[] rows = pickTraces(recording, spec.noise(), picks);
            double[] observed = Arrays.stream(rows)
                    .flatMap(row -> IntStream.range(row * time.count(), (row + 1) * time.count()))
                    .mapToDouble(spec.noise()::observed)
                    .toArray();
            table = table.select(rows).with(Layout.TRACES.observed(), column.apply(observed));
            most = MOST_SAMPLES_OF_SHOTS;
        } else {
            for (int part = 0; part < physics.partCount(); part++) {
                int[] rows = physics.dataIndices(part);
                picks.add(new Pick(part, IntStream.range(0, rows.length).toArray(), rows));
            }
        }
        List<double[]> solved = solve(posterior, spec.seed(), Math.min(samples, most), physics, picks, abandoned);
        for (int q = 0; q < PROBABILITIES.length && !solved.isEmpty(); q++) {
            table = table.with(PosteriorFile.PREDICTED.get(q), column.apply(quantiles(solved, PROBABILITIES[q])));
        }
        return table;
    }

    /** Evenly spread traces of evenly spread shots, among those that the likelihood uses. Returns their rows. */
    private static int[] pickTraces(Recording recording, Noise noise, List<Pick> picks) {
        int length = recording.time().count();
        int[] shots = IntStream.range(0, recording.shotCount())
                .filter(shot -> Arrays.stream(recording.rowsOf(shot)).anyMatch(noise::uses))
                .toArray();
        IntStream.Builder kept = IntStream.builder();
        int filled = 0;
        for (int shot : spread(shots, MOST_SHOTS)) {
            int[] rows = recording.rowsOf(shot);
            int[] receivers = spread(
                    IntStream.range(0, rows.length)
                            .filter(k -> noise.uses(rows[k]))
                            .toArray(),
                    Math.max(1, MOST_VALUES_PER_SHOT / length));
            Arrays.stream(receivers).forEach(k -> kept.add(rows[k]));
            int[] from = Arrays.stream(receivers)
                    .flatMap(k -> IntStream.range(k * length, (k + 1) * length))
                    .toArray();
            picks.add(new Pick(
                    shot, from, IntStream.range(filled, filled + from.length).toArray()));
            filled += from.length;
        }
        return kept.build().toArray();
    }

    private static int[] spread(int[] all, int most) {
        int count = Math.min(most, all.length);
        return IntStream.range(0, count)
                .map(k -> all[(int) ((k + 0.5) * all.length / count)])
                .toArray();
    }

    private static List<double[]> solve(
            Posterior posterior, long seed, int samples, Physics physics, List<Pick> picks, BooleanSupplier abandoned) {
        List<double[]> solved = new ArrayList<>();
        if (abandoned.getAsBoolean()) {
            return solved;
        }
        Physics.Solver solver = physics.newSolver();
        Posterior.Sampler sampler = posterior.sampler(seed);
        double[] model = new double[Field.totalSize(posterior.fields())];
        double[] ofPart = new double
                [picks.stream()
                        .mapToInt(pick -> physics.dataIndices(pick.part).length)
                        .max()
                        .orElseThrow()];
        try {
            for (int k = 0; k < samples && !abandoned.getAsBoolean(); k++) {
                sampler.draw(k, model);
                double[] values = new double
                        [picks.stream().mapToInt(pick -> pick.to.length).sum()];
                for (Pick pick : picks) {
                    solver.predict(pick.part, model, ofPart);
                    for (int i = 0; i < pick.to.length; i++) {
                        values[pick.to[i]] = ofPart[pick.from[i]];
                    }
                }
                if (Arrays.stream(values).allMatch(Double::isFinite)) {
                    solved.add(values);
                }
            }
        } catch (CancellationException outOfTime) {
            // Those solved so far will do.
        }
        return solved;
    }

    private static double[] quantiles(List<double[]> solved, double probability) {
        double[] quantiles = new double[solved.get(0).length];
        double[] ofDatum = new double[solved.size()];
        for (int datum = 0; datum < quantiles.length; datum++) {
            for (int k = 0; k < ofDatum.length; k++) {
                ofDatum[k] = solved.get(k)[datum];
            }
            Arrays.sort(ofDatum);
            quantiles[datum] = ofDatum[(int) Math.round(probability * (ofDatum.length - 1))];
        }
        return quantiles;
    }
}

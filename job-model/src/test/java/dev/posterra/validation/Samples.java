package dev.posterra.validation;

import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.KeptSamples;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.questions.Interrogation;
import dev.posterra.questions.Subject;
import dev.posterra.testing.Specs;
import java.time.Duration;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What the papers read off a posterior's samples. */
final class Samples {
    private static final int COUNT = 2000;

    private Samples() {}

    static JsonNode ask(Posterior posterior, String lengthUnit, String question) {
        return Interrogation.ask(Specs.json(question), new Subject(posterior, lengthUnit, Duration.ofMinutes(1)))
                .summary()
                .retain("answer", "std", "quantiles", "threshold", "separation");
    }

    /** Between each of some places and the one {@code lag} further on, as a mean over them. */
    static double correlation(Posterior posterior, IntStream chosen, int lag) {
        double[][] models = draw(posterior);
        SampleSummary summary = SampleSummary.of(models);
        return chosen.mapToDouble(i -> Stream.of(models)
                                .mapToDouble(model ->
                                        (model[i] - summary.mean()[i]) * (model[i + lag] - summary.mean()[i + lag]))
                                .sum()
                        / ((models.length - 1) * summary.std()[i] * summary.std()[i + lag]))
                .average()
                .orElseThrow();
    }

    /** A posterior with the same fields, of which every sample is this model. */
    static Posterior certainOf(double[] model, Posterior like) {
        return changed(like, sample -> model);
    }

    /**
     * The velocity that a map of B-spline control points has at its nodes, which is what the waves meet. It weighs each
     * node and its neighbours by 1, 4 and 1 along both axes.
     */
    static Posterior onTheSpline(Posterior posterior) {
        int rows = posterior.fields().get(0).grid().axis(0).count();
        int columns = posterior.fields().get(0).grid().axis(1).count();
        return changed(posterior, sample -> {
            double[] values = sample.clone();
            for (int node = 0; node < rows * columns; node++) {
                values[node] = 0;
                for (int up = -1; up <= 1; up++) {
                    for (int across = -1; across <= 1; across++) {
                        int row = Math.max(0, Math.min(rows - 1, node / columns + up));
                        int column = Math.max(0, Math.min(columns - 1, node % columns + across));
                        values[node] += (up == 0 ? 4 : 1) * (across == 0 ? 4 : 1) * sample[row * columns + column] / 36;
                    }
                }
            }
            return values;
        });
    }

    private static double[][] draw(Posterior posterior) {
        int count = posterior instanceof Ensemble ensemble
                ? Math.min(COUNT, ensemble.table().count())
                : COUNT;
        double[][] models = new double[count][Field.totalSize(posterior.fields())];
        Posterior.Sampler sampler = posterior.sampler(1);
        for (int k = 0; k < count; k++) {
            sampler.draw(k, models[k]);
        }
        return models;
    }

    private static Posterior changed(Posterior posterior, UnaryOperator<double[]> change) {
        double[][] models = draw(posterior);
        KeptSamples kept = new KeptSamples(BlockStore.inMemory(), models[0].length, 1, models.length);
        for (double[] model : models) {
            kept.add(new Unsolved(change.apply(model)));
        }
        return Ensemble.of(posterior.prior(), posterior.fields(), kept.table());
    }

    private record Unsolved(double[] values) implements KeptSamples.Round {
        @Override
        public void model(int chain, double[] out) {
            System.arraycopy(values, 0, out, 0, values.length);
        }

        @Override
        public double logDensity(int chain) {
            return Double.NaN;
        }

        @Override
        public double chiSquaredPerDatum(int chain) {
            return Double.NaN;
        }
    }
}

package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.physics.Physics;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Prior;
import dev.posterra.problems.Survey;
import dev.posterra.random.RandomStream;
import dev.posterra.spec.Environment;
import dev.posterra.spec.Inverted;
import dev.posterra.spec.JobSpec;
import dev.posterra.testing.Specs;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman 2018): with the truth drawn from the prior
 * and the data from the truth, the truth's rank among a right posterior's samples is uniform.
 */
class CalibrationTest {
    private static final int BINS = 5;
    private static final int SAMPLES = 99;
    private static final double[] SPACINGS =
            IntStream.range(0, 16).mapToDouble(k -> Math.pow(10, k / 6.0)).toArray();

    private static JobSpec job(String method, String hyperparameters, double[] observed, double[] sigma, long seed) {
        ObjectNode spec = Specs.json("""
                {'problem': {'type': 'sounding', 'lengthUnit': 'm', 'layers': 3},
                 'prior': {'thickness': {'type': 'log-uniform', 'lower': 1, 'upper': 30},
                           'resistivity': {'type': 'log-uniform', 'lower': 10, 'upper': 1000},
                           'noiseScale': {'type': 'log-uniform', 'lower': 0.5, 'upper': 2}}}""");
        ArrayNode rows =
                spec.put("method", method).put("seed", seed).putObject("data").putArray("rows");
        for (int k = 0; k < SPACINGS.length; k++) {
            rows.addObject()
                    .put("ab2", SPACINGS[k])
                    .put("mn2", SPACINGS[k] / 5)
                    .put("apparentResistivity", observed[k])
                    .put("sigma", sigma[k]);
        }
        return JobSpec.read(
                spec.set("hyperparameters", Specs.json(hyperparameters)),
                new Environment(id -> Optional.empty(), 1_000_000_000, 2));
    }

    /** The smallest p-value of any parameter's histogram of ranks, times the number of parameters. */
    private static double flatness(String method, String hyperparameters, int rounds) {
        // The errors must not depend on the truth, or the likelihood would not be the one that made the data.
        double[] sigma = Arrays.stream(SPACINGS).map(any -> 1).toArray();
        JobSpec template = job(method, hyperparameters, sigma, sigma, 1);
        Prior prior = template.prior();
        Physics physics = template.survey().physics(Survey.Use.SIMULATION, () -> false);
        RandomStream random = new RandomStream(7, RandomStream.Purpose.DIAGNOSTICS);
        int[][] histograms = new int[prior.modelSize()][BINS];
        double[] sample = new double[prior.modelSize()];
        for (int round = 0; round < rounds; round++) {
            double[] truth = prior.draw(random, round);
            double[] observed = Arrays.stream(physics.predict(truth))
                    .map(value -> value + truth[truth.length - 1] * random.nextNormal())
                    .toArray();
            Posterior.Sampler sampler = Inverted.of(job(method, hyperparameters, observed, sigma, round))
                    .posterior()
                    .sampler(1);
            int[] ranks = new int[sample.length];
            for (int k = 0; k < SAMPLES; k++) {
                sampler.draw(k, sample);
                Arrays.setAll(ranks, i -> ranks[i] + (sample[i] < truth[i] ? 1 : 0));
            }
            IntStream.range(0, ranks.length).forEach(i -> histograms[i][ranks[i] * BINS / (SAMPLES + 1)]++);
        }
        double expected = (double) rounds / BINS;
        double[] pValues = Stream.of(histograms)
                .mapToDouble(counts -> Arrays.stream(counts)
                        .mapToDouble(count -> Math.pow(count - expected, 2) / expected)
                        .sum())
                .map(chiSquared -> 1 - new ChiSquaredDistribution(BINS - 1).cumulativeProbability(chiSquared))
                .toArray();
        System.out.printf(
                "%s %s: ranks %s, p-values %s%n",
                method, hyperparameters, Arrays.deepToString(histograms), Arrays.toString(pValues));
        return Arrays.stream(pValues).min().orElseThrow() * pValues.length;
    }

    @Test
    void autoOnASmallBudgetIsCalibratedWhereMeanFieldIsNot() {
        assertThat(flatness("auto", "{'budget': {'gradients': 30000}}", 50)).isGreaterThan(0.01);
        assertThat(flatness("advi-meanfield", "{'iterations': 3000}", 50)).isLessThan(0.001);
    }

    @Tag("validation")
    @Test
    void autoIsCalibrated() {
        assertThat(flatness("auto", "{}", 100)).isGreaterThan(0.01);
    }
}

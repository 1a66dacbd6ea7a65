package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.posterior.Posterior;
import dev.posterra.problems.ExternalModels;
import dev.posterra.spec.Earlier;
import dev.posterra.spec.Environment;
import dev.posterra.spec.Inverted;
import dev.posterra.spec.JobSpec;
import dev.posterra.spec.WaveformExample;
import dev.posterra.testing.Specs;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Zhao and Curtis's waveform inversions and their two interrogations, on the 2-D example. */
@Tag("validation")
class ReservoirTest {
    private static final int ACROSS = 64;
    private static final int WATER = 5 * ACROSS;

    private static final String BODY = """
            'region': {'z': [240, 400], 'x': [400, 860]},
            'threshold': {'inside': [{'z': 300, 'x': 540}, {'z': 320, 'x': 620}, {'z': 300, 'x': 720}],
                          'outside': [{'z': 320, 'x': 400}, {'z': 400, 'x': 620}, {'z': 320, 'x': 860}]}""";

    /** The paper's Table 2, as the manual corrects it. */
    private static final String SLEIPNER = """
            'rock': {'mineralBulkModulus': {'mean': 39.3, 'std': 1.41}, 'dryBulkModulus': {'mean': 2.56, 'std': 0.08},
              'dryShearModulus': {'mean': 0.81, 'std': 0.024}, 'waterBulkModulus': {'mean': 2.31, 'std': 0.07},
              'co2BulkModulus': {'mean': 0.08, 'std': 0.04}, 'mineralDensity': {'mean': 2.664, 'std': 0.003},
              'waterDensity': {'mean': 1.03, 'std': 0.02}, 'co2Density': {'mean': 0.7, 'std': 0.077},
              'porosity': {'mean': 0.3, 'std': 0.02}}""";

    private static final String AREA = "{'type': 'body-size', " + BODY + "}";
    private static final String CO2 = "{'type': 'co2-volume', " + BODY + ", " + SLEIPNER + "}";

    private final double[] truth = WaveformExample.RESERVOIR.truth();

    /** A posterior's answer to a question, and the true model's. */
    private record Reply(JsonNode found, double truth) {
        boolean holdsTheTruth() {
            return found.at("/quantiles/0.05").asDouble() <= truth
                    && truth <= found.at("/quantiles/0.95").asDouble();
        }
    }

    private record Findings(double chiSquared, Recovery image, double verticalCorrelation, Reply area, Reply co2) {}

    private IntStream ground() {
        return IntStream.range(WATER, truth.length);
    }

    private Reply ask(Posterior posterior, String question) {
        return new Reply(
                Samples.ask(posterior, "m", question),
                Samples.ask(Samples.certainOf(truth, posterior), "m", question)
                        .path("answer")
                        .asDouble());
    }

    private double verticalCorrelation(Posterior posterior, int rows) {
        return Samples.correlation(posterior, ground().filter(i -> i + rows * ACROSS < truth.length), rows * ACROSS);
    }

    private static JobSpec job(String method, String hyperparameters) {
        return WaveformExample.RESERVOIR.read(spec -> spec.put("method", method)
                .set("hyperparameters", Specs.json(hyperparameters).put("shotsPerIteration", 2)));
    }

    private Findings invert(String method, String hyperparameters) {
        Inverted result = Inverted.of(job(method, hyperparameters));
        Posterior posterior = result.posterior();
        Findings found = new Findings(
                result.chiSquaredPerDatum(),
                Recovery.of(posterior, truth, ground()),
                verticalCorrelation(posterior, 1),
                ask(posterior, AREA),
                ask(posterior, CO2));
        System.out.printf(
                "reservoir, %s: %s%n  %s%n  vertical correlation %.3f, and %.3f two nodes apart%n  area %s%n  CO2 %s%n",
                method,
                result,
                found.image,
                found.verticalCorrelation,
                verticalCorrelation(posterior, 2),
                found.area,
                found.co2);
        assertThat(found.chiSquared).isLessThan(1.2);
        return found;
    }

    private static void assertSound(Findings found) {
        assertThat(found.image.medianStd()).isGreaterThan(180);
        assertThat(found.image.withinThreeStds()).isGreaterThan(0.99);
        assertThat(found.verticalCorrelation).isLessThan(-0.1);
        assertThat(found.co2.holdsTheTruth()).isTrue();
    }

    private static void assertSoundWithItsArea(Findings found) {
        assertSound(found);
        assertThat(found.area.holdsTheTruth()).isTrue();
    }

    private static void assertTooNarrow(Findings found) {
        assertThat(found.image.medianStd()).isLessThan(150);
        assertThat(found.image.withinThreeStds()).isLessThan(0.99);
    }

    @Test
    void meanField() {
        Findings found = invert("advi-meanfield", "{'iterations': 3000}");
        assertTooNarrow(found);
        assertThat(found.verticalCorrelation).isCloseTo(0, within(0.02));
    }

    @Test
    void psvi() {
        assertSoundWithItsArea(invert("psvi", "{'iterations': 3000}"));
    }

    @Test
    void wideKernel() {
        assertSoundWithItsArea(invert("psvi", "{'iterations': 3000, 'kernel': 11}"));
    }

    private Findings boost(String weights) {
        return invert(
                "boosting",
                "{'family': 'advi-meanfield', 'components': 6, 'iterationsPerComponent': 1000, 'weights': '%s'}"
                        .formatted(weights));
    }

    /** The paper's weights follow a formula. */
    @Test
    void boosting() {
        assertThat(boost("empirical").image.medianStd()).isLessThan(180);
    }

    @Test
    void optimisedWeights() {
        assertTooNarrow(boost("optimised"));
    }

    /** The paper's finding on the area is not reproduced: these chains have not mixed, and give too little. */
    @Test
    void ssvgd() {
        assertSound(invert("ssvgd", "{'particles': 6, 'iterations': 4000}"));
    }

    /** The root mean square of a sample's second differences along x. */
    private double roughness(Posterior posterior) {
        double[] sample = new double[truth.length];
        posterior.sampler(1).draw(0, sample);
        return Math.sqrt(ground().filter(i -> i % ACROSS > 0 && i % ACROSS < ACROSS - 1)
                .mapToDouble(i -> Math.pow(sample[i - 1] - 2 * sample[i] + sample[i + 1], 2))
                .average()
                .orElseThrow());
    }

    @Test
    void priorReplacement() {
        UUID id = new UUID(0, 1);
        JobSpec uniform = job("advi-meanfield", "{'iterations': 3000}");
        Earlier earlier = Inverted.toBuildOn(id, uniform);
        ObjectNode spec = Specs.json("{'method': 'advi-meanfield', 'hyperparameters': {'iterations': 3000}}");
        spec.putObject("priorReplacement").put("posterior", id.toString());
        spec.set("prior", uniform.document().path("prior").deepCopy());
        spec.withObject("/prior/velocity/smoothing").put("std", 200);
        Inverted replaced = Inverted.of(JobSpec.read(
                spec,
                new Environment(
                        any -> Optional.of(uniform.data()),
                        any -> Optional.of(earlier),
                        ExternalModels.NONE,
                        2_000_000_000,
                        2)));
        Posterior before = earlier.file().posterior();
        Posterior after = replaced.posterior();
        System.out.printf(
                "reservoir, prior replacement: %.1f s of CPU%n  before: roughness %.0f, %s%n  after: roughness %.0f, %s%n",
                replaced.cpuSeconds(),
                roughness(before),
                Recovery.of(before, truth, ground()),
                roughness(after),
                Recovery.of(after, truth, ground()));
        assertThat(roughness(after)).isLessThan(0.7 * roughness(before));
    }
}

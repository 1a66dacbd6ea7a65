package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.documents.Documents;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Launched;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Problems with answers from other people's code, through the whole stack. */
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class ReferenceCasesIT {
    @TempDir
    static Path folder;

    private static Launched server;
    private static ContractClient api;

    @BeforeAll
    static void start() throws IOException {
        server = Launched.posterra(folder, "serve", "--port", "0", "--data-dir", "data");
        api = server.api();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static JsonNode read(String name, String file) throws IOException {
        return Documents.parseJson(
                Files.readAllBytes(Project.cases().resolve(name).resolve(file)));
    }

    private static ObjectNode spec(String name) throws IOException {
        ObjectNode spec = (ObjectNode) read(name, "job.json");
        String dataset = api.upload(Files.readString(
                Project.cases().resolve(name).resolve(spec.at("/data/file").asString())));
        spec.putObject("data").put("dataset", dataset);
        return spec;
    }

    private static double rms(int count, IntToDoubleFunction term) {
        return Math.sqrt(IntStream.range(0, count)
                        .mapToDouble(term)
                        .map(value -> value * value)
                        .sum()
                / count);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ring", "british-isles"})
    void timesAreNoWorseThanThePeersAtTheSameRefinement(String name) throws IOException {
        ObjectNode request = spec(name).retain("problem", "data");
        for (JsonNode example : read(name, "forward.json")) {
            double[] expected = Specs.numbers(example.path("expectedTimes"));
            request.putObject("model").set("velocity", example.path("model"));
            assertThat(example.path("peerRmsError")).isNotEmpty();
            example.path("peerRmsError").forEachEntry((refinement, peer) -> {
                request.withObject("/problem").put("refinement", Integer.parseInt(refinement));
                double[] times = Specs.numbers(
                        api.post("/v1/simulations", request).json(200).path("predicted"));
                double error = rms(times.length, k -> times[k] / expected[k] - 1);
                System.out.printf(
                        "%s, %s, refinement %s: error %.5f, peer's %s%n",
                        name, example.path("name").asString(), refinement, error, peer);
                assertThat(error).isLessThanOrEqualTo(peer.asDouble());
            });
        }
    }

    @Test
    void theRingIsFittedWellAndSymmetrically() throws IOException {
        String posterior = api.awaitPosterior(api.submit(spec("ring")));
        JsonNode velocity = api.get(posterior + "/statistics").json(200).at("/fields/velocity");
        double[] mean = Specs.numbers(velocity.path("mean"));
        double[] std = Specs.numbers(velocity.path("std"));
        double chiSquared = api.get(posterior)
                .json(200)
                .at("/diagnostics/chiSquaredPerDatum")
                .asDouble();
        DoubleSummaryStatistics outside = IntStream.range(0, 441)
                .filter(k -> Math.hypot(Math.floorDiv(k, 21) - 10, k % 21 - 10) > 10)
                .mapToDouble(k -> std[k])
                .summaryStatistics();
        // A flip, a transposition and a half turn.
        List<IntUnaryOperator> symmetries =
                List.of(k -> k / 21 * 21 + 20 - k % 21, k -> k % 21 * 21 + k / 21, k -> 440 - k);
        ToDoubleFunction<double[]> asymmetry = map -> symmetries.stream()
                .mapToDouble(turn -> rms(441, k -> map[k] - map[turn.applyAsInt(k)]))
                .max()
                .orElseThrow();
        System.out.printf(
                "ring: chi-squared %.3f, centre %.3f, outside %s, asymmetry of mean %.3f and spread %.3f%n",
                chiSquared, mean[220], outside, asymmetry.applyAsDouble(mean), asymmetry.applyAsDouble(std));

        assertThat(chiSquared).isLessThan(1);
        assertThat(mean[220]).isCloseTo(1.2, within(0.1));
        assertThat(outside.getMin()).isGreaterThan(0.68);
        assertThat(outside.getMax()).isLessThan(0.76);
        assertThat(asymmetry.applyAsDouble(mean)).isLessThan(0.05);
        assertThat(asymmetry.applyAsDouble(std)).isLessThan(0.025);
    }

    @Test
    void theBritishIslesShowThePeersGeologyWithABetterFit() throws IOException {
        String posterior = api.awaitPosterior(api.submit(spec("british-isles")));
        JsonNode summary = api.get(posterior).json(200);
        JsonNode peer = read("british-isles", "posterior.json");
        double[] ours =
                smoothedAnomaly(api.get(posterior + "/statistics").json(200).at("/fields/velocity/mean"), peer);
        double[] theirs = smoothedAnomaly(peer.path("mean"), peer);
        double correlation = IntStream.range(0, ours.length)
                        .mapToDouble(k -> ours[k] * theirs[k])
                        .sum()
                / (ours.length * rms(ours.length, k -> ours[k]) * rms(ours.length, k -> theirs[k]));
        System.out.printf("british-isles: %s, correlation %.3f%n", summary.path("diagnostics"), correlation);

        assertThat(summary.at("/diagnostics/chiSquaredPerDatum").asDouble()).isLessThanOrEqualTo(2.66);
        assertThat(correlation).isGreaterThanOrEqualTo(0.8);
        assertThat(summary.path("warnings").toString()).contains("solver's own error", "Set /problem/refinement to");
    }

    /** Only the means: the spreads of these cases are beyond a Gaussian. */
    @ParameterizedTest
    @ValueSource(strings = {"dispersion", "sounding"})
    void fullRankFindsTheMeansOfLongChains(String name) throws IOException {
        String posterior = api.awaitPosterior(api.submit(spec(name).put("method", "advi-fullrank")));
        JsonNode fields = api.get(posterior + "/statistics").json(200).path("fields");
        JsonNode reference = read(name, "posterior.json");
        assertThat(reference.path("parameters")).isNotEmpty();
        for (int k = 0; k < reference.path("parameters").size(); k++) {
            String parameter = reference.path("parameters").get(k).asString();
            assertThat(fields.at("/" + parameter.replace("[", "/mean/").replace("]", ""))
                            .asDouble())
                    .as(parameter)
                    .isCloseTo(
                            reference.path("mean").get(k).asDouble(),
                            within(0.5 * reference.path("std").get(k).asDouble()));
        }
    }

    /** The 3×3 average at the well-covered nodes, less its mean. */
    private static double[] smoothedAnomaly(JsonNode map, JsonNode peer) {
        double[] smoothed = peer.path("wellCovered")
                .valueStream()
                .mapToDouble(node -> IntStream.range(0, 9)
                                .mapToDouble(k -> map.get(node.asInt() + (k / 3 - 1) * 37 + k % 3 - 1)
                                        .asDouble())
                                .sum()
                        / 9)
                .toArray();
        double mean = Arrays.stream(smoothed).sum() / smoothed.length;
        return Arrays.stream(smoothed).map(value -> value - mean).toArray();
    }
}

package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Specs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** From simulated traces to a posterior, and on to the jobs that build on it. */
class WaveformJobTest {
    @RegisterExtension
    static final SharedStack STACK = new SharedStack();

    private static final int MIDDLE = 6 * 16 + 8;

    private static ContractClient api;
    private static JsonNode simulated;
    private static String firstJob;
    private static String first;

    @BeforeAll
    static void simulateAndInvert() {
        api = STACK.api();
        ObjectNode simulation = Specs.waveSimulation().put("addNoise", true).put("store", true);
        simulation.putObject("noise").put("relative", 0.02);
        simulated = api.post("/v1/simulations", simulation).json(200);
        ObjectNode spec = job("psvi", "{'iterations': 400, 'shotsPerIteration': 1}");
        spec.withObject("/problem").put("lowPass", 6);
        firstJob = api.submit(spec);
        first = api.awaitPosterior(firstJob);
    }

    private static ObjectNode job(String method, String hyperparameters) {
        ObjectNode spec = Specs.waveSimulation().retain("problem").put("method", method);
        spec.withObject("/problem").remove("time");
        spec.putObject("data").set("dataset", simulated.path("datasetId"));
        return spec.setAll(Specs.json("{'prior': {'velocity': {'type': 'uniform', 'lower': 1800, 'upper': 2800}},"
                + " 'hyperparameters': " + hyperparameters + "}"));
    }

    private static String idOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private static double statistic(String posterior, String name) {
        return api.get(posterior + "/statistics")
                .json(200)
                .at("/fields/velocity/" + name + "/" + MIDDLE)
                .asDouble();
    }

    @Test
    void storedTracesAreInvertedFromMinibatches() throws IOException {
        assertThat(simulated.path("predicted")).hasSize(15).allMatch(trace -> trace.size() == 60);
        JsonNode summary = api.get(first).json(200);
        assertThat(summary.at("/diagnostics/chiSquaredPerDatum").asDouble()).isBetween(0.6, 1.8);
        assertThat(statistic(first, "mean")).isCloseTo(2000, within(2 * statistic(first, "std")));
        assertThat(summary.path("figures")).hasSize(3);
        for (JsonNode figure : summary.path("figures")) {
            byte[] png =
                    api.get(first + "/figures/" + figure.asString() + ".png").bytes();
            assertThat(ImageIO.read(new ByteArrayInputStream(png)).getWidth()).isGreaterThan(500);
        }
    }

    @Test
    void theirSegyFileGivesTheSameLikelihood() {
        String dataset = simulated.path("datasetId").asString();
        byte[] segy = api.get("/v1/datasets/" + dataset + "/content").bytes();
        String again = api.postBytes("/v1/datasets", segy).json(201).path("id").asString();
        ToDoubleFunction<String> likelihood = id -> api.post(
                        "/v1/simulations",
                        Specs.waveSimulation()
                                .setAll(Specs.json("{'noise': {'relative': 0.02}, 'data': {'dataset': '" + id + "'}}")))
                .json(200)
                .path("logLikelihood")
                .asDouble();
        assertThat(likelihood.applyAsDouble(again)).isPositive().isEqualTo(likelihood.applyAsDouble(dataset));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            psvi  | {'iterations': 100, 'shotsPerIteration': 2}
            ssvgd | {'iterations': 60, 'particles': 6, 'shotsPerIteration': 1}
            """)
    void theWholeBandGoesOnFromTheLowOne(String method, String hyperparameters) {
        ObjectNode spec = job(method, hyperparameters);
        spec.putObject("start").put("posterior", idOf(first));
        String job = api.submit(spec);
        assertThat(api.get(api.awaitPosterior(job))
                        .json(200)
                        .at("/diagnostics/chiSquaredPerDatum")
                        .asDouble())
                .isLessThan(3);
        assertThat(api.get(job + "/history")
                        .json(200)
                        .at("/items/0/chiSquaredPerDatum")
                        .asDouble())
                .isLessThan(api.get(firstJob + "/history")
                                .json(200)
                                .at("/items/0/chiSquaredPerDatum")
                                .asDouble()
                        / 5);
    }

    private static ObjectNode replacement(int iterations) {
        return Specs.json("{'priorReplacement': {'posterior': '" + idOf(first) + "'}, 'method': 'psvi',"
                + " 'prior': {'velocity': {'type': 'uniform', 'lower': 1800, 'upper': 2800, 'smoothing': {'std': 50}}},"
                + " 'hyperparameters': {'iterations': " + iterations + "}}");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 30})
    void aPriorIsReplacedWithNoSimulationOrAFew(int refinement) {
        ObjectNode spec = replacement(1000);
        spec.withObject("/priorReplacement").put("refinementIterations", refinement);
        String posterior = api.awaitPosterior(api.submit(spec));
        JsonNode summary = api.get(posterior).json(200);
        assertThat(summary.at("/diagnostics/gradientEvaluations").asInt()).isEqualTo(2 * refinement);
        assertThat(summary.at("/diagnostics/chiSquaredPerDatum").isNull()).isEqualTo(refinement == 0);
        assertThat(summary.path("figures")).hasSize(refinement == 0 ? 2 : 3);
        assertThat(statistic(posterior, "std")).isLessThan(0.5 * statistic(first, "std"));
    }

    @Test
    void aPosteriorStaysWhileAJobBuildsOnIt() {
        String origin = api.submit(job("advi-meanfield", "{'iterations': 5}"));
        ObjectNode spec = replacement(Specs.ENDLESS);
        spec.withObject("/priorReplacement").put("posterior", idOf(api.awaitPosterior(origin)));
        String job = api.submit(spec);
        assertThat(api.delete(origin).json(409).path("detail").asString()).contains(idOf(job));
        api.post(job + "/cancel").json(200);
        api.awaitEnd(job);
        assertThat(api.delete(origin).status()).isEqualTo(204);
    }
}

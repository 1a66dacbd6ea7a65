package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.archive.Npy;
import dev.posterra.documents.Documents;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Each method from its spec to its posterior and diagnostics. */
class MethodsTest {
    @RegisterExtension
    static final SharedStack STACK = new SharedStack();

    private final ContractClient api = STACK.api();

    @ParameterizedTest
    @ValueSource(strings = {"advi-meanfield", "advi-fullrank", "psvi"})
    void eachMethodFindsTheVelocityAndReportsItsWay(String method) {
        String job = api.submit(Specs.job(3000).put("method", method));
        List<JsonNode> events = api.get(job + "/events")
                .text()
                .lines()
                .filter(line -> line.startsWith("data:"))
                .map(line -> Documents.JSON.readTree(line.substring("data:".length())))
                .toList();
        String posterior = api.awaitPosterior(job);

        JsonNode status = api.get(job).json(200);
        assertThat(events).hasSizeGreaterThan(1).last().isEqualTo(status);
        assertThat(status.at("/progress/gradientEvaluations").asInt()).isEqualTo(6000);
        assertThat(status.path("stopReason").asString()).isEqualTo("iteration-limit");
        assertThat(status.path("warnings").toString().contains("lower bound"))
                .isEqualTo(method.equals("advi-meanfield"));
        JsonNode history = api.get(job + "/history").json(200).path("items");
        JsonNode last = history.get(history.size() - 1);
        assertThat(last.path("iteration").asInt()).isEqualTo(3000);
        assertThat(last.path("objective").asDouble())
                .isGreaterThan(history.get(0).path("objective").asDouble());
        assertThat(api.get(posterior)
                        .json(200)
                        .at("/diagnostics/chiSquaredPerDatum")
                        .asDouble())
                .isBetween(0.2, 1.5);
        JsonNode velocity = api.get(posterior + "/statistics").json(200).at("/fields/velocity");
        assertThat(velocity.at("/mean/17").asDouble()).isCloseTo(Specs.VELOCITY, within(0.25));
        assertThat(velocity.at("/std/0").asDouble())
                .as("a corner keeps the prior's")
                .isCloseTo(3 / Math.sqrt(12), within(0.05));
        assertThat(STACK.objectsOf(job).toFile().list()).containsExactly("attempt-1-posterior.zip");
    }

    @Test
    void aPosteriorsAnswersAgreeWithEachOther() throws IOException {
        ObjectNode spec = Specs.job(500).put("name", "<i>名前</i> 😀 " + "long ".repeat(40));
        double[] upper = IntStream.range(0, Specs.NODES)
                .mapToDouble(node -> node == 3 ? 1 : 4)
                .toArray();
        spec.withObject("/prior/velocity").putPOJO("upper", upper);
        String job = api.submit(spec);
        String posterior = api.awaitPosterior(job);

        byte[] npy = api.get(posterior + "/samples?count=20000&seed=7&field=velocity&format=npy")
                .bytes();
        double[] all = new double[20_000 * Specs.NODES];
        assertThat(npy).hasSize(128 + 8 * all.length);
        Npy.littleEndian(npy).position(128).asDoubleBuffer().get(all);
        JsonNode samples =
                api.get(posterior + "/samples?count=2&seed=7&offset=5").json(200);
        assertThat(Specs.numbers(samples.at("/fields/velocity/1")))
                .isEqualTo(Arrays.copyOfRange(all, 6 * Specs.NODES, 7 * Specs.NODES));
        assertThat(api.get(posterior + "/samples?count=2&seed=8&offset=5").json(200))
                .isNotEqualTo(samples);

        JsonNode statistics =
                api.get(posterior + "/statistics?quantiles=0.05,0.50").json(200).at("/fields/velocity");
        double[] node = IntStream.range(0, 20_000)
                .mapToDouble(k -> all[k * Specs.NODES + 17])
                .sorted()
                .toArray();
        double std = statistics.at("/std/17").asDouble();
        assertThat(statistics.at("/mean/17").asDouble())
                .isCloseTo(Arrays.stream(node).sum() / 20_000, within(0.03 * std));
        assertThat(statistics.at("/quantiles/0.05/17").asDouble()).isCloseTo(node[1000], within(0.06 * std));
        assertThat(statistics.at("/quantiles/0.50/17").asDouble()).isCloseTo(node[10_000], within(0.04 * std));
        assertThat(statistics.at("/std/3").asDouble()).isZero();

        ((ArrayNode) samples.at("/fields/velocity/1")).set(0, 4.5);
        JsonNode densities =
                api.post(posterior + "/log-density", samples).json(200).path("logDensity");
        assertThat(densities.valueStream().map(JsonNode::isNumber)).containsExactly(true, false);
        assertThat(api.post(posterior + "/log-density", Specs.json("{'fields': {'velocity': [[1]]}}"))
                        .errors(422))
                .containsOnlyKeys("/fields/velocity/0");
        assertThat(api.get(posterior + "/samples?count=0&field=vs").errors(400)).containsOnlyKeys("/count", "/field");
        assertThat(api.get(posterior + "/statistics?quantiles=1").errors(400)).containsOnlyKeys("/quantiles");
        STACK.assertFigures(posterior, "mean", "std", "fit");

        assertThat(api.delete(job).status()).isEqualTo(204);
        assertThat(api.get(posterior + "/samples").status()).isEqualTo(404);
        assertThat(STACK.objectsOf(job)).doesNotExist();
    }

    private static ObjectNode job(String method, String hyperparameters) {
        return Specs.job(1).put("method", method).set("hyperparameters", Specs.json(hyperparameters));
    }

    @Test
    void aFitStopsOnceItHasConverged() {
        JsonNode diagnostics = api.get(api.awaitPosterior(api.submit(job("advi-fullrank", "{}"))))
                .json(200)
                .path("diagnostics");
        assertThat(diagnostics.path("stopReason").asString()).isEqualTo("converged");
        assertThat(diagnostics.path("change").asDouble()).isBetween(0.0, 0.05);
        assertThat(diagnostics.path("paretoK").isNumber()).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            flow       | {'iterations': 800, 'layers': ['spline-coupling', {'type': 'planar', 'count': 2}, 'linear']} | parametric | elbo
            boosting   | {'components': 2, 'iterationsPerComponent': 800} | parametric | components
            svgd       | {'particles': 30, 'iterations': 200}             | ensemble   | change
            ssvgd      | {'particles': 6, 'iterations': 1000}             | ensemble   | rHat
            metropolis | {'chains': 2, 'iterations': 8000}                | ensemble   | acceptanceRate
            nuts       | {'chains': 2, 'iterations': 150, 'start': 'fit', 'targetAcceptance': 0.7} | ensemble | divergences
            mclmc      | {'chains': 2, 'iterations': 2000}                | ensemble   | energyErrorVariance
            rjmcmc     | {'chains': 2, 'iterations': 4000}                | ensemble   | meanCellCount
            """)
    void everyOtherMethodInfersTheVelocityAndTheNoise(String method, String hyperparameters, String kind, String figure)
            throws IOException {
        ObjectNode spec = job(method, hyperparameters);
        spec.withObject("/prior").set("noiseScale", Specs.json("{'type': 'log-uniform', 'lower': 1, 'upper': 30}"));
        String job = api.submit(api.post("/v1/jobs/validate", spec).json(200).path("spec"));
        String posterior = api.awaitPosterior(job);

        JsonNode summary = api.get(posterior).json(200);
        assertThat(summary.path("kind").asString()).isEqualTo(kind);
        assertThat(summary.at("/diagnostics/" + figure).isNumber()).isTrue();
        assertThat(summary.at("/diagnostics/fields/velocity/leastSpreadOverPrior")
                        .asDouble())
                .isBetween(0.0, 0.8);
        assertThat(summary.at("/diagnostics/gradientEvaluations"))
                .isEqualTo(api.get(job).json(200).at("/progress/gradientEvaluations"));
        JsonNode fields =
                api.get(posterior + "/statistics?quantiles=0.5").json(200).path("fields");
        assertThat(fields.at("/velocity/mean/17").asDouble()).isCloseTo(Specs.VELOCITY, within(0.4));
        // The times are exact, so the scale sinks towards its lower bound from a prior median of 5.5.
        assertThat(fields.at("/noiseScale/quantiles/0.5/0").asDouble()).isLessThan(2);
        assertThat(api.post(
                                posterior + "/log-density",
                                api.get(posterior + "/samples").json(200))
                        .status())
                .isEqualTo(summary.path("hasDensity").asBoolean() ? 200 : 409);
        STACK.assertFigures(posterior, "mean", "std", "fit");
    }

    @Test
    void autoSaysWhatItChoseAndKeepsAFitBesideItsChains() {
        String job = api.submit(job("auto", "{'budget': {'gradients': 30000}}"));
        String posterior = api.awaitPosterior(job);

        JsonNode summary = api.get(posterior).json(200);
        assertThat(summary.at("/choice/methods").toString()).isEqualTo("[\"advi-fullrank\",\"nuts\"]");
        assertThat(summary.at("/choice/reason").asString()).contains("42 parameters", "30,000 gradients");
        assertThat(summary.at("/diagnostics/gradientEvaluations").asInt()).isBetween(20_000, 30_000);
        int stored = summary.path("sampleCount").asInt();
        JsonNode samples = api.get(posterior + "/samples?count=" + 2 * stored).json(200);
        assertThat(samples.at("/fields/velocity").valueStream().skip(stored)).doesNotHaveDuplicates();
        assertThat(samples.at("/fields/velocity")
                                .valueStream()
                                .limit(stored)
                                .mapToDouble(model -> model.get(17).asDouble())
                                .sum()
                        / stored)
                .isCloseTo(
                        api.get(posterior + "/statistics")
                                .json(200)
                                .at("/fields/velocity/mean/17")
                                .asDouble(),
                        within(1e-9));
        assertThat(api.get(posterior + "/samples?source=stored&offset=" + stored)
                        .json(200)
                        .at("/fields/velocity/0"))
                .isEqualTo(samples.at("/fields/velocity/0"));
        assertThat(api.get(posterior + "/samples?source=fit&offset=" + stored)
                        .json(200)
                        .at("/fields/velocity/0"))
                .isEqualTo(samples.at("/fields/velocity/" + stored));
        assertThat(api.post(posterior + "/log-density", samples).json(200).path("logDensity"))
                .hasSize(2 * stored)
                .allMatch(JsonNode::isNumber);

        JsonNode poor = api.get(api.awaitPosterior(api.submit(job("auto", "{'budget': {'gradients': 3000}}"))))
                .json(200);
        assertThat(poor.path("kind").asString()).isEqualTo("parametric");
        assertThat(poor.path("warnings").toString()).contains("Gaussian fit alone", "/hyperparameters/budget");
    }

    @Test
    void eachFailingDiagnosticSaysWhatToTry() {
        ObjectNode spec = job("nuts", "{'iterations': 60, 'warmup': 30, 'maxTreeDepth': 2}");
        spec.withObject("/prior/velocity").put("lower", 2.5);
        String job = api.submit(spec);
        JsonNode summary = api.get(api.awaitPosterior(job)).json(200);
        assertThat(summary.at("/diagnostics/converged").asBoolean()).isFalse();
        assertThat(summary.path("warnings").toString())
                .contains("R-hat is", "effective samples", "Raise /hyperparameters/iterations")
                .contains("cut short", "maxTreeDepth")
                .contains("fitted poorly", "/prior/noiseScale")
                .contains("lowest 5 % of its range", "widen /prior/velocity");
        assertThat(api.get(api.awaitPosterior(job) + "/samples?source=fit").errors(400))
                .containsOnlyKeys("/source");

        ObjectNode deaf = job("metropolis", "{'iterations': 6000, 'chains': 2}");
        deaf.putObject("noise").put("sigma", 1000);
        deaf.withObject("/problem/grid")
                .setAll(Specs.json(
                        "{'y': {'start': -3, 'step': 6, 'count': 2}, 'x': {'start': -3, 'step': 6, 'count': 2}}"));
        assertThat(api.get(api.awaitPosterior(api.submit(deaf)))
                        .json(200)
                        .path("warnings")
                        .toString())
                .contains("hardly constrain velocity");
    }
}

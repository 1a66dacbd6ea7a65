package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.archive.Npy;
import dev.posterra.documents.Documents;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.ModelServer;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The API and a runner in this JVM, on a real database. */
class JobLifeTest {
    private static final int ENDLESS = 100_000_000;

    @RegisterExtension
    static final SharedStack STACK = new SharedStack();

    private final Path folder = STACK.folder();
    private final ContractClient api = STACK.api();
    private final ModelServer model = STACK.model();

    private Path objectsOf(String job) {
        return folder.resolve(job.substring("/v1/".length()));
    }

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
        assertThat(objectsOf(job).toFile().list()).containsExactly("attempt-1-posterior.zip");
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
        assertFigures(posterior, "mean", "std", "fit");

        assertThat(api.delete(job).status()).isEqualTo(204);
        assertThat(api.get(posterior + "/samples").status()).isEqualTo(404);
        assertThat(objectsOf(job)).doesNotExist();
    }

    private void assertFigures(String posterior, String... names) throws IOException {
        assertThat(api.get(posterior).json(200).path("figures").valueStream().map(JsonNode::asString))
                .containsExactly(names);
        for (String name : names) {
            BufferedImage image = ImageIO.read(new ByteArrayInputStream(
                    api.get(posterior + "/figures/" + name + ".png").bytes()));
            assertThat(Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                            .distinct()
                            .count())
                    .isGreaterThan(100);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "dispersion-curves, dispersion, profile fit",
        "electrical-sounding, sounding, profile fit",
        "surface-wave-checkerboard, surface-wave, mean std fit"
    })
    void eachProblemTypeGoesFromItsFileToFiguresAndSamples(String example, String kind, String figures)
            throws IOException {
        Path files = Project.root().resolve("examples").resolve(example);
        ObjectNode spec = (ObjectNode) Documents.parseYaml(Files.readAllBytes(files.resolve("job.yaml")));
        String dataset =
                api.upload(Files.readString(files.resolve(spec.at("/data/file").asString())));
        assertThat(api.get("/v1/datasets/" + dataset).json(200).path("kind").asString())
                .isEqualTo(kind);
        spec.putObject("data").put("dataset", dataset);
        spec.putObject("hyperparameters").put("iterations", 100);
        String posterior = api.awaitPosterior(
                api.submit(api.post("/v1/jobs/validate", spec).json(200).path("spec")));

        assertFigures(posterior, figures.split(" "));
        JsonNode sample = api.get(posterior + "/samples").json(200);
        assertThat(api.post(posterior + "/log-density", sample)
                        .json(200)
                        .at("/logDensity/0")
                        .isNumber())
                .isTrue();
        sample.path("fields")
                .forEachEntry((name, values) -> spec.withObject("/model").set(name, values.get(0)));
        JsonNode simulated = api.post(
                        "/v1/simulations",
                        spec.retain("problem", "data", "model").put("gradient", true))
                .json(200);
        assertThat(simulated.path("gradient").propertyNames())
                .containsExactlyElementsOf(sample.path("fields").propertyNames());
    }

    private static ObjectNode externalJob(int iterations) {
        return Specs.json("""
                {'problem': {'type': 'external', 'model': 'toy'},
                 'data': {'rows': [{'value': 6, 'sigma': 0.1}, {'value': -6, 'sigma': 0.3}, {'value': 2, 'sigma': 0.01}]},
                 'prior': {'parameters': {'type': 'uniform', 'lower': [0, -1, -5], 'upper': [5, 8, 0]}},
                 'hyperparameters': {'iterations': %d}}""".formatted(iterations));
    }

    @Test
    void aRegisteredModelIsInvertedAndNoOtherCanBeNamed() throws IOException {
        ObjectNode spec = externalJob(400);
        spec.withObject("/prior").set("noiseScale", Specs.json("{'type': 'uniform', 'lower': 0.9, 'upper': 1.1}"));
        String posterior = api.awaitPosterior(api.submit(spec));
        assertThat(Specs.numbers(api.get(posterior + "/statistics").json(200).at("/fields/parameters/mean")))
                .containsExactly(new double[] {2, 4, -3}, within(0.15));
        assertThat(api.get(posterior).json(200).path("warnings").toString()).contains("7 evaluations");
        assertFigures(posterior, "parameters", "fit");

        ObjectNode byAddress = externalJob(1);
        byAddress
                .withObject("/problem")
                .put("model", model.url().toString())
                .put("url", model.url().toString());
        int asked = model.calls("Info");
        assertThat(api.post("/v1/jobs", byAddress).errors(422)).containsOnlyKeys("/problem/model", "/problem/url");
        assertThat(model.calls("Info")).isEqualTo(asked);
    }

    @Test
    void aModelThatStaysDownFailsTheJobWithTheReasonAndKeepsItsCheckpoint() {
        String job = api.submit(externalJob(ENDLESS));
        api.awaitJob(job, status -> status.at("/progress/iteration").asInt() > 3);
        model.override(route -> new ModelServer.Reply(500, "out of licences"));
        try {
            JsonNode ended = api.awaitEnd(job);
            assertThat(ended.path("state").asString()).isEqualTo("failed");
            assertThat(ended.path("error").asString()).contains("'toy'", "7 attempts", "out of licences");
            assertThat(ended.path("checkpointIteration")).isEqualTo(ended.at("/progress/iteration"));
            assertThat(objectsOf(job).toFile().list()).hasSize(1);
            assertThat(api.post("/v1/jobs", externalJob(1)).errors(502).get("")).contains("out of licences");
        } finally {
            model.override(route -> null);
        }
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
        assertFigures(posterior, "mean", "std", "fit");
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

    @Test
    void keptSamplesStreamToTheStoreAndOutliveACancel() {
        String job = api.submit(job("metropolis", "{'iterations': 2000000, 'warmup': 100, 'thinning': 1}"));
        Path blocks = objectsOf(job).resolve("samples");
        api.awaitJob(job, status -> Files.exists(blocks.resolve("attempt-1-block-1.zip")));
        api.post(job + "/cancel").json(200);

        String posterior =
                "/v1/posteriors/" + api.awaitEnd(job).path("posteriorId").asString();
        JsonNode summary = api.get(posterior).json(200);
        assertThat(summary.path("sampleCount").asLong())
                .isEqualTo(4 * (summary.at("/diagnostics/iterations").asLong() - 100));
        assertThat(api.get(posterior + "/samples?count=50")
                        .json(200)
                        .at("/fields/velocity")
                        .valueStream()
                        .flatMap(JsonNode::valueStream))
                .allMatch(value -> value.asDouble() > 1 && value.asDouble() < 4);
        api.delete(job);
        assertThat(blocks).doesNotExist();
    }

    @Test
    void cancellingKeepsThePosteriorReachedSoFar() {
        String job = api.submit(Specs.job(ENDLESS));
        JsonNode running = api.awaitJob(
                job,
                status -> status.at("/progress/iteration").asInt() > 500
                        && status.at("/progress/etaSeconds").isNumber());
        assertThat(running.path("state").asString()).isEqualTo("running");

        api.post(job + "/cancel").json(200);

        JsonNode ended = api.awaitEnd(job);
        assertThat(ended.path("state").asString()).isEqualTo("cancelled");
        JsonNode posterior = api.get(
                        "/v1/posteriors/" + ended.path("posteriorId").asString())
                .json(200);
        assertThat(posterior.path("partial").asBoolean()).isTrue();
        assertThat(posterior.at("/diagnostics/iterations")).isEqualTo(ended.at("/progress/iteration"));
        assertThat(posterior.at("/diagnostics/chiSquaredPerDatum").asDouble()).isBetween(0.2, 2.0);
    }

    @Test
    void deletingARunningJobFreesItsRunnerAndItsObjects() {
        String job = api.submit(Specs.job(ENDLESS));
        api.awaitJob(job, status -> status.hasNonNull("checkpointIteration"));
        assertThat(api.delete(job).status()).isEqualTo(204);
        api.awaitPosterior(api.submit(Specs.job(5)));
        assertThat(objectsOf(job)).doesNotExist();
    }

    @Test
    void aDivergedRunFailsWithTheReasonAndKeepsItsCheckpoint() {
        ObjectNode spec = Specs.job(1000);
        spec.withObject("/prior").set("velocity", Specs.json("{'type': 'normal', 'mean': 0.1, 'std': 50}"));
        String job = api.submit(spec);
        JsonNode ended = api.awaitEnd(job);
        assertThat(ended.path("state").asString()).isEqualTo("failed");
        assertThat(ended.path("error").asString()).contains("diverged", "velocity below zero");
        assertThat(ended.path("warnings").toString()).contains("below zero");
        assertThat(ended.at("/progress/undoneSteps").asInt()).isEqualTo(100);
        assertThat(objectsOf(job).toFile().list())
                .containsExactly("attempt-1-checkpoint-" + ended.path("checkpointIteration") + ".zip");
    }

    /** A file in the way of the job's folder makes every write of its objects fail. */
    @Test
    void aJobOutlastsAnOutageOfTheObjectStore() throws IOException {
        String blocker = api.submit(Specs.job(ENDLESS));
        String job = api.submit(Specs.job(50));
        Files.createDirectories(objectsOf(job).getParent());
        Files.createFile(objectsOf(job));
        api.delete(blocker);
        api.awaitJob(
                job,
                status -> status.path("attempts").asInt() > 0
                        && status.path("state").asString().equals("queued"));
        Files.delete(objectsOf(job));

        assertThat(api.get(api.awaitPosterior(job) + "/statistics").text())
                .isEqualTo(api.get(api.awaitPosterior(api.submit(Specs.job(50))) + "/statistics")
                        .text());
    }

    @Test
    void aCostlySimulationRunsAsAJobWhoseResultCanBeInverted() {
        ObjectNode request = Specs.simulation().put("gradient", true);
        request.withObject("/problem").put("refinement", 70);
        JsonNode ended = api.awaitEnd(api.post("/v1/simulations", request).header("Location"));

        assertThat(ended.path("state").asString()).isEqualTo("succeeded");
        JsonNode rows = api.get("/v1/datasets/" + ended.path("datasetId").asString() + "/rows")
                .json(200)
                .path("items");
        assertThat(rows.get(2).path("time").asDouble())
                .isCloseTo(Specs.rows().get(2).path("time").asDouble(), within(1e-9));
        assertThat(api.get("/v1/datasets/" + ended.path("gradientDatasetId").asString())
                        .json(200)
                        .path("rowCount")
                        .asInt())
                .isEqualTo(Specs.NODES);
        ObjectNode spec = Specs.job(5);
        spec.putObject("data").set("dataset", ended.path("datasetId"));
        assertThat(api.post("/v1/jobs/validate", spec).status()).isEqualTo(200);
    }
}

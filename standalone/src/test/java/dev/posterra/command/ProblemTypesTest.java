package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.documents.Documents;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.ModelServer;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The problems that are neither traveltimes nor waveforms, from their data to a posterior. */
class ProblemTypesTest {
    @RegisterExtension
    static final SharedStack STACK = new SharedStack();

    private final ContractClient api = STACK.api();
    private final ModelServer model = STACK.model();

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

        STACK.assertFigures(posterior, figures.split(" "));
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
        STACK.assertFigures(posterior, "parameters", "fit");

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
        String job = api.submit(externalJob(Specs.ENDLESS));
        api.awaitJob(job, status -> status.at("/progress/iteration").asInt() > 3);
        model.override(route -> new ModelServer.Reply(500, "out of licences"));
        try {
            JsonNode ended = api.awaitEnd(job);
            assertThat(ended.path("state").asString()).isEqualTo("failed");
            assertThat(ended.path("error").asString()).contains("'toy'", "7 attempts", "out of licences");
            assertThat(ended.path("checkpointIteration")).isEqualTo(ended.at("/progress/iteration"));
            assertThat(STACK.objectsOf(job).toFile().list())
                    .contains("attempt-1-checkpoint-" + ended.path("checkpointIteration") + ".zip")
                    .hasSizeLessThanOrEqualTo(2);
            assertThat(api.post("/v1/jobs", externalJob(1)).errors(502).get("")).contains("out of licences");
        } finally {
            model.override(route -> null);
        }
    }
}

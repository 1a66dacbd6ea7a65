package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Jobs that are cancelled, deleted, fail or wait, and a simulation that becomes one. */
class JobLifeTest {
    @RegisterExtension
    static final SharedStack STACK = new SharedStack();

    private final ContractClient api = STACK.api();

    @Test
    void keptSamplesStreamToTheStoreAndOutliveACancel() {
        String job = api.submit(Specs.job(1)
                .put("method", "metropolis")
                .set("hyperparameters", Specs.json("{'iterations': 2000000, 'warmup': 100, 'thinning': 1}")));
        Path blocks = STACK.objectsOf(job).resolve("samples");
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
        String job = api.submit(Specs.job(Specs.ENDLESS));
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
        String job = api.submit(Specs.job(Specs.ENDLESS));
        api.awaitJob(job, status -> status.hasNonNull("checkpointIteration"));
        assertThat(api.delete(job).status()).isEqualTo(204);
        api.awaitPosterior(api.submit(Specs.job(5)));
        assertThat(STACK.objectsOf(job)).doesNotExist();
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
        assertThat(STACK.objectsOf(job).toFile().list())
                .contains("attempt-1-checkpoint-" + ended.path("checkpointIteration") + ".zip")
                .hasSizeLessThanOrEqualTo(2);
    }

    /** A file in the way of the job's folder makes every write of its objects fail. */
    @Test
    void aJobOutlastsAnOutageOfTheObjectStore() throws IOException {
        String blocker = api.submit(Specs.job(Specs.ENDLESS));
        String job = api.submit(Specs.job(50));
        Files.createDirectories(STACK.objectsOf(job).getParent());
        Files.createFile(STACK.objectsOf(job));
        api.delete(blocker);
        api.awaitJob(
                job,
                status -> status.path("attempts").asInt() > 0
                        && status.path("state").asString().equals("queued"));
        Files.delete(STACK.objectsOf(job));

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

package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Launched;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Real processes, really killed. */
class RecoveryIT {
    @TempDir
    Path folder;

    private Launched serve(String checkpointInterval, String... more) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("serve", "--port", "0", "--data-dir", "the data"));
        arguments.addAll(List.of("--set", "posterra.runner.checkpoint-interval=" + checkpointInterval));
        arguments.addAll(List.of(more));
        return Launched.posterra(folder, arguments.toArray(String[]::new));
    }

    private Path objectsOf(String job) {
        return folder.resolve("the data/objects" + job.substring("/v1".length()));
    }

    private static ObjectNode longJob() {
        ObjectNode spec = Specs.job(12_000).put("method", "psvi");
        spec.withObject("/problem").put("refinement", 8);
        return spec;
    }

    private static JsonNode result(ContractClient api, String job) {
        ObjectNode result = (ObjectNode)
                api.get(api.awaitPosterior(job) + "/samples?count=3").json(200);
        JsonNode history = api.get(job + "/history").json(200).path("items");
        history.forEach(point -> ((ObjectNode) point).remove("solverSeconds"));
        return result.set("history", history)
                .set("diagnostics", api.get(api.awaitPosterior(job)).json(200).path("diagnostics"));
    }

    @Test
    void aJobGoesOnAfterKillAndAfterSigtermAndEndsWithTheSameBits() throws IOException {
        String job;
        long reached;
        try (Launched first = serve("300ms")) {
            ContractClient api = first.api();
            job = api.submit(longJob());
            api.awaitJob(job, status -> status.path("checkpointIteration").asInt() > 50);
            first.kill();
        }
        try (Launched second = serve("1h", "--threads", "1")) {
            JsonNode resumed = second.api()
                    .awaitJob(
                            job,
                            status -> status.path("attempts").asInt() == 2
                                    && status.at("/progress/iteration").asInt()
                                            > status.path("checkpointIteration").asInt() + 1000);
            reached = resumed.at("/progress/iteration").asLong();
        }
        assertThat(folder.resolve("the data/postgres/cluster/postmaster.pid")).doesNotExist();
        // With that interval, only the signal can have made a checkpoint.
        assertThat(objectsOf(job).toFile().list())
                .filteredOn(name -> name.startsWith("attempt-2-checkpoint-"))
                .singleElement()
                .satisfies(name -> assertThat(Long.parseLong(name.replaceAll(".*-|\\.zip", "")))
                        .isBetween(reached, 11_999L));

        try (Launched third = serve("300ms")) {
            ContractClient api = third.api();
            assertThat(result(api, job)).isEqualTo(result(api, api.submit(longJob())));
            assertThat(api.get(job).json(200).path("attempts").asInt()).isEqualTo(3);
            assertThat(api.get(job).json(200).path("warnings").toString()).doesNotContain("started again");
        }
    }

    /** The samples of the first attempt are in blocks of its own, which the second one's posterior must still find. */
    @Test
    @EnabledIfSystemProperty(named = "posterra.system", matches = "true")
    void chainsThatAreKilledEndWithTheSameSamplesEvenWithoutACheckpoint() throws IOException {
        ObjectNode spec = Specs.job(1).put("method", "mclmc");
        spec.set("hyperparameters", Specs.json("{'start': 'fit', 'iterations': 14000, 'warmup': 300, 'thinning': 1}"));
        String job;
        String damaged;
        try (Launched first = serve(
                "300ms", "--threads", "1", "--set", "posterra.runner.cores=2", "--set", "posterra.runner.slots=2")) {
            ContractClient api = first.api();
            job = api.submit(spec);
            damaged = api.submit(spec);
            for (String each : List.of(job, damaged)) {
                api.awaitJob(each, status -> status.path("checkpointIteration").asInt() > 2500);
            }
            first.kill();
        }
        try (DirectoryStream<Path> checkpoints = Files.newDirectoryStream(objectsOf(damaged), "*-checkpoint-*")) {
            for (Path checkpoint : checkpoints) {
                Files.writeString(checkpoint, "damaged");
            }
        }

        try (Launched second = serve("300ms")) {
            ContractClient api = second.api();
            String calm = api.submit(spec);
            assertThat(result(api, damaged)).isEqualTo(result(api, calm));
            assertThat(api.get(damaged).json(200).path("warnings").toString()).contains("started again");
            assertThat(result(api, job)).isEqualTo(result(api, calm));
            assertThat(api.get(api.awaitPosterior(job) + "/statistics?quantiles=0.3")
                            .text())
                    .isEqualTo(api.get(api.awaitPosterior(calm) + "/statistics?quantiles=0.3")
                            .text());
            assertThat(objectsOf(job).resolve("samples").toFile().list())
                    .contains("attempt-1-block-0.zip")
                    .doesNotContain("attempt-2-block-0.zip")
                    .anyMatch(name -> name.startsWith("attempt-2-"));
        }
    }
}

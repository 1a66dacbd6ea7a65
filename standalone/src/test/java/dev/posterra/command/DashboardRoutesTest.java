package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.posterra.store.ProjectName;
import dev.posterra.store.jobs.Claim;
import dev.posterra.store.jobs.JobAttempts;
import dev.posterra.store.jobs.JobSnapshot;
import dev.posterra.store.jobs.SnapshotStore;
import dev.posterra.store.jobs.SupersededException;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** The routes that the dashboard rests on, which need no browser. */
class DashboardRoutesTest {
    @RegisterExtension
    static final SharedStack STACK = new SharedStack();

    private final ContractClient api = STACK.api();

    @Test
    void examplesAreThoseOfTheProjectAndRun() throws IOException {
        List<String> ids = api.get("/v1/examples").json(200).path("items").findValuesAsString("id");
        try (Stream<Path> files = Files.walk(Project.root().resolve("examples"))) {
            assertThat(ids)
                    .containsExactlyInAnyOrderElementsOf(files.filter(file -> file.endsWith("job.yaml"))
                            .map(file -> file.getName(file.getNameCount() - 2).toString())
                            .filter(name -> !name.equals("external-gravity"))
                            .toList());
        }
        for (String id : ids) {
            JsonNode job = api.post("/v1/examples/" + id + "/jobs").json(202);
            assertThat(api.delete("/v1/jobs/" + job.path("id").asString()).status())
                    .isEqualTo(204);
        }
        assertThat(api.post("/v1/examples/external-gravity/jobs").status()).isEqualTo(404);
    }

    @Test
    void aSnapshotIsFencedAndGoesWithItsJob() {
        String job = api.submit(Specs.job(Specs.ENDLESS));
        JsonNode velocity = await().atMost(Duration.ofMinutes(1))
                .until(() -> api.get(job + "/snapshot"), answer -> answer.status() == 200)
                .json(200)
                .at("/fields/velocity");
        assertThat(velocity.path("mean")).hasSize(Specs.NODES);
        assertThat(velocity.at("/std/17").asDouble()).isBetween(1e-6, 3 / Math.sqrt(12));

        UUID id = UUID.fromString(job.substring("/v1/jobs/".length()));
        SnapshotStore snapshots = STACK.bean(SnapshotStore.class);
        JobAttempts attempts = STACK.bean(JobAttempts.class);
        JobSnapshot snapshot = snapshots.find(ProjectName.DEFAULT, id).orElseThrow();
        Claim stalled = attempts.claim(id).orElseThrow();
        assertThat(attempts.claim(id)).isPresent();
        assertThatThrownBy(() -> snapshots.put(stalled, snapshot)).isInstanceOf(SupersededException.class);

        api.post(job + "/cancel").json(200);
        api.awaitEnd(job);
        assertThat(api.get(job + "/snapshot").status()).isEqualTo(204);
    }

    @Test
    void aSettingHasThePriorsSpreadAndEachStationOnce() {
        JsonNode setting = api.get(api.awaitPosterior(api.submit(Specs.job(10))) + "/setting")
                .json(200);
        assertThat(setting.at("/priorStd/velocity/17").asDouble()).isCloseTo(3 / Math.sqrt(12), within(1e-6));
        assertThat(setting.path("sources")).hasSize(7);
        assertThat(setting.at("/sources/0")).isEqualTo(Specs.json("{'x': 2.0, 'y': 0.0}"));
    }
}

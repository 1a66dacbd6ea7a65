package dev.posterra.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Launched;
import dev.posterra.testing.ModelServer;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Each fault at a chosen moment. The job's model is served from here, so it goes as slowly as a test needs. */
class FaultsIT {
    private static final int QUEUE_LIMIT = 3;
    private static final int MOST_LOSSES = 3;

    private static ModelServer model;
    private static Cluster cluster;
    private static JsonNode calm;
    private static volatile boolean slow;

    private ContractClient api;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        model = new ModelServer(true);
        model.override(route -> {
            LockSupport.parkNanos(slow && route.equals("Evaluate") ? 150_000_000 : 0);
            return null;
        });
        cluster = new Cluster(
                folder,
                "--posterra.models.toy.url=" + model.url(),
                "--posterra.job.threads=2",
                "--posterra.queue.limit=" + QUEUE_LIMIT,
                "--posterra.runner.max-attempts=" + MOST_LOSSES,
                "--posterra.retention.sweep-interval=1s",
                "--posterra.retention.orphan-age=5s");
        cluster.keepRunners(2);
        calm = Results.of(cluster.api(), cluster.api().submit(spec()));
    }

    @AfterAll
    static void stop() throws IOException {
        cluster.close();
        model.close();
    }

    @BeforeEach
    void mend() throws IOException {
        cluster.keepRunners(2);
        api = cluster.api();
    }

    private static ObjectNode spec() {
        return Specs.json("""
                {'problem': {'type': 'external', 'model': 'toy'},
                 'data': {'rows': [{'value': 6, 'sigma': 0.1}, {'value': -6, 'sigma': 0.3}, {'value': 2, 'sigma': 0.01}]},
                 'prior': {'parameters': {'type': 'uniform', 'lower': [0, 1, -5], 'upper': [5, 8, 0]}},
                 'method': 'advi-fullrank', 'hyperparameters': {'iterations': 400}}""");
    }

    private String runningJob() {
        slow = true;
        String job = api.submit(spec());
        api.awaitJob(job, status -> status.path("checkpointIteration").asInt() > 4);
        return job;
    }

    private JsonNode assertEndsAsCalm(String job) {
        slow = false;
        assertThat(Results.of(api, job)).isEqualTo(calm);
        return api.get(job).json(200);
    }

    @Test
    void aRunnerKilledMidStepAndTheNextMidCheckpointLoseNothing() throws Exception {
        String job = runningJob();
        cluster.awaitRunnerOf(job, 1).kill();
        CompletableFuture<Void> halfWritten = cluster.toStore.stall("PUT \\S*/attempt-2-checkpoint-");
        cluster.keepRunners(2);
        halfWritten.get(2, TimeUnit.MINUTES);
        cluster.awaitRunnerOf(job, 2).kill();

        JsonNode ended = assertEndsAsCalm(job);
        assertThat(ended.path("attempts").asInt()).isEqualTo(3);
        assertThat(ended.path("warnings").toString()).doesNotContain("checkpoint");
        await().until(() -> cluster.keys("jobs/" + Cluster.id(job)), keys -> keys.size() == 1);
    }

    @Test
    void aRunnerThatWakesCannotHarmItsSuccessorWhichGetsPastADamagedCheckpoint() throws IOException {
        for (Launched runner : cluster.runners()) {
            runner.awaitPort();
        }
        String job = runningJob();
        Launched sleeper = cluster.awaitRunnerOf(job, 1);
        sleeper.freeze();
        try {
            long newest = api.get(job).json(200).path("checkpointIteration").asLong();
            Path checkpoint = cluster.objectsOf(job).resolve("attempt-1-checkpoint-" + newest + ".zip");
            byte[] bytes = Files.readAllBytes(checkpoint);
            IntStream.range(bytes.length / 3, bytes.length / 2).forEach(k -> bytes[k] ^= 1);
            Files.write(checkpoint, bytes);
            api.awaitJob(job, status -> status.path("checkpointIteration").asInt() > newest + 4);
        } finally {
            sleeper.wake();
        }
        sleeper.awaitOutput(Cluster.id(job) + ": attempt 1 ends as (superseded)");

        JsonNode ended = assertEndsAsCalm(job);
        assertThat(ended.path("attempts").asInt()).isEqualTo(2);
        assertThat(ended.path("warnings").toString()).contains("went on from the one before");
        assertThat(sleeper.text().lines().filter(line -> line.contains("Job " + Cluster.id(job))))
                .allMatch(line -> JsonMapper.shared()
                        .readTree(line)
                        .path("jobId")
                        .asString()
                        .equals(Cluster.id(job)));
        assertThat(cluster.awaitRunnerOf(job, 2)
                        .api()
                        .get("/actuator/prometheus")
                        .text())
                .containsPattern("posterra_checkpoints_total\\{outcome=\"damaged\"} [1-9]")
                .containsPattern("posterra_attempts_total\\{outcome=\"lost\"} [1-9]")
                .containsPattern("posterra_queue_wait_seconds_count [1-9]")
                .containsPattern("posterra_gradients_total [1-9]")
                .contains("posterra_checkpoint_age_seconds")
                .doesNotContain("spring_batch");
    }

    @Test
    void aJobThatKeepsKillingItsRunnerFailsWithTheReason() throws IOException {
        String job = runningJob();
        for (int attempt = 1; attempt <= MOST_LOSSES; attempt++) {
            cluster.awaitRunnerOf(job, attempt).kill();
            cluster.keepRunners(1);
        }
        JsonNode ended = api.awaitEnd(job);
        assertThat(ended.path("state").asString()).isEqualTo("failed");
        assertThat(ended.path("stopReason").asString()).isEqualTo("runner-lost");
        assertThat(ended.path("error").asString()).contains(MOST_LOSSES + " attempts", "memory");
    }

    @Test
    void aJobRunsOnThroughARestartOfTheDatabase() throws Exception {
        String job = runningJob();
        cluster.stopDatabase();
        try {
            ContractClient.Answer refused = api.post("/v1/jobs", spec());
            assertThat(refused.status()).isEqualTo(503);
            assertThat(refused.header("Retry-After")).isNotEmpty();
            assertThat(api.get("/actuator/health/liveness").status()).isEqualTo(200);
            // For longer than a runner may be silent.
            Thread.sleep(3000);
        } finally {
            cluster.startDatabase();
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> api.get(job).status() == 200);
        long reached = api.get(job).json(200).path("checkpointIteration").asLong();
        api.awaitJob(job, status -> status.path("checkpointIteration").asLong() > reached);
        assertThat(assertEndsAsCalm(job).path("attempts").asInt()).isEqualTo(1);
    }

    @Test
    void aJobWaitsForAStoreThatIsCutOffAndThenFull() throws IOException {
        String job = runningJob();
        List<String> datasets = cluster.keys("datasets");
        cluster.toStore.cut();
        try {
            assertThat(api.postText("/v1/datasets", "text/csv", Specs.csv()).status())
                    .isEqualTo(503);
            slow = false;
            api.awaitJob(job, status -> status.path("waitReason").asString("").contains("object store"));
            cluster.store.setFull(true);
            cluster.toStore.mend();
            api.awaitJob(job, status -> status.path("waitReason").asString("").contains("Cannot write"));
            assertThat(api.postText("/v1/datasets", "text/csv", Specs.csv()).status())
                    .isEqualTo(503);
            int attempts = api.get(job).json(200).path("attempts").asInt();
            api.awaitJob(job, status -> status.path("attempts").asInt() > attempts && status.hasNonNull("waitReason"));
        } finally {
            cluster.toStore.mend();
            cluster.store.setFull(false);
        }
        assertEndsAsCalm(job);
        assertThat(cluster.keys("datasets")).isSubsetOf(datasets);
    }

    @Test
    void anApiKilledMidUploadLeavesNoDatasetAndItsObjectsAreSwept() throws Exception {
        String kept = api.upload(Specs.csv());
        List<String> before = cluster.keys("datasets");
        CompletableFuture<Void> halfStored = cluster.toStore.stall("PUT \\S*/table.zip");
        List<Socket> uploads =
                List.of(upload(Specs.csv().length() / 2), upload(Specs.csv().length()));
        try {
            halfStored.get(1, TimeUnit.MINUTES);
            assertThat(cluster.keys("datasets")).hasSizeGreaterThan(before.size());
            cluster.apiProcess().kill();
        } finally {
            for (Socket upload : uploads) {
                upload.close();
            }
        }
        cluster.startApi();
        api = cluster.api();

        assertThat(api.get("/v1/datasets").json(200).path("items").findValuesAsString("id"))
                .containsExactly(kept);
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> assertThat(cluster.keys("datasets")).hasSameElementsAs(before));
        assertThat(api.get("/v1/datasets/" + kept + "/content").text()).isEqualTo(Specs.csv());
    }

    private Socket upload(int characters) throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), cluster.apiProcess().awaitPort());
        socket.getOutputStream()
                .write(("POST /v1/datasets HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: text/csv\r\nContent-Length: "
                                + Specs.csv().length() + "\r\n\r\n"
                                + Specs.csv().substring(0, characters))
                        .getBytes(UTF_8));
        return socket;
    }

    @Test
    void aFullQueueRefusesOnlyNewJobsAndEmptiesByPriority() {
        List<String> blockers = List.of(runningJob(), runningJob());
        ObjectNode quick = spec().set("hyperparameters", Specs.json("{'iterations': 2}"));
        List<CompletableFuture<String>> twice = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> api.post("/v1/jobs", quick, "Idempotency-Key", "once")
                                .header("Location"),
                        task -> new Thread(task).start()))
                .limit(4)
                .toList();
        assertThat(twice.stream().map(CompletableFuture::join).distinct()).hasSize(1);
        String ordinary = twice.get(0).join();
        String last = api.submit(quick.deepCopy().put("priority", -1));
        String first = api.submit(quick.deepCopy().put("priority", 1));

        ContractClient.Answer refused = api.post("/v1/jobs", quick);
        assertThat(refused.json(429).path("detail").asString()).contains(QUEUE_LIMIT + " jobs waiting");
        assertThat(refused.header("Retry-After")).isNotEmpty();
        assertThat(api.post("/v1/jobs", quick, "Idempotency-Key", "once").header("Location"))
                .isEqualTo(ordinary);
        assertThat(api.get("/actuator/prometheus").text())
                .contains("posterra_queue_depth 3.0", "posterra_jobs_running 2.0");

        api.delete(blockers.get(0));
        cluster.awaitRunnerOf(first, 1);
        slow = false;
        assertThat(Stream.of(last, ordinary, first)
                        .sorted(Comparator.comparing(job -> Instant.parse(
                                api.awaitEnd(job).path("startedAt").asString()))))
                .containsExactly(first, ordinary, last);
        assertEndsAsCalm(blockers.get(1));
    }
}

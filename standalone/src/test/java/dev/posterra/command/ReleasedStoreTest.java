package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.posterra.archive.Sha256;
import dev.posterra.documents.Documents;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.ModelServer;
import dev.posterra.testing.TestDatabase;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;

/** Today's version, started on the database and the objects that each release left. */
@ParameterizedClass
@MethodSource("dev.posterra.command.Release#all")
class ReleasedStoreTest {
    /** Leaves room for physics that is tuned within its accuracy. A lost part of a method's state shows far above it. */
    private static final double AFTER_STEPS = 1e-4;

    private static final String STATISTICS = "/statistics?quantiles=0.1";
    private static final String SAMPLES = "/samples?count=2&seed=7";

    private static ConfigurableApplicationContext context;
    private static ModelServer model;
    private static ContractClient api;
    private static JsonNode index;
    private static List<Exchange> exchanges;
    private static Map<String, Checkpointed> checkpointed;
    private static double gradientsComputed;

    private record Checkpointed(long iteration, long gradients) {}

    private final Release release;

    ReleasedStoreTest(Release release) {
        this.release = release;
    }

    @BeforeParameterizedClassInvocation
    static void open(Release release, @TempDir Path objects) throws IOException, SQLException {
        index = Documents.parseJson(Files.readAllBytes(release.index()));
        exchanges = Files.readAllLines(release.exchanges()).stream()
                .map(Exchange::parse)
                .toList();
        FileSystemUtils.copyRecursively(release.objects(), objects);
        // Old enough for the sweep to take any that it does not recognise.
        for (Path file : Release.filesUnder(objects)) {
            Files.setLastModifiedTime(file, FileTime.from(Instant.EPOCH));
        }
        TestDatabase database = TestDatabase.create();
        DatabaseDump.load(release.database(), database);
        makeTasksDue(database);
        checkpointed = checkpointedJobs(database);
        model = gravityModel();
        context = new SpringApplicationBuilder(EmbeddedStack.Application.class)
                .run(database.arguments(
                        objects,
                        "--posterra.auth.keys=true",
                        "--posterra.retention.sweep-interval=1s",
                        "--posterra.models.gravity.url=" + model.url()));
        api = new ContractClient(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class))
                .withBearer(index.path("key").asString());
        Stream.of("stopped", "queued")
                .forEach(group -> index.required(group).forEach(job -> api.awaitEnd(job.asString())));
        MeterRegistry meters = context.getBean(MeterRegistry.class);
        gradientsComputed = meters.get("posterra.gradients").counter().count();
        await().atMost(Duration.ofMinutes(1))
                .until(() ->
                        meters.counter("posterra.sweeps", "outcome", "finished").count() > 0);
    }

    @AfterParameterizedClassInvocation
    static void close() {
        context.close();
        model.close();
    }

    /** This machine's clock may be behind the one that wrote them. */
    private static void makeTasksDue(TestDatabase database) throws SQLException {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            for (String table : List.of("scheduled_tasks", "sweep_task")) {
                statement.execute("update " + table + " set execution_time = least(execution_time, now())");
            }
        }
    }

    private static Map<String, Checkpointed> checkpointedJobs(TestDatabase database) throws SQLException {
        Map<String, Checkpointed> jobs = new HashMap<>();
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(
                        "select id, checkpoint_iteration, gradient_evaluations from job where checkpoint_key is not null")) {
            while (rows.next()) {
                jobs.put("/v1/jobs/" + rows.getString(1), new Checkpointed(rows.getLong(2), rows.getLong(3)));
            }
        }
        return jobs;
    }

    /** It has the name and the sizes of the external example's model, which is all that a spec is checked against. */
    private static ModelServer gravityModel() throws IOException {
        ModelServer server = new ModelServer(false);
        Map<String, ModelServer.Reply> replies = Map.of(
                "Info", new ModelServer.Reply(200, "{\"protocolVersion\": 1.0, \"models\": [\"gravity\"]}"),
                "OutputSizes", new ModelServer.Reply(200, "{\"outputSizes\": [21]}"));
        server.override(replies::get);
        return server;
    }

    private static Exchange recorded(String path) {
        return exchanges.stream()
                .filter(exchange -> exchange.path().equals(path))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void everyRequestGetsTheRecordedAnswer() {
        assertThat(exchanges).anyMatch(exchange -> exchange.path().endsWith(SAMPLES));
        assertThat(exchanges.stream()
                        .flatMap(then -> then.differences(then.repeat(api).answer(), Exchange.ROUNDING).stream()))
                .isEmpty();
    }

    @Test
    void otherSamplesDoNotPassForTheRecordedOnes() {
        String posterior = index.path("exported").asString();
        assertThat(recorded(posterior + SAMPLES)
                        .differences(
                                api.get(posterior + "/samples?count=2&seed=8").json(200), AFTER_STEPS))
                .isNotEmpty();
    }

    @Test
    void uploadsComeBackAsTheyWereSent() {
        assertThat(index.path("datasets").valueStream().map(JsonNode::asString))
                .isNotEmpty()
                .allSatisfy(dataset -> assertThat(
                                Sha256.hex(api.get(dataset + "/content").bytes()))
                        .isEqualTo(recorded(dataset).answer().path("sha256").asString()));
    }

    /** A job that began again would end the same, so the gradients that the runner computed are counted. */
    @Test
    void stoppedJobsGoOnFromTheirCheckpoints() {
        long left = api.get(index.at("/queued/psvi").asString())
                .json(200)
                .at("/progress/gradientEvaluations")
                .asLong();
        assertThat(index.path("stopped")).hasSameSizeAs(checkpointed.keySet()).isNotEmpty();
        for (Map.Entry<String, Checkpointed> job : checkpointed.entrySet()) {
            JsonNode ended = api.get(job.getKey()).json(200);
            assertThat(ended.path("state").asString()).as("%s", ended).isEqualTo("succeeded");
            assertThat(ended.path("attempts").asInt()).isEqualTo(2);
            assertThat(ended.path("warnings").toString()).doesNotContain("checkpoint");
            assertThat(job.getValue().iteration())
                    .isBetween(1L, ended.at("/progress/iteration").asLong() - 1);
            left += ended.at("/progress/gradientEvaluations").asLong()
                    - job.getValue().gradients();
        }
        assertThat(gradientsComputed).isEqualTo((double) left);
    }

    /** But for auto, whose long trajectories magnify rounding without bound. */
    @Test
    void stoppedJobsEndAsTheirTwinsDidInTheRelease() {
        Stream<Map.Entry<String, JsonNode>> jobs = index.path("stopped")
                .propertyStream()
                .filter(job -> !job.getKey().equals("auto"));
        assertThat(jobs).isNotEmpty().allSatisfy(job -> {
            String twin =
                    api.awaitPosterior(index.path("finished").path(job.getKey()).asString());
            String resumed = api.awaitPosterior(job.getValue().asString());
            for (String query : List.of(SAMPLES, STATISTICS)) {
                assertThat(recorded(twin + query)
                                .differences(api.get(resumed + query).json(200), AFTER_STEPS))
                        .isEmpty();
            }
        });
    }

    @Test
    void aQueuedJobRuns() {
        assertThat(api.get(index.at("/queued/psvi").asString())
                        .json(200)
                        .path("state")
                        .asString())
                .isEqualTo("succeeded");
    }

    @Test
    void keysKeepTheirRoles() {
        String job = index.at("/finished/psvi").asString();
        ContractClient reader = api.withBearer(index.path("readersKey").asString());
        assertThat(reader.get(job).status()).isEqualTo(200);
        assertThat(reader.delete(job).status()).isEqualTo(403);
        assertThat(api.withBearer(index.path("revokedKey").asString()).get(job).status())
                .isEqualTo(401);
    }

    @Test
    void itsExportIsImported() throws IOException {
        String posterior = api.postBytes("/v1/posteriors", Files.readAllBytes(release.export()))
                .header("Location");
        for (String samples : List.of(SAMPLES, SAMPLES + "&source=fit")) {
            assertThat(recorded(index.path("exported").asString() + samples)
                            .differences(api.get(posterior + samples).json(200), Exchange.ROUNDING))
                    .isEmpty();
        }
    }

    @Test
    void aRequestThatIsSentAgainGetsTheSameJob() {
        JsonNode sent = index.path("idempotent");
        assertThat(api.post(
                                "/v1/jobs",
                                sent.path("spec"),
                                "Idempotency-Key",
                                sent.path("key").asString())
                        .json(202)
                        .path("id"))
                .isEqualTo(sent.path("id"));
    }

    @Test
    void itsExamplesAreStillAccepted() throws IOException {
        ApiClient client =
                new ApiClient(URI.create(api.base()), index.path("key").asString());
        assertThat(Release.list(release.examples())).isNotEmpty().allSatisfy(example -> {
            JsonNode job = new SpecFile(example).submit(client, warning -> {});
            client.delete("/v1/jobs/" + job.path("id").asString());
        });
    }
}

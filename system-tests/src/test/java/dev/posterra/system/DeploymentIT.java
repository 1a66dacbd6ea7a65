package dev.posterra.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Project;
import dev.posterra.testing.S3Server;
import dev.posterra.testing.Specs;
import dev.posterra.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The image's files, started as the chart says, with a real PostgreSQL, S3 server and Prometheus. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeploymentIT {
    private static final String RELEASE = "posterra";
    private static final Pattern METRIC = Pattern.compile("`(posterra_[a-z_]+)(?:\\{(\\w+)})?`");
    private static final Map<String, Map<String, String>> SECRETS = new HashMap<>();
    private static final Map<String, Pod> PODS = new LinkedHashMap<>();

    @TempDir
    static Path folder;

    private static S3Server s3;
    private static Image image;
    private static Chart chart;
    private static Prometheus prometheus;
    private static ContractClient api;

    @BeforeAll
    static void install() throws IOException {
        TestDatabase database = TestDatabase.create();
        s3 = new S3Server(folder.resolve("s3"));
        image = Image.layOut(folder.resolve("image"));
        SECRETS.put("posterra-database", Map.of("username", database.user(), "password", database.password()));
        SECRETS.put("posterra-s3", Map.of("access-key", S3Server.ACCESS_KEY, "secret-key", S3Server.SECRET_KEY));
        SECRETS.put("posterra-metrics", Map.of("token", UUID.randomUUID().toString()));
        SECRETS.put("posterra-grid", gridCertificate());
        String values = """
                database: {url: "%s"}
                s3: {bucket: %s, prefix: team/one, endpoint: "http://127.0.0.1:%d"}
                runner: {resources: {requests: {cpu: 1, memory: 1Gi}, limits: {memory: 1Gi}}}
                settings: {posterra.runner.checkpoint-interval: 1h}
                grid: {enabled: true}
                metrics: {secret: posterra-metrics, serviceMonitor: {enabled: true}}
                autoscaling: {enabled: true, prometheus: "http://prometheus.example"}
                """.formatted(database.url(), S3Server.BUCKET, s3.port());
        Helm helm = new Helm(folder);
        chart = helm.render(RELEASE, values);
        for (JsonNode deployment : chart.all("Deployment")) {
            PODS.put(Chart.name(deployment), Pod.start(image, deployment, SECRETS));
        }
        for (Pod pod : PODS.values()) {
            ContractClient client = pod.process().api();
            String readiness =
                    pod.container().at("/readinessProbe/httpGet/path").asString();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> client.get(readiness).status() == 200);
        }
        List<Prometheus.Target> targets = new ArrayList<>();
        for (JsonNode monitor : chart.all("ServiceMonitor")) {
            targets.add(target(monitor.path("spec")));
        }
        prometheus = new Prometheus(folder.resolve("prometheus"), targets);
        api = PODS.get("posterra-api").process().api().withBearer(makeKey(helm.notes(RELEASE, values)));
        awaitValue("sum(up)", 2);
    }

    private static Map<String, String> gridCertificate() throws IOException {
        Path files = folder.resolve("grid");
        image.run(Map.of(), List.of("grid-certificate", files.toString()));
        Map<String, String> secret = new HashMap<>();
        for (String name : files.toFile().list()) {
            secret.put(name, Files.readString(files.resolve(name)));
        }
        return secret;
    }

    /** By the command of the notes, with the environment of the pod that they name. */
    private static String makeKey(String notes) throws IOException {
        Matcher exec = Pattern.compile("exec deployment/(\\S+) -- (.*)").matcher(notes);
        assertThat(exec.find()).as(notes).isTrue();
        String output = image.run(
                PODS.get(exec.group(1)).environment(), List.of(exec.group(2).split(" ", -1)));
        Matcher key = Pattern.compile("posterra_\\w+_\\w{64}").matcher(output);
        assertThat(key.find()).as(output).isTrue();
        return key.group();
    }

    @AfterAll
    static void uninstall() throws IOException {
        if (prometheus != null) {
            prometheus.close();
        }
        PODS.values().forEach(pod -> pod.process().process().destroy());
        PODS.values().forEach(Pod::close);
        s3.close();
    }

    private static Prometheus.Target target(JsonNode spec) throws IOException {
        JsonNode endpoint = spec.at("/endpoints/0");
        JsonNode service = chart.serviceOf(spec.at("/selector/matchLabels"));
        Pod pod = PODS.get(Chart.name(chart.deploymentOf(service.at("/spec/selector"))));
        assertThat(Chart.named(service.at("/spec/ports"), endpoint.path("port").asString())
                        .path("targetPort"))
                .isEqualTo(pod.container().at("/readinessProbe/httpGet/port"));
        JsonNode credentials = endpoint.at("/authorization/credentials");
        String token = SECRETS.get(credentials.path("name").asString())
                .get(credentials.path("key").asString());
        return new Prometheus.Target(
                service.at("/metadata/namespace").asString(),
                Chart.name(service),
                pod.process().awaitPort(),
                endpoint.path("path").asString(),
                token);
    }

    private static void awaitValue(String query, double expected) {
        await().atMost(Duration.ofSeconds(30))
                .untilAsserted(
                        () -> assertThat(prometheus.values(query)).as(query).containsExactly(expected));
    }

    @ParameterizedTest
    @ValueSource(strings = {"posterra-api", "posterra-runner"})
    void theProbesAnswerAndTheMetricsDoNotWithoutTheirToken(String name) throws IOException {
        Pod pod = PODS.get(name);
        ContractClient anyone = pod.process().api();
        assertThat(pod.container().findValues("httpGet"))
                .hasSize(3)
                .allMatch(probe -> anyone.get(probe.path("path").asString()).status() == 200);
        image.run(Map.of(), List.of("is-ready", String.valueOf(pod.process().awaitPort())));
        assertThat(anyone.get("/actuator/prometheus").status()).isEqualTo(401);
    }

    @Test
    void aJobRunsForTheKeyAndItsPosteriorIsInTheBucket() throws IOException {
        assertThat(PODS.get("posterra-api").process().api().get("/v1/jobs").status())
                .isEqualTo(401);
        ObjectNode spec = Specs.job(300).put("method", "advi-meanfield");
        // Vector code crawls without the optimising compiler.
        spec.withObject("/problem").put("refinement", 1);
        spec.putObject("data").put("dataset", api.upload(Specs.csv()));
        String job = api.submit(spec);
        JsonNode statistics = api.get(api.awaitPosterior(job) + "/statistics").json(200);
        assertThat(statistics.at("/fields/velocity/mean/17").asDouble()).isCloseTo(Specs.VELOCITY, within(0.3));
        assertThat(objectsOf(job)).isNotEmptyDirectory();
        awaitValue("posterra_gradients_total >= bool 600", 1);
        for (Pod pod : PODS.values()) {
            assertThat(pod.log())
                    .filteredOn(line -> line.path("message").asString("").contains(Cluster.id(job)))
                    .isNotEmpty()
                    .allMatch(line -> line.path("jobId").asString("").equals(Cluster.id(job)));
        }
    }

    @Test
    void theManualNamesTheMetricsThatAreServedAndNoOther() throws IOException {
        List<MatchResult> named = new ArrayList<>();
        try (Stream<Path> pages = Files.list(Project.root().resolve("docs"))) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                METRIC.matcher(Files.readString(page)).results().forEach(named::add);
            }
        }
        List<JsonNode> served = prometheus.labels("{__name__=~'posterra_.*'}");
        assertThat(served.stream().map(DeploymentIT::metric).distinct())
                .containsExactlyInAnyOrderElementsOf(
                        named.stream().map(metric -> metric.group(1)).distinct().toList());
        assertThat(named)
                .filteredOn(metric -> metric.group(2) != null)
                .allSatisfy(metric -> assertThat(served)
                        .as(metric.group())
                        .anyMatch(series -> metric(series).equals(metric.group(1)) && series.has(metric.group(2))));
    }

    /** A timer is several series. */
    private static String metric(JsonNode series) {
        return series.path("__name__").asString().replaceFirst("(?<=_seconds)_(bucket|count|sum|max)$", "");
    }

    @Test
    void theApiHoldsJobsToTheRunnersMemory() {
        ObjectNode spec = Specs.job(1).put("method", "advi-fullrank");
        spec.withObject("/problem/grid").set("x", Specs.json("{'start': -3, 'step': 0.005, 'count': 1201}"));
        assertThat(api.post("/v1/jobs/validate", spec).json(422).path("detail").asString())
                .contains("470 MB");
    }

    @Test
    void theAutoscalersQueryCountsTheRunningJobAndTheWaitingOnes() {
        List<String> jobs = Stream.generate(() -> api.submit(Specs.job(100_000_000)))
                .limit(3)
                .toList();
        try {
            api.awaitJob(jobs.get(0), status -> status.path("state").asString().equals("running"));
            String query = chart.one("ScaledObject", "posterra-runner")
                    .findValue("query")
                    .asString();
            awaitValue("posterra_queue_depth", 2);
            awaitValue(query, 3);
        } finally {
            jobs.forEach(api::delete);
        }
    }

    @Test
    void theRunnerJoinsTheGridWithTheMountedCertificate() {
        awaitValue("posterra_grid_nodes", 1);
    }

    /** Checkpoints are an hour apart here, so only the signal can have saved one. */
    @Test
    @Order(Integer.MAX_VALUE)
    void aRunnerThatIsToldToStopCheckpointsAndHandsItsJobBack() {
        String job = api.submit(Specs.job(100_000_000).put("method", "advi-meanfield"));
        api.awaitJob(job, status -> status.at("/progress/iteration").asLong(0) > 0);
        PODS.get("posterra-runner").close();
        JsonNode left = api.get(job).json(200);
        assertThat(left.path("state").asString()).isEqualTo("queued");
        assertThat(objectsOf(job).resolve("attempt-1-checkpoint-" + left.at("/progress/iteration") + ".zip"))
                .exists();
    }

    private static Path objectsOf(String job) {
        return s3.bucketFolder().resolve("team/one/jobs").resolve(Cluster.id(job));
    }
}

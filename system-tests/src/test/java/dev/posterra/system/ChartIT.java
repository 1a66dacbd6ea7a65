package dev.posterra.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** What the chart renders, checked against Kubernetes' models and against itself. */
class ChartIT {
    private static final String REQUIRED =
            "{database: {url: 'jdbc:postgresql://db.example/posterra'}, s3: {bucket: results}}";

    @TempDir
    static Path folder;

    private static Helm helm;
    private static Chart defaults;
    private static Chart full;

    @BeforeAll
    static void render() throws IOException {
        helm = new Helm(folder);
        defaults = helm.render("posterra", REQUIRED);
        full = helm.render("x".repeat(53), REQUIRED, everythingOn());
    }

    private static String everythingOn() throws IOException {
        return Files.readString(Project.root().resolve("system-tests/src/test/resources/everything-on.yaml"));
    }

    static Stream<Named<Chart>> charts() {
        return Stream.of(Named.of("defaults", defaults), Named.of("everything on", full));
    }

    private static String variable(JsonNode deployment, String name) {
        return Chart.named(Chart.container(deployment).path("env"), name)
                .path("value")
                .asString();
    }

    private static String portNumber(JsonNode deployment, JsonNode name) {
        return Chart.named(Chart.container(deployment).path("ports"), name.asString())
                .path("containerPort")
                .toString();
    }

    @Test
    void itPassesTheLinter() throws IOException {
        assertThat(helm.lint(REQUIRED)).contains("0 chart(s) failed");
        assertThat(helm.lint(REQUIRED, everythingOn())).contains("0 chart(s) failed");
    }

    /** The schema refuses a value that it does not know. */
    @Test
    void theValuesOfEveryReleaseAreStillTaken() throws IOException {
        try (Stream<Path> entries = Files.list(Project.root().resolve("releases"))) {
            assertThat(entries.filter(Files::isDirectory))
                    .isNotEmpty()
                    .allSatisfy(release -> assertThat(helm.render(
                                            "posterra", Files.readString(release.resolve("helm-values.yaml")), REQUIRED)
                                    .all("Deployment"))
                            .hasSize(2));
        }
    }

    @ParameterizedTest
    @MethodSource("charts")
    void objectsFitTheirModels(Chart chart) {
        assertThat(chart.objects().stream().map(object -> object.path("kind") + Chart.name(object)))
                .doesNotHaveDuplicates();
        // No Maven artifact has a model of KEDA's object.
        assertThat(chart.objects().stream()
                        .filter(object -> !chart.all("ScaledObject").contains(object)))
                .hasSize(chart.equals(full) ? 13 : 9)
                .allSatisfy(object -> assertThat(
                                KubernetesModels.read(object).getMetadata().getName())
                        .matches("[a-z][-a-z0-9]{0,61}[a-z0-9]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{api: {tolerations: [{keys: a}]}}", "{api: {extraEnv: [{name: A, value: 1}]}}"})
    void theModelsRefuseAWrongFieldOrType(String values) throws IOException {
        JsonNode api = helm.render("posterra", REQUIRED, values).one("Deployment", "posterra-api");
        assertThatThrownBy(() -> KubernetesModels.read(api)).hasMessageContaining("PodSpec");
    }

    @ParameterizedTest
    @MethodSource("charts")
    void selectorsAndPortsMeet(Chart chart) {
        assertThat(chart.all("Deployment")).hasSize(2).allSatisfy(deployment -> {
            assertThat(chart.deploymentOf(deployment.at("/spec/selector/matchLabels")))
                    .isEqualTo(deployment);
            chart.one(
                    "ServiceAccount",
                    deployment.at("/spec/template/spec/serviceAccountName").asString());
            assertThat(Chart.container(deployment).findValues("httpGet"))
                    .hasSize(3)
                    .allMatch(probe ->
                            portNumber(deployment, probe.path("port")).equals(variable(deployment, "SERVER_PORT")));
        });
        for (JsonNode service : chart.all("Service")) {
            JsonNode deployment = chart.deploymentOf(service.at("/spec/selector"));
            service.at("/spec/ports")
                    .forEach(port -> assertThat(portNumber(deployment, port.path("targetPort")))
                            .isNotEmpty());
        }
        assertThat(chart.all("PodDisruptionBudget").stream()
                        .map(budget -> chart.deploymentOf(budget.at("/spec/selector/matchLabels"))))
                .containsExactlyInAnyOrderElementsOf(chart.all("Deployment"));
        assertThat(chart.all("NetworkPolicy").stream()
                        .map(policy -> chart.deploymentOf(policy.at("/spec/podSelector/matchLabels"))))
                .containsExactlyInAnyOrderElementsOf(chart.all("Deployment"));
    }

    @ParameterizedTest
    @MethodSource("charts")
    void podsHaveNoPrivilegeNoTokenAndNoSecretInTheClear(Chart chart) {
        for (JsonNode deployment : chart.all("Deployment")) {
            JsonNode pod = deployment.at("/spec/template/spec");
            JsonNode container = Chart.container(deployment);
            assertThat(pod.at("/securityContext/runAsNonRoot").asBoolean()).isTrue();
            assertThat(pod.path("enableServiceLinks").asBoolean(true)).isFalse();
            assertThat(pod.path("automountServiceAccountToken").asBoolean(true)).isFalse();
            assertThat(container.at("/securityContext/readOnlyRootFilesystem").asBoolean())
                    .isTrue();
            assertThat(container.path("volumeMounts").findValuesAsString("name"))
                    .isEqualTo(pod.path("volumes").findValuesAsString("name"));
            assertThat(container.path("env").valueStream())
                    .filteredOn(
                            entry -> entry.path("name").asString().matches(".*(PASSWORD|ACCESSKEY|SECRETKEY|TOKEN)"))
                    .hasSizeGreaterThan(2)
                    .allMatch(entry -> !entry.has("value")
                            && entry.at("/valueFrom/secretKeyRef").isObject());
        }
    }

    @Test
    void everySecretIsOneThatTheValuesName() {
        Stream<String> names = full.objects().stream()
                .flatMap(object -> Stream.concat(
                        Stream.of("secretKeyRef", "credentials", "imagePullSecrets")
                                .flatMap(reference -> object.findValues(reference).stream())
                                .map(reference -> reference.findValue("name").asString()),
                        object.findValuesAsString("secretName").stream()));
        assertThat(names).containsOnly("db", "store", "scrape", "grid-tls", "web-tls", "pull");
    }

    @Test
    void theIngressAndTheAutoscalerNameWhatExists() {
        JsonNode backend = full.all("Ingress").get(0).findValue("backend").path("service");
        JsonNode service = full.one("Service", backend.path("name").asString());
        assertThat(Chart.named(
                                service.at("/spec/ports"),
                                backend.at("/port/name").asString())
                        .path("port")
                        .asInt())
                .isEqualTo(80);

        JsonNode scaler = full.all("ScaledObject").get(0);
        JsonNode runner =
                full.one("Deployment", scaler.at("/spec/scaleTargetRef/name").asString());
        assertThat(Chart.container(runner).at("/args/0").asString()).isEqualTo("runner");
        assertThat(runner.path("spec").has("replicas"))
                .as("An upgrade would undo the scaling")
                .isFalse();
        assertThat(scaler.findValue("query").asString()).contains("service=\"" + Chart.name(service) + "\"");
    }

    @Test
    void runnersFindEachOtherAndOnlyTheyReachTheGrid() throws IOException {
        Chart chart = helm.render("posterra", REQUIRED, "{grid: {enabled: true}}");
        JsonNode runner = chart.one("Deployment", "posterra-runner");
        assertThat(variable(runner, "POSTERRA_GRID_PEERS")).isEqualTo("posterra-grid." + Helm.NAMESPACE + ".svc");
        JsonNode service = chart.one("Service", "posterra-grid").path("spec");
        assertThat(service.path("clusterIP").asString()).isEqualTo("None");
        assertThat(service.path("publishNotReadyAddresses").asBoolean()).isTrue();
        assertThat(chart.deploymentOf(service.path("selector"))).isEqualTo(runner);

        JsonNode rules = chart.one("NetworkPolicy", "posterra-runner").at("/spec/ingress");
        assertThat(rules).hasSize(1);
        assertThat(rules.at("/0/from"))
                .singleElement()
                .satisfies(peer -> assertThat(chart.deploymentOf(peer.at("/podSelector/matchLabels")))
                        .isEqualTo(runner));
        assertThat(rules.findValues("port").stream().map(port -> portNumber(runner, port)))
                .containsExactly(
                        variable(runner, "POSTERRA_GRID_DISCOVERYPORT"),
                        variable(runner, "POSTERRA_GRID_COMMUNICATIONPORT"));
    }

    @Test
    void settingsArriveAsTheyWereWritten() {
        assertThat(Chart.container(full.all("Deployment").get(0))
                        .path("args")
                        .valueStream()
                        .map(JsonNode::asString))
                .contains(
                        "--posterra.queue.limit=1000000",
                        "--posterra.retention.jobs=30d",
                        "--spring.application.name=$$(HOME)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}                                                   | -Xmx6144m   | 4300MB   | 4
            {limits: {memory: 1Gi}, requests: {cpu: 250m}}       | -Xmx640m    | 448MB    | 1
            {limits: {memory: 3000Mi, cpu: 6500m}}               | -Xmx2250m   | 1575MB   | 6
            {limits: {memory: 2048Gi}, requests: {cpu: 2.5}}     | -Xmx1572864m | 1101004MB | 2
            """)
    void theApiKnowsWhatARunnerCanTake(String resources, String heap, String memory, String cores) throws IOException {
        Chart chart = helm.render("posterra", REQUIRED, "{runner: {resources: " + resources + "}}");
        assertThat(variable(chart.one("Deployment", "posterra-runner"), "POSTERRA_JAVA_OPTS"))
                .isEqualTo(heap);
        for (JsonNode deployment : chart.all("Deployment")) {
            assertThat(variable(deployment, "POSTERRA_JOB_MEMORY")).isEqualTo(memory);
            assertThat(variable(deployment, "POSTERRA_JOB_THREADS")).isEqualTo(cores);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {runers: {replicas: 3}}                                        | schema.*runers
            {runner: {replicas: many}}                                     | schema.*replicas
            {runner: {terminationGracePeriodSeconds: 30}}                  | schema.*terminationGracePeriodSeconds
            {runner: {resources: {limits: {memory: 8G}}}}                  | schema.*memory
            {runner: {resources: {limits: {memory: 256Mi}}}}               | schema.*memory
            {runner: {javaOptions: -Xmx20g}}                               | schema.*javaOptions
            {api: {maxUnavailable: 0}}                                     | schema.*maxUnavailable
            {database: {password: open}}                                   | schema.*password
            {database: {url: "jdbc:postgresql://db.example/a?password=b"}} | schema.*url
            {settings: {posterra.auth.metrics-token: open}}                | schema.*metrics-token
            {database: {url: ""}}                                          | Set database.url
            {s3: {bucket: ""}}                                             | Set s3.bucket
            {auth: {keys: false}}                                          | Set auth.keys or
            {auth: {oidc: {issuer: "https://issuer.example"}}}             | Set auth.oidc.audience
            {ingress: {enabled: true}}                                     | Set ingress.host
            {metrics: {serviceMonitor: {enabled: true}}}                   | needs metrics.secret
            {autoscaling: {enabled: true}}                                 | needs metrics.serviceMonitor
            """)
    void badValuesAreRefusedByName(String values, String complaint) {
        assertThatThrownBy(() -> helm.render("posterra", REQUIRED, values)).hasMessageFindingMatch("(?s)" + complaint);
    }
}

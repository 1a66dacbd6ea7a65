package dev.posterra.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.testing.Launched;
import dev.posterra.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

/** The compose files, as the docker-compose on the PATH reads them. That takes no engine. */
class ComposeIT {
    private static final Map<String, String> SECRETS = Map.of("DATABASE_PASSWORD", "first", "S3_SECRET_KEY", "second");

    @TempDir
    Path folder;

    private Launched configure(Map<String, String> environment, String... files) throws IOException {
        // A .env of the checkout's own must not count.
        List<String> command = new ArrayList<>(List.of(
                "docker-compose",
                "--env-file",
                Files.createTempFile(folder, "empty", ".env").toString()));
        Stream.of(files)
                .forEach(file -> command.addAll(
                        List.of("-f", Project.root().resolve(file).toString())));
        command.add("config");
        Map<String, String> apart = new HashMap<>(environment);
        apart.put("DOCKER_CONFIG", folder.toString());
        apart.put("DOCKER_HOST", "unix://" + folder.resolve("no-engine"));
        return Launched.start(folder, command, apart);
    }

    private JsonNode services(String... files) throws IOException {
        try (Launched compose = configure(SECRETS, files)) {
            int status = compose.awaitExit();
            assertThat(status).as(compose.text()).isZero();
            return Chart.YAML.readTree(compose.text()).path("services");
        }
    }

    @Test
    void theServicesAgreeAndOnlyTheApiIsPublished() throws IOException {
        JsonNode services = services("docker-compose.yml");
        JsonNode postgres = services.at("/postgres/environment");
        JsonNode s3 = services.at("/s3/environment");
        for (String name : List.of("api", "runner")) {
            Map<String, String> settings =
                    Chart.YAML.treeToValue(services.path(name).path("environment"), new TypeReference<>() {});
            assertThat(settings)
                    .containsEntry("POSTERRA_AUTH_KEYS", "true")
                    .containsEntry(
                            "SPRING_DATASOURCE_URL",
                            "jdbc:postgresql://postgres:5432/"
                                    + postgres.path("POSTGRES_DB").asString())
                    .containsEntry(
                            "SPRING_DATASOURCE_USERNAME",
                            postgres.path("POSTGRES_USER").asString())
                    .containsEntry(
                            "SPRING_DATASOURCE_PASSWORD",
                            postgres.path("POSTGRES_PASSWORD").asString())
                    .containsEntry(
                            "POSTERRA_OBJECTSTORE_S3_ENDPOINT",
                            s3.path("S3PROXY_ENDPOINT").asString().replace("0.0.0.0", "s3"))
                    .containsEntry(
                            "POSTERRA_OBJECTSTORE_S3_ACCESSKEY",
                            s3.path("S3PROXY_IDENTITY").asString())
                    .containsEntry(
                            "POSTERRA_OBJECTSTORE_S3_SECRETKEY",
                            s3.path("S3PROXY_CREDENTIAL").asString());
            assertThat(services.at("/bucket/entrypoint/2").asString())
                    .isEqualTo("/data/" + settings.get("POSTERRA_OBJECTSTORE_S3_BUCKET"));
        }
        assertThat(services.findValues("ports")).containsExactly(services.at("/api/ports"));
        assertThat(services.at("/api/ports")).singleElement().asString().contains("127.0.0.1");
        assertThat(services.findValues("build")).hasSize(1);
    }

    @Test
    void theGridsFileAddsToTheRunners() throws IOException {
        JsonNode services = services("docker-compose.yml", "docker/grid.yml");
        JsonNode runner = services.path("runner");
        assertThat(runner.path("environment").propertyNames())
                .contains("POSTERRA_GRID_ENABLED", "SPRING_DATASOURCE_URL");
        assertThat(services.has(runner.at("/environment/POSTERRA_GRID_PEERS").asString()))
                .isTrue();
        String certificates = services.at("/grid-certificate/entrypoint/1").asString();
        assertThat(runner.at("/environment/POSTERRA_GRID_TLS_CA").asString()).isEqualTo(certificates + "/ca.crt");
        assertThat(runner.path("volumes").toString()).contains(certificates, "/tmp");
        assertThat(services.at("/grid-certificate/volumes").toString()).contains(certificates);
        assertThat(runner.path("depends_on").propertyNames()).containsOnly("postgres", "s3", "grid-certificate");
        assertThat(services.at("/grid-certificate/image")).isEqualTo(runner.path("image"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"DATABASE_PASSWORD", "S3_SECRET_KEY"})
    void thereIsNoDefaultPassword(String name) throws IOException {
        Map<String, String> environment = new HashMap<>(SECRETS);
        environment.put(name, "");
        try (Launched compose = configure(environment, "docker-compose.yml")) {
            assertThat(compose.awaitExit()).isNotZero();
            assertThat(compose.text()).contains("Set " + name);
        }
    }

    @Test
    void theChartAndTheComposeFileNameTheImageOfThisVersion() throws IOException {
        Matcher version = Pattern.compile("<artifactId>posterra</artifactId>\\s*<version>([\\d.]+)")
                .matcher(Files.readString(Project.root().resolve("pom.xml")));
        assertThat(version.find()).isTrue();
        assertThat(Files.readString(Project.root().resolve("helm/Chart.yaml")))
                .contains("appVersion: " + version.group(1) + "\n");
        assertThat(Files.readString(Project.root().resolve("docker-compose.yml")))
                .contains("image: posterra:" + version.group(1) + "\n");
    }
}

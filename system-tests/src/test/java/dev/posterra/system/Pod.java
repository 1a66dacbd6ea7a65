package dev.posterra.system;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.testing.FreePorts;
import dev.posterra.testing.Launched;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A rendered container as a process: its arguments and its environment, with secrets resolved and on loopback. */
record Pod(JsonNode container, Map<String, String> environment, Launched process) implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";

    /** {@code secrets} has each one's values by key. */
    static Pod start(Image image, JsonNode deployment, Map<String, Map<String, String>> secrets) throws IOException {
        JsonNode container = Chart.container(deployment);
        Map<String, String> environment = new HashMap<>();
        for (JsonNode entry : container.path("env")) {
            environment.put(entry.path("name").asString(), value(entry, secrets));
        }
        for (JsonNode mount : container.path("volumeMounts")) {
            JsonNode volume = Chart.named(
                    deployment.at("/spec/template/spec/volumes"),
                    mount.path("name").asString());
            if (volume.has("secret")) {
                String path = mount.path("mountPath").asString();
                Files.createDirectories(image.at(path));
                for (Map.Entry<String, String> file :
                        secrets.get(volume.at("/secret/secretName").asString()).entrySet()) {
                    Files.writeString(image.at(path).resolve(file.getKey()), file.getValue());
                }
                environment.replaceAll((name, value) ->
                        value.startsWith(path) ? image.at(value).toString() : value);
            }
        }
        moveToLoopback(environment);
        List<String> command = new ArrayList<>(List.of("posterra"));
        container.path("args").forEach(argument -> command.add(argument.asString()));
        return new Pod(container, environment, image.start(environment, command));
    }

    private static String value(JsonNode entry, Map<String, Map<String, String>> secrets) {
        JsonNode secret = entry.at("/valueFrom/secretKeyRef");
        if (secret.isObject()) {
            return requireNonNull(secrets.get(secret.path("name").asString())
                    .get(secret.path("key").asString()));
        }
        return entry.at("/valueFrom/fieldRef/fieldPath").asString("").equals("status.podIP")
                ? LOOPBACK
                : entry.required("value").asString();
    }

    private static void moveToLoopback(Map<String, String> environment) {
        environment.put("SERVER_ADDRESS", LOOPBACK);
        environment.replace("SERVER_PORT", "0");
        environment.replace("POSTERRA_GRID_DISCOVERYPORT", String.valueOf(FreePorts.next()));
        environment.replace("POSTERRA_GRID_COMMUNICATIONPORT", String.valueOf(FreePorts.next()));
        environment.replace("POSTERRA_GRID_PEERS", LOOPBACK);
        assertThat(environment)
                .allSatisfy((name, value) -> assertThat(name + "=" + value)
                        .as("Nothing starts with an address that is not loopback")
                        .doesNotContain("0.0.0.0", ".svc", "KUBERNETES")
                        .doesNotContainPattern("://(?!127\\.0\\.0\\.1:|localhost:)"));
    }

    /** The lines of JSON. The JVM's own warnings are plain text. */
    List<JsonNode> log() throws IOException {
        return process.text()
                .lines()
                .filter(line -> line.startsWith("{"))
                .map(JsonMapper.shared()::readTree)
                .toList();
    }

    @Override
    public void close() {
        process.close();
    }
}

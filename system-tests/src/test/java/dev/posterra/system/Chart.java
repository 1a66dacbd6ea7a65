package dev.posterra.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.TemplateCommand;
import dev.posterra.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** The chart as Helm renders it. Helm is given a folder and told to stay a client, so it looks for no cluster. */
record Chart(List<JsonNode> objects) {
    static final Helm HELM = new Helm(Project.root().resolve("helm"));
    static final YAMLMapper YAML = new YAMLMapper();
    static final String NAMESPACE = "science";

    private static final String KUBERNETES = "1.30.0";

    /** Later values count for more. Each is the text of a values file. */
    static Chart render(Path folder, String release, String... values) throws IOException {
        TemplateCommand template =
                HELM.template().withName(release).withNamespace(NAMESPACE).withKubeVersion(KUBERNETES);
        for (String text : values) {
            template.withValuesFile(file(folder, text));
        }
        return new Chart(Pattern.compile("(?m)^---$")
                .splitAsStream(template.call())
                .map(YAML::readTree)
                .filter(JsonNode::isObject)
                .toList());
    }

    /** What an installation ends by printing. */
    static String notes(Path folder, String release, String values) throws IOException {
        return HELM.install()
                .clientOnly()
                .dryRun()
                .withName(release)
                .withNamespace(NAMESPACE)
                .withKubeVersion(KUBERNETES)
                .withValuesFile(file(folder, values))
                .call()
                .getOutput();
    }

    private static Path file(Path folder, String text) throws IOException {
        return Files.writeString(Files.createTempFile(folder, "values", ".yaml"), text);
    }

    static String name(JsonNode object) {
        return object.requiredAt("/metadata/name").asString();
    }

    static JsonNode container(JsonNode deployment) {
        return deployment.requiredAt("/spec/template/spec/containers/0");
    }

    /** The entry of a list that has this name. */
    static JsonNode named(JsonNode list, String name) {
        return list.valueStream()
                .filter(entry -> entry.path("name").asString().equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + name + " in " + list));
    }

    static boolean selects(JsonNode selector, JsonNode labels) {
        return !selector.isEmpty()
                && selector.propertyStream().allMatch(label -> label.getValue().equals(labels.path(label.getKey())));
    }

    List<JsonNode> all(String kind) {
        return objects.stream()
                .filter(object -> object.path("kind").asString().equals(kind))
                .toList();
    }

    JsonNode one(String kind, String name) {
        return only(all(kind).stream().filter(object -> name(object).equals(name)), kind + " " + name);
    }

    JsonNode deploymentOf(JsonNode selector) {
        return only(
                all("Deployment").stream()
                        .filter(object -> selects(selector, object.at("/spec/template/metadata/labels"))),
                "Deployment with " + selector);
    }

    JsonNode serviceOf(JsonNode selector) {
        return only(
                all("Service").stream().filter(object -> selects(selector, object.at("/metadata/labels"))),
                "Service with " + selector);
    }

    private static JsonNode only(Stream<JsonNode> found, String what) {
        List<JsonNode> list = found.toList();
        assertThat(list).as(what).hasSize(1);
        return list.get(0);
    }
}

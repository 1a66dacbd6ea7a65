package dev.posterra.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** The objects that Helm rendered. */
record Chart(List<JsonNode> objects) {
    static final YAMLMapper YAML = new YAMLMapper();

    static Chart parse(String documents) {
        return new Chart(Pattern.compile("(?m)^---$")
                .splitAsStream(documents)
                .map(YAML::readTree)
                .filter(JsonNode::isObject)
                .toList());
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

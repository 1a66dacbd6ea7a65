package dev.posterra.command;

import dev.posterra.documents.Documents;
import dev.posterra.testing.ContractClient;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A request, and what a release answered.
 *
 * @param body null for a GET
 */
record Exchange(String path, @Nullable JsonNode body, JsonNode answer) {
    /** Far above rounding, which varies with the JDK and the processor, and far below any change of meaning. */
    static final double ROUNDING = 1e-9;

    static Exchange get(ContractClient api, String path) {
        return new Exchange(path, null, api.get(path).json(200));
    }

    static Exchange post(ContractClient api, String path, JsonNode body) {
        return new Exchange(path, body, api.post(path, body).json(200));
    }

    static Exchange parse(String line) {
        JsonNode fields = Documents.JSON.readTree(line);
        return new Exchange(fields.path("path").asString(), fields.get("body"), fields.path("answer"));
    }

    String line() {
        ObjectNode fields = Documents.JSON.createObjectNode().put("path", path);
        if (body != null) {
            fields.set("body", body);
        }
        return fields.set("answer", answer).toString();
    }

    Exchange repeat(ContractClient api) {
        return body == null ? get(api, path) : post(api, path, body);
    }

    /** Where another answer departs from this one. It may have more fields and figures, and its fractions a relative error. */
    List<String> differences(JsonNode other, double tolerance) {
        List<String> found = new ArrayList<>();
        compare(path + " #", answer, other, tolerance, found);
        return found;
    }

    private static void compare(String pointer, JsonNode then, JsonNode now, double tolerance, List<String> found) {
        if (then.isObject() && now.isObject()) {
            then.forEachEntry(
                    (name, member) -> compare(pointer + "/" + name, member, now.path(name), tolerance, found));
        } else if (pointer.endsWith("#/figures") && now.isArray()) {
            then.valueStream()
                    .filter(figure -> now.valueStream().noneMatch(figure::equals))
                    .forEach(figure -> found.add(pointer + " has lost " + figure));
        } else if (then.isArray() && now.isArray() && then.size() == now.size()) {
            for (int k = 0; k < then.size(); k++) {
                compare(pointer + "/" + k, then.get(k), now.get(k), tolerance, found);
            }
        } else if (!then.equals(now) && !isClose(then, now, tolerance)) {
            found.add(pointer + " was " + then + " and is " + (now.isMissingNode() ? "gone" : now));
        }
    }

    private static boolean isClose(JsonNode then, JsonNode now, double tolerance) {
        return then.isFloatingPointNumber()
                && now.isNumber()
                && Math.abs(now.asDouble() - then.asDouble()) <= tolerance * Math.abs(then.asDouble());
    }
}

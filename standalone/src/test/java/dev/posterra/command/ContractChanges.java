package dev.posterra.command;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.openapitools.openapidiff.core.OpenApiCompare;
import org.openapitools.openapidiff.core.compare.OpenApiDiffOptions;
import org.openapitools.openapidiff.core.model.Changed;
import org.openapitools.openapidiff.core.model.ChangedOpenApi;
import org.openapitools.openapidiff.core.model.ChangedOperation;
import org.openapitools.openapidiff.core.model.ChangedSchema;
import org.openapitools.openapidiff.core.model.ComposedChanged;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** What a newer openapi.yaml takes from programs that were written against an older one. */
final class ContractChanges {
    /** The contract says that answers may gain values of enumerations, and so new kinds of problem. */
    private static final OpenApiDiffOptions OPTIONS = OpenApiDiffOptions.builder()
            .configProperty("incompatible.response.enum.increased", "false")
            .configProperty("incompatible.response.oneof.increased", "false")
            .configProperty("incompatible.request.min.length.increased", "true")
            .build();

    private ContractChanges() {}

    static List<String> breaking(JsonNode older, JsonNode newer) {
        ChangedOpenApi changes =
                OpenApiCompare.fromContents(withNamedAlternatives(older), withNamedAlternatives(newer), null, OPTIONS);
        List<String> found = new ArrayList<>();
        changes.getMissingEndpoints()
                .forEach(route -> found.add(route.getMethod() + " " + route.getPathUrl() + " is gone"));
        for (ChangedOperation route : changes.getChangedOperations()) {
            collect(
                    route.getHttpMethod() + " " + route.getPathUrl(),
                    route,
                    Collections.newSetFromMap(new IdentityHashMap<>()),
                    found);
        }
        return found;
    }

    /** The library lets an optional field go and a default change. Here an unknown field is an error, so neither may. */
    private static void collect(String place, Changed change, Set<Changed> seen, List<String> found) {
        if (change == null || !seen.add(change)) {
            return;
        }
        if (change instanceof ChangedSchema schema) {
            schema.getMissingProperties().keySet().forEach(name -> found.add(place + " " + name + " is gone"));
            if (schema.isChangeDefault() && schema.getOldSchema().getDefault() != null) {
                found.add(place + " has another default");
            }
            schema.getChangedProperties().forEach((name, member) -> collect(place + " " + name, member, seen, found));
        }
        if (change instanceof ComposedChanged composed) {
            composed.getChangedElements().forEach(element -> collect(place, element, seen, found));
        }
        if ((change instanceof ComposedChanged composed ? composed.isCoreChanged() : change.isChanged())
                .isIncompatible()) {
            found.add(place + ": " + change.getClass().getSimpleName());
        }
    }

    /** The library does not look into an alternative that is written in place. So each is named, by its place. */
    private static String withNamedAlternatives(JsonNode contract) {
        JsonNode copy = contract.deepCopy();
        Map<String, JsonNode> named = new LinkedHashMap<>();
        nameAlternatives("", copy, named);
        copy.withObject("/components/schemas").setAll(named);
        return copy.toString();
    }

    private static void nameAlternatives(String place, JsonNode node, Map<String, JsonNode> named) {
        node.forEachEntry((name, member) -> nameAlternatives(place + "." + name.replaceAll("\\W", "_"), member, named));
        if (node instanceof ArrayNode list) {
            for (int k = 0; k < list.size(); k++) {
                String name = place + "." + list.get(k).path("name").asString(String.valueOf(k));
                nameAlternatives(name, list.get(k), named);
                if (place.endsWith(".oneOf") && !list.get(k).has("$ref")) {
                    named.put(name.substring(1), list.get(k));
                    list.set(k, list.objectNode().put("$ref", "#/components/schemas/" + name.substring(1)));
                }
            }
        }
    }
}

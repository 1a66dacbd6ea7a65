package dev.posterra.spec;

import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Reads a request's {@code {fields: {name: [[…], …]}}} as whole models. */
public final class GivenModels {
    private GivenModels() {}

    /** A field that the prior fixes may be left out. */
    public static List<double[]> read(JsonNode request, Prior prior) {
        Node root = Node.root(request);
        root.expectObject("fields");
        Node map = root.at("fields");
        map.expectObject(FieldMap.names(prior.fields()));
        int count =
                map.json().valueStream().mapToInt(JsonNode::size).findFirst().orElse(0);
        Map<Field, List<double[]>> given = new HashMap<>();
        for (Field field : prior.fields()) {
            int offset = field.offsetIn(prior.fields());
            Node models = map.at(field.name());
            if (models.isPresent()
                    || IntStream.range(offset, offset + field.size())
                            .anyMatch(place -> prior.parameterAt(place) >= 0)) {
                given.put(field, readField(models, field, count));
            }
        }
        map.rejectUnknown();
        root.rejectUnknown();
        root.throwIfInvalid();
        return IntStream.range(0, count)
                .mapToObj(k -> {
                    double[] model = new double[prior.modelSize()];
                    prior.toModel(new double[prior.dimension()], model);
                    given.forEach((field, values) ->
                            System.arraycopy(values.get(k), 0, model, field.offsetIn(prior.fields()), field.size()));
                    return model;
                })
                .toList();
    }

    private static List<double[]> readField(Node models, Field field, int count) {
        List<double[]> values = new ArrayList<>();
        models.expect(
                models.json().isArray() && models.json().size() == count, "a list of models, as many for each field");
        for (int k = 0; k < count && models.isValid(); k++) {
            Node model = models.at(k);
            if (model.expect(
                    model.json().isArray() && model.json().size() == field.size(),
                    "a flat list of " + field.size() + " numbers")) {
                values.add(model.numbers());
            }
        }
        return values;
    }
}

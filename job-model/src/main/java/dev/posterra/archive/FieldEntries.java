package dev.posterra.archive;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** Fields with their grids, as a manifest lists them. */
final class FieldEntries {
    private FieldEntries() {}

    static void put(ArrayNode list, List<Field> fields) {
        for (Field field : fields) {
            ArrayNode axes = list.addObject()
                    .put("name", field.name())
                    .put("unit", field.unit())
                    .putArray("axes");
            for (Axis axis : field.grid().axes()) {
                axes.addObject()
                        .put("name", axis.name())
                        .put("unit", axis.unit())
                        .put("start", axis.start())
                        .put("step", axis.step())
                        .put("count", axis.count());
            }
        }
    }

    static List<Field> get(JsonNode list) {
        return list.valueStream().map(FieldEntries::field).toList();
    }

    private static Field field(JsonNode field) {
        List<Axis> axes = field.path("axes")
                .valueStream()
                .map(axis -> new Axis(
                        axis.path("name").asString(),
                        axis.path("unit").asString(),
                        axis.path("start").asDouble(),
                        axis.path("step").asDouble(),
                        axis.path("count").asInt()))
                .toList();
        return new Field(field.path("name").asString(), field.path("unit").asString(), new Grid(axes));
    }
}

package dev.posterra.archive;

import dev.posterra.documents.Documents;
import dev.posterra.tables.Table;
import java.util.LinkedHashMap;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The stored form of a table. A dataset is kept as it was read, so that a later reader cannot change it. */
public final class TableFile {
    private static final String FORMAT = "posterra-table";
    private static final int VERSION = 1;

    private TableFile() {}

    public static byte[] write(Table table) {
        Archive archive = Archive.create(FORMAT, VERSION);
        put(archive, "table", table);
        return archive.toBytes();
    }

    public static Table read(byte[] bytes) {
        return get(Archive.read(bytes, FORMAT, VERSION), "table");
    }

    /** Arrays are named by position, since a column's name is the user's text. */
    static void put(Archive archive, String key, Table table) {
        ArrayNode columns = archive.manifest
                .putObject(key)
                .put("rowCount", table.rowCount())
                .put("lengthUnit", table.lengthUnit())
                .putArray("columns");
        table.columns().forEach((name, column) -> {
            String array = key + "/" + columns.size();
            ObjectNode entry = columns.addObject().put("name", name);
            if (column instanceof Table.Numbers numbers) {
                entry.put("array", array);
                archive.put(array, numbers.values());
            } else if (column instanceof Table.Traces traces) {
                entry.put("array", array).put("length", traces.length());
                entry.put("start", traces.start()).put("step", Documents.finiteOrNull(traces.step()));
                archive.put(array, traces.endToEnd(table.rowCount()));
            } else {
                table.words(name).forEach(entry.putArray("words")::add);
            }
        });
    }

    private static Table.Column column(Archive archive, JsonNode entry) {
        if (!entry.has("array")) {
            return new Table.Words(
                    entry.path("words").valueStream().map(JsonNode::asString).toList());
        }
        double[] values = archive.doubles(entry.path("array").asString());
        return entry.has("length")
                ? Table.Traces.of(
                        entry.path("length").asInt(),
                        entry.path("start").asDouble(),
                        entry.hasNonNull("step") ? entry.path("step").asDouble() : Double.NaN,
                        values)
                : new Table.Numbers(values);
    }

    static Table get(Archive archive, String key) {
        JsonNode table = archive.manifest.path(key);
        Map<String, Table.Column> columns = new LinkedHashMap<>();
        for (JsonNode entry : table.path("columns")) {
            columns.put(entry.path("name").asString(), column(archive, entry));
        }
        return new Table(
                table.path("rowCount").asInt(),
                columns,
                table.path("lengthUnit").stringValue(null));
    }
}

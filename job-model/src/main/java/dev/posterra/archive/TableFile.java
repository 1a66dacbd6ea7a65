package dev.posterra.archive;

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
                .putArray("columns");
        table.columns().forEach((name, column) -> {
            String array = key + "/" + columns.size();
            ObjectNode entry = columns.addObject().put("name", name);
            if (column instanceof Table.Numbers numbers) {
                entry.put("array", array);
                archive.put(array, numbers.values());
            } else {
                table.words(name).forEach(entry.putArray("words")::add);
            }
        });
    }

    static Table get(Archive archive, String key) {
        Map<String, Table.Column> columns = new LinkedHashMap<>();
        for (JsonNode entry : archive.manifest.path(key).path("columns")) {
            columns.put(
                    entry.path("name").asString(),
                    entry.has("array")
                            ? new Table.Numbers(
                                    archive.doubles(entry.path("array").asString()))
                            : new Table.Words(entry.path("words")
                                    .valueStream()
                                    .map(JsonNode::asString)
                                    .toList()));
        }
        return new Table(archive.manifest.path(key).path("rowCount").asInt(), columns);
    }
}

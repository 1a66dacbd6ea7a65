package dev.posterra.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.posterra.documents.Documents;
import dev.posterra.tables.CsvTableWriter;
import dev.posterra.tables.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Writes a posterior's figures and numbers to a folder. */
final class ResultFolder {
    private static final List<String> QUANTILES = List.of("0.05", "0.5", "0.95");

    private ResultFolder() {}

    /** Returns the names of the files. */
    static List<String> write(ApiClient api, String posterior, JsonNode summary, Path folder) throws IOException {
        Map<String, byte[]> files = new LinkedHashMap<>();
        for (JsonNode figure : summary.path("figures")) {
            String name = fileName(figure.asString(), ".png");
            files.put(name, api.download(posterior + "/figures/" + name));
        }
        byte[] statistics = api.download(posterior + "/statistics?quantiles=" + String.join(",", QUANTILES));
        Documents.JSON
                .readTree(statistics)
                .path("fields")
                .forEachEntry((name, values) -> files.put(
                        fileName(name, ".csv"),
                        CsvTableWriter.write(
                                table(summary.path("fields").path(name).path("axes"), values))));
        files.put("statistics.json", statistics);
        files.put("summary.json", summary.toPrettyString().getBytes(UTF_8));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
        return List.copyOf(files.keySet());
    }

    /** A name from the server must not lead out of the folder. */
    private static String fileName(String name, String extension) {
        return name.replaceAll("[^\\w-]", "_") + extension;
    }

    /** One row for each node, with its coordinates. */
    private static Table table(JsonNode axes, JsonNode statistics) {
        Table table = new Table(statistics.path("mean").size(), Map.of());
        int stride = table.rowCount();
        for (JsonNode axis : axes) {
            int count = axis.path("count").asInt();
            stride /= count;
            int run = stride;
            table = table.with(
                    axis.path("name").asString(),
                    IntStream.range(0, table.rowCount())
                            .mapToDouble(node -> axis.path("start").asDouble()
                                    + axis.path("step").asDouble() * (node / run % count))
                            .toArray());
        }
        table = table.with("mean", numbers(statistics.path("mean"))).with("std", numbers(statistics.path("std")));
        for (String quantile : QUANTILES) {
            table = table.with(
                    "q" + quantile, numbers(statistics.path("quantiles").path(quantile)));
        }
        return table;
    }

    private static double[] numbers(JsonNode list) {
        return Documents.JSON.treeToValue(list, double[].class);
    }
}

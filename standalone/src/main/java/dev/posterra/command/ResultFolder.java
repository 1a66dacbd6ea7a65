package dev.posterra.command;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** Writes a posterior's figures, numbers and files to a folder. */
final class ResultFolder {
    static final String SUMMARY = "summary.json";

    private ResultFolder() {}

    /** Before the job, so that its work is not done in vain. */
    static void create(Path folder) throws IOException {
        try {
            if (Files.isWritable(Files.createDirectories(folder))) {
                return;
            }
        } catch (FileSystemException refused) {
            // Reported below.
        }
        throw new CommandFailure(
                "Cannot write to " + folder.toAbsolutePath() + ". Give --out a folder that you can write to.");
    }

    /** Returns the names of the files. One that the service refuses, as too large, is left out with a warning. */
    static List<String> write(ApiClient api, String posterior, JsonNode summary, Path folder, Consumer<String> warn)
            throws IOException {
        Map<String, String> routes = new LinkedHashMap<>();
        for (JsonNode figure : summary.path("figures")) {
            String name = fileName(figure.asString(), ".png");
            routes.put(name, "/figures/" + name);
        }
        for (String field : summary.path("fields").propertyNames()) {
            routes.put(fileName(field, ".csv"), "/export" + ApiClient.query("format", "csv", "field", field));
        }
        routes.put("posterior.nc", "/export?format=netcdf");
        routes.put("posterior.posterra", "/export?format=posterra");
        routes.put("statistics.json", "/statistics?quantiles=0.05,0.5,0.95");

        Files.writeString(folder.resolve(SUMMARY), summary.toPrettyString());
        List<String> written = new ArrayList<>();
        for (Map.Entry<String, String> route : routes.entrySet()) {
            Path file = folder.resolve(route.getKey());
            // An earlier run's must not pass for this one's.
            Files.deleteIfExists(file);
            try {
                api.save(posterior + route.getValue(), file);
                written.add(route.getKey());
            } catch (CommandFailure refused) {
                warn.accept(route.getKey() + " is left out. " + refused.getMessage());
            }
        }
        written.add(SUMMARY);
        return written;
    }

    /** A name from the server must not lead out of the folder. */
    private static String fileName(String name, String extension) {
        return name.replaceAll("[^\\w-]", "_") + extension;
    }
}

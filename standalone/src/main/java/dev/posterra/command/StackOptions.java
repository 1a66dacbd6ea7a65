package dev.posterra.command;

import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the embedded stack. */
final class StackOptions {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            defaultValue = "${env:POSTERRA_DATA_DIR:-${sys:user.home}/.posterra}",
            description = "Where the database and the object store are kept (default: ${DEFAULT-VALUE}).")
    Path dataDir = Path.of("");

    @Option(names = "--threads", paramLabel = "N", description = "Cores for one job (default: all).")
    @Nullable
    Integer threads;

    @Option(names = "--model", paramLabel = "NAME=URL", description = "Registers a UM-Bridge model for specs to name.")
    Map<String, URI> models = new LinkedHashMap<>();

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Any setting of the service.")
    Map<String, String> settings = new LinkedHashMap<>();

    DataFolder folder() {
        return new DataFolder(dataDir);
    }

    /** All of these options but the folder, as the service names them. */
    Map<String, Object> serviceSettings() {
        Map<String, Object> all = new LinkedHashMap<>();
        if (threads != null) {
            all.put("posterra.job.threads", threads);
        }
        models.forEach((name, url) -> all.put("posterra.models[" + name + "].url", url));
        all.putAll(settings);
        return all;
    }
}

package dev.posterra.system;

import dev.posterra.testing.Launched;
import dev.posterra.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;

/**
 * The helm program on the PATH, with a scratch folder in place of the user's settings. Only lint and template are
 * used, which ask no cluster. Each of the {@code values} is the text of a values file, and later ones count for more.
 */
record Helm(Path folder) {
    static final String NAMESPACE = "science";

    private static final Path CHART = Project.root().resolve("helm");

    String lint(String... values) throws IOException {
        return run(List.of("lint", "--strict", CHART.toString()), values);
    }

    Chart render(String release, String... values) throws IOException {
        return Chart.parse(run(List.of("template", release, CHART.toString()), values));
    }

    /** What an installation ends by printing. The template command leaves it out, so a copy of the chart includes it. */
    String notes(String release, String... values) throws IOException {
        Path copy = Files.createTempDirectory(folder, "chart");
        FileUtils.copyDirectory(CHART.toFile(), copy.toFile());
        Files.writeString(
                copy.resolve("templates/notes.yaml"),
                "text: {{ include (print .Template.BasePath \"/NOTES.txt\") . | toJson }}\n");
        String output = run(List.of("template", release, copy.toString(), "--show-only=templates/notes.yaml"), values);
        return Chart.parse(output).objects().get(0).required("text").asString();
    }

    private String run(List<String> arguments, String... values) throws IOException {
        List<String> command = new ArrayList<>(List.of("helm", "--namespace=" + NAMESPACE));
        command.addAll(arguments);
        command.add("--kube-version=1.30.0");
        for (String text : values) {
            command.add("--values=" + Files.writeString(Files.createTempFile(folder, "values", ".yaml"), text));
        }
        Map<String, String> environment = Map.of(
                "KUBECONFIG",
                        Files.createTempFile(folder, "no-cluster", ".yaml").toString(),
                "HELM_CONFIG_HOME", folder.toString(),
                "HELM_DATA_HOME", folder.toString(),
                "HELM_CACHE_HOME", folder.toString());
        try (Launched helm = Launched.start(folder, command, environment)) {
            if (helm.awaitExit() != 0) {
                throw new IOException(helm.text());
            }
            return helm.text();
        }
    }
}

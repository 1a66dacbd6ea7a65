package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.posterra.testing.Launched;
import dev.posterra.testing.Project;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the browser tests of api-service/src/test/js against one packaged server. */
class DashboardIT {
    private static final Path MODULE = Project.root().resolve("api-service");

    @Test
    void theDashboardWorksInChromium(@TempDir Path folder) throws IOException {
        Optional<String> chromium = Optional.ofNullable(System.getenv("POSTERRA_CHROMIUM"))
                .or(() -> onPath("chromium", "chromium-browser", "google-chrome"));
        require(chromium.isPresent(), "Chromium on the PATH, or in POSTERRA_CHROMIUM");
        require(onPath("npm").isPresent(), "Node.js and npm");
        require(Files.isDirectory(MODULE.resolve("node_modules/playwright-core")), "'npm ci' to be run in api-service");

        try (Launched server = Launched.posterra(folder, "serve", "--port", "0", "--data-dir", "data")) {
            String url = server.awaitOutput("listening on (http://127.0.0.1:\\d+)");
            try (Launched tests = Launched.start(
                    folder,
                    List.of(
                            "env",
                            "POSTERRA_URL=" + url,
                            "POSTERRA_CHROMIUM=" + chromium.orElseThrow(),
                            "npm",
                            "--prefix",
                            MODULE.toString(),
                            "--no-update-notifier",
                            "test"))) {
                int status = tests.awaitExit();
                System.out.print(tests.text());
                assertThat(status)
                        .as("The status of the browser tests, whose output is above")
                        .isZero();
            }
        }
    }

    private static void require(boolean isThere, String what) {
        if (!isThere) {
            String need = "The dashboard's browser tests need " + what + ".";
            assertThat(Boolean.getBoolean("posterra.requireBrowser")).as(need).isFalse();
            System.out.println(need + " They are skipped.");
            abort(need);
        }
    }

    private static Optional<String> onPath(String... names) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst();
    }
}

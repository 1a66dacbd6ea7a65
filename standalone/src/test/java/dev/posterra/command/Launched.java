package dev.posterra.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process of ours, with its output in a file. */
record Launched(Process process, Path output) implements AutoCloseable {
    static Launched start(Path folder, List<String> command) throws IOException {
        Path output = Files.createTempFile(folder, "output", ".txt");
        return new Launched(
                new ProcessBuilder(command)
                        .directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(output.toFile())
                        .start(),
                output);
    }

    /** Through the launcher, from a folder that is not the project's. */
    static Launched posterra(Path folder, String... arguments) throws IOException {
        return start(
                folder,
                Stream.concat(Stream.of(Project.root().resolve("posterra").toString()), Stream.of(arguments))
                        .toList());
    }

    String text() throws IOException {
        return new String(Files.readAllBytes(output), UTF_8);
    }

    /** Waits for output that matches, and gives its first group. */
    String awaitOutput(String regex) throws IOException {
        Pattern pattern = Pattern.compile(regex);
        await().atMost(Duration.ofMinutes(2))
                .until(() -> pattern.matcher(text()).find() || !process.isAlive());
        Matcher matcher = pattern.matcher(text());
        assertThat(matcher.find()).as(text()).isTrue();
        return matcher.group(1);
    }

    ContractClient api() throws IOException {
        return new ContractClient(
                Integer.parseInt(awaitOutput("(?:listening on http://127.0.0.1:|Tomcat started on port )(\\d+)")));
    }

    int awaitExit() {
        return process.onExit().orTimeout(3, TimeUnit.MINUTES).join().exitValue();
    }

    void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    /** With SIGTERM. */
    @Override
    public void close() {
        process.destroy();
        awaitExit();
    }
}

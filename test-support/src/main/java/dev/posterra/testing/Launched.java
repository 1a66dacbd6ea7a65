package dev.posterra.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process of ours, with its output in a file. */
public record Launched(Process process, Path output) implements AutoCloseable {
    public static Launched start(Path folder, List<String> command) throws IOException {
        return start(folder, command, Map.of());
    }

    public static Launched start(Path folder, List<String> command, Map<String, String> environment)
            throws IOException {
        Path output = Files.createTempFile(folder, "output", ".txt");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        builder.environment().putAll(environment);
        return new Launched(builder.start(), output);
    }

    /** Through the launcher, from a folder that is not the project's. */
    public static Launched posterra(Path folder, String... arguments) throws IOException {
        return start(
                folder,
                Stream.concat(Stream.of(Project.root().resolve("posterra").toString()), Stream.of(arguments))
                        .toList(),
                Map.of("POSTERRA_ARCHIVE_CLASSES", "false"));
    }

    public String text() throws IOException {
        return new String(Files.readAllBytes(output), UTF_8);
    }

    /** Waits for output that matches, and gives its first group. */
    public String awaitOutput(String regex) throws IOException {
        Pattern pattern = Pattern.compile(regex);
        await().atMost(Duration.ofMinutes(2))
                .until(() -> pattern.matcher(text()).find() || !process.isAlive());
        Matcher matcher = pattern.matcher(text());
        if (!matcher.find()) {
            throw new AssertionError("The process ended without printing " + regex + ":\n" + text());
        }
        return matcher.group(1);
    }

    public int awaitPort() throws IOException {
        return Integer.parseInt(awaitOutput("(?:listening on http://127.0.0.1:|Tomcat started on port )(\\d+)"));
    }

    public ContractClient api() throws IOException {
        return new ContractClient(awaitPort());
    }

    public int awaitExit() {
        return process.onExit().orTimeout(3, TimeUnit.MINUTES).join().exitValue();
    }

    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    /** Stops it where it is, as a machine that hangs would. */
    public void freeze() throws IOException {
        signal("STOP");
    }

    public void wake() throws IOException {
        signal("CONT");
    }

    private void signal(String name) throws IOException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .onExit()
                .join();
    }

    /** With SIGTERM. */
    @Override
    public void close() {
        process.destroy();
        awaitExit();
    }
}

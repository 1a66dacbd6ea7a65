package dev.posterra.command;

import dev.posterra.api.ApiConfiguration;
import dev.posterra.database.EmbeddedDatabase;
import dev.posterra.runner.RunnerConfiguration;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.core.NestedExceptionUtils;

/** PostgreSQL, the API and a runner in this process, on loopback, with all that they keep in one folder. */
final class EmbeddedStack implements AutoCloseable {
    private static final String ADDRESS_FILE = "address";
    private static final String LOCK_FILE = "lock";
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration POLL = Duration.ofMillis(200);

    private final Path folder;
    /** Closed last to first. */
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    private URI address = URI.create("");

    @EnableAutoConfiguration
    @Import({ApiConfiguration.class, RunnerConfiguration.class})
    static class Application {}

    @EnableAutoConfiguration
    @Import(ApiConfiguration.class)
    static class ApiAlone {}

    private EmbeddedStack(Path folder) {
        this.folder = folder;
    }

    static EmbeddedStack start(StackOptions options, int port) throws IOException {
        EmbeddedStack stack = start(options, port, Application.class);
        stack.announce();
        return stack;
    }

    /** For one short command. It has no runner, which would take up the queue, and tells no one its address. */
    static EmbeddedStack startForQueries(StackOptions options) throws IOException {
        return start(options, 0, ApiAlone.class);
    }

    /** It also closes when the JVM does: the runner first, so that it checkpoints while the database is there. */
    private static EmbeddedStack start(StackOptions options, int port, Class<?> application) throws IOException {
        EmbeddedStack stack = new EmbeddedStack(options.dataDir.toAbsolutePath().normalize());
        Runtime.getRuntime().addShutdownHook(new Thread(stack::close, "posterra-shutdown"));
        stack.open(options, port, application);
        return stack;
    }

    /** Where the Posterra that has this folder listens. One that is starting or has no runner is waited for. */
    static Optional<URI> awaitHolder(Path folder) throws IOException, InterruptedException {
        Instant deadline = Instant.now().plus(PATIENCE);
        while (isHeld(folder) && Instant.now().isBefore(deadline)) {
            Optional<URI> address = announced(folder);
            if (address.isPresent()) {
                return address;
            }
            Thread.sleep(POLL.toMillis());
        }
        return Optional.empty();
    }

    private static boolean isHeld(Path folder) throws IOException {
        try (FileChannel lock = FileChannel.open(folder.resolve(LOCK_FILE), StandardOpenOption.WRITE)) {
            return lock.tryLock() == null;
        } catch (NoSuchFileException neverUsed) {
            return false;
        }
    }

    private static Optional<URI> announced(Path folder) throws IOException {
        try {
            return Optional.of(Files.readString(folder.resolve(ADDRESS_FILE)))
                    .filter(line -> line.endsWith("\n"))
                    .map(line -> URI.create(line.strip()));
        } catch (NoSuchFileException notYet) {
            return Optional.empty();
        }
    }

    private synchronized void open(StackOptions options, int port, Class<?> application) throws IOException {
        Files.createDirectories(folder);
        lockFolder();
        checkFree(port);
        // Logback reads its file's name from here, on first use.
        System.setProperty("posterra.log", logFile().toString());
        EmbeddedDatabase database = EmbeddedDatabase.start(folder.resolve("postgres"));
        parts.push(database);

        Map<String, Object> settings = new LinkedHashMap<>();
        settings.put("spring.main.banner-mode", "off");
        // No other runner can be alive, so there is little to gain by waiting long for one.
        settings.put("posterra.runner.heartbeat", "1s");
        if (options.threads != null) {
            settings.put("posterra.job.threads", options.threads);
        }
        options.models.forEach((name, url) -> settings.put("posterra.models[" + name + "].url", url.toString()));
        Map<String, Object> fixed = new LinkedHashMap<>(options.settings);
        fixed.putIfAbsent("server.address", ListenOptions.LOOPBACK);
        fixed.putAll(Map.of(
                "server.port",
                port,
                "spring.datasource.url",
                database.jdbcUrl(),
                "spring.datasource.username",
                EmbeddedDatabase.USER,
                "spring.datasource.password",
                database.password(),
                "posterra.object-store.folder",
                folder.resolve("objects").toString()));
        try {
            ConfigurableApplicationContext context = new SpringApplicationBuilder(application)
                    .registerShutdownHook(false)
                    .properties(settings)
                    // The folder that the command is run from may hold another application's settings.
                    .run(Stream.concat(
                                    Stream.of("--spring.config.location=optional:classpath:/posterra.properties"),
                                    fixed.entrySet().stream()
                                            .map(entry -> "--" + entry.getKey() + "=" + entry.getValue()))
                            .toArray(String[]::new));
            parts.push(context);
            address = ListenOptions.url(context.getEnvironment());
        } catch (RuntimeException failure) {
            throw new CommandFailure("The service did not start: "
                    + NestedExceptionUtils.getMostSpecificCause(failure).getMessage() + "\nIts log is " + logFile());
        }
    }

    private synchronized void announce() throws IOException {
        Files.writeString(folder.resolve(ADDRESS_FILE), address + "\n");
        parts.push(() -> Files.deleteIfExists(folder.resolve(ADDRESS_FILE)));
    }

    /** The system lets go of the lock when the process dies, however it dies. */
    private void lockFolder() throws IOException {
        FileChannel lock =
                FileChannel.open(folder.resolve(LOCK_FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        parts.push(lock);
        if (lock.tryLock() == null) {
            throw new CommandFailure("Another Posterra is using " + folder + ". Give another --data-dir"
                    + announced(folder)
                            .map(other -> ", or send jobs to that one with --url " + other)
                            .orElse("."));
        }
        // One that was killed has left its address.
        Files.deleteIfExists(folder.resolve(ADDRESS_FILE));
    }

    private static void checkFree(int port) {
        try {
            new ServerSocket(port, 1, InetAddress.getLoopbackAddress()).close();
        } catch (IOException | IllegalArgumentException taken) {
            throw new CommandFailure(
                    "Port " + port + " cannot be used (" + taken.getMessage() + "). Give another --port.");
        }
    }

    URI address() {
        return address;
    }

    Path folder() {
        return folder;
    }

    Path logFile() {
        return folder.resolve("posterra.log");
    }

    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception failure) {
                System.err.println("posterra: while stopping: " + failure);
            }
        }
    }
}

package dev.posterra.command;

import dev.posterra.api.ApiConfiguration;
import dev.posterra.runner.RunnerConfiguration;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.core.NestedExceptionUtils;

/** PostgreSQL, the API and a runner in this process, on loopback, with all that they keep in one folder. */
final class EmbeddedStack implements AutoCloseable {
    private final DataFolder folder;
    /** Closed last to first. */
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    private URI address = URI.create("");

    @EnableAutoConfiguration
    @Import({ApiConfiguration.class, RunnerConfiguration.class})
    static class Application {}

    @EnableAutoConfiguration
    @Import(ApiConfiguration.class)
    static class ApiAlone {}

    private EmbeddedStack(DataFolder.Held held) {
        folder = held.folder();
        parts.push(held);
    }

    static EmbeddedStack start(StackOptions options, int port) throws IOException {
        EmbeddedStack stack = start(options.folder().hold(), options, port, Application.class);
        stack.announce();
        return stack;
    }

    /** For one short command. It has no runner, which would take up the queue, and tells no one its address. */
    static EmbeddedStack startForQueries(DataFolder.Held held, StackOptions options) throws IOException {
        return start(held, options, 0, ApiAlone.class);
    }

    /** It also closes when the JVM does: the runner first, so that it checkpoints while the database is there. */
    private static EmbeddedStack start(DataFolder.Held held, StackOptions options, int port, Class<?> application)
            throws IOException {
        EmbeddedStack stack = new EmbeddedStack(held);
        Runtime.getRuntime().addShutdownHook(new Thread(stack::close, "posterra-shutdown"));
        stack.open(options, port, application);
        return stack;
    }

    private synchronized void open(StackOptions options, int port, Class<?> application) throws IOException {
        checkFree(port);
        // Logback reads its file's name from here, and must have done so before a second thread logs.
        System.setProperty("posterra.log", folder.log().toString());
        LoggerFactory.getLogger(EmbeddedStack.class).info("Starting in {}", folder.path());
        StartingDatabase database = new StartingDatabase(folder.database());
        parts.push(database);
        OptimisingCompiler.pause();
        try {
            ConfigurableApplicationContext context = new SpringApplicationBuilder(application)
                    .registerShutdownHook(false)
                    .initializers(starting -> starting.getBeanFactory().registerSingleton("database", database))
                    .run(arguments(options, port));
            parts.push(context);
            address = ListenOptions.url(context.getEnvironment());
        } catch (RuntimeException failure) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
            throw cause instanceof CommandFailure explained
                    ? explained
                    : new CommandFailure(
                            "The service did not start: " + cause.getMessage() + "\nIts log is " + folder.log());
        } finally {
            OptimisingCompiler.resume();
        }
    }

    private String[] arguments(StackOptions options, int port) {
        Map<String, Object> settings = new LinkedHashMap<>(options.serviceSettings());
        settings.putIfAbsent("server.address", ListenOptions.LOOPBACK);
        settings.put("server.port", port);
        settings.put("posterra.object-store.folder", folder.objects());
        // The folder that the command is run from may hold another application's settings.
        settings.put("spring.config.location", "classpath:/posterra.properties");
        return settings.entrySet().stream()
                .map(entry -> "--" + entry.getKey() + "=" + entry.getValue())
                .toArray(String[]::new);
    }

    private synchronized void announce() throws IOException {
        parts.push(folder.announce(address));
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

    DataFolder folder() {
        return folder;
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

package dev.posterra.system;

import static org.awaitility.Awaitility.await;

import dev.posterra.database.EmbeddedDatabase;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Launched;
import dev.posterra.testing.S3Server;
import dev.posterra.testing.TestDatabase;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** An API and runners as processes of their own, with cables to a PostgreSQL and an S3 server that can all fail. */
final class Cluster implements AutoCloseable {
    private static final Pattern ATTEMPT = Pattern.compile("attempt \\d+ (starts|ends)");

    private final Path folder;
    private final String[] arguments;
    private final List<Launched> runners = new CopyOnWriteArrayList<>();
    private final Relay toDatabase;
    final S3Server store;
    final Relay toStore;
    private EmbeddedDatabase database;
    private volatile Launched apiProcess;

    /** A runner that is silent for three seconds is taken for dead. */
    Cluster(Path folder, String... settings) throws IOException {
        this.folder = folder;
        database = EmbeddedDatabase.start(folder.resolve("postgres"));
        toDatabase = new Relay(databasePort());
        store = new S3Server(folder.resolve("s3"));
        toStore = new Relay(store.port());
        arguments = database()
                .arguments(
                        Path.of(""),
                        Stream.of(store.arguments(toStore.port()), settings, new String[] {
                                    "--logging.structured.format.console=ecs",
                                    "--logging.level.dev.posterra=info",
                                    "--posterra.runner.heartbeat=500ms",
                                    "--posterra.runner.checkpoint-interval=200ms",
                                    "--posterra.runner.cores=2",
                                    "--spring.datasource.hikari.connection-timeout=1000",
                                    "--spring.datasource.hikari.connection-init-sql="
                                            + "set idle_in_transaction_session_timeout = '3s'"
                                })
                                .flatMap(Stream::of)
                                .toArray(String[]::new));
        startApi();
    }

    private int databasePort() {
        return URI.create(database.jdbcUrl().substring("jdbc:".length())).getPort();
    }

    TestDatabase database() {
        return new TestDatabase(
                "jdbc:postgresql://127.0.0.1:" + toDatabase.port() + "/postgres",
                EmbeddedDatabase.USER,
                database.password());
    }

    void startApi() throws IOException {
        apiProcess = Jar.API.start(folder, Jar.QUICK_START, Map.of(), arguments);
    }

    Launched apiProcess() {
        return apiProcess;
    }

    /** Waits until it listens. */
    ContractClient api() throws IOException {
        return apiProcess.api();
    }

    /** Starts runners in place of those that have died, and does not wait for them. */
    void keepRunners(int count) throws IOException {
        runners.removeIf(runner -> !runner.process().isAlive());
        while (runners.size() < count) {
            runners.add(Jar.RUNNER.start(folder, Jar.QUICK_START, Map.of(), arguments));
        }
    }

    List<Launched> runners() {
        return List.copyOf(runners);
    }

    /** The runner whose log says that it began this attempt at a job. */
    Launched awaitRunnerOf(String job, int attempt) {
        String line = "Job " + id(job) + ": attempt " + attempt + " starts";
        return await().atMost(Duration.ofMinutes(2))
                .until(() -> runnerThatLogged(line), Optional::isPresent)
                .orElseThrow();
    }

    private Optional<Launched> runnerThatLogged(String line) throws IOException {
        for (Launched runner : runners) {
            if (runner.text().contains(line)) {
                return Optional.of(runner);
            }
        }
        return Optional.empty();
    }

    /** By their logs, the one that has begun the most attempts and not ended them. */
    Launched busiestRunner() throws IOException {
        Launched busiest = runners.get(0);
        for (Launched runner : runners) {
            busiest = openAttempts(runner) > openAttempts(busiest) ? runner : busiest;
        }
        return busiest;
    }

    private static int openAttempts(Launched runner) throws IOException {
        return ATTEMPT.matcher(runner.text())
                .results()
                .mapToInt(line -> line.group(1).equals("starts") ? 1 : -1)
                .sum();
    }

    static String id(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    Path objectsOf(String job) {
        return store.bucketFolder().resolve("jobs").resolve(id(job));
    }

    /** The keys under a folder of the bucket. */
    List<String> keys(String prefix) throws IOException {
        Path top = store.bucketFolder().resolve(prefix);
        if (!Files.isDirectory(top)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(top)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> store.bucketFolder().relativize(file).toString())
                    .toList();
        }
    }

    void stopDatabase() throws IOException {
        database.close();
    }

    void startDatabase() throws IOException {
        database = EmbeddedDatabase.start(folder.resolve("postgres"));
        toDatabase.leadTo(databasePort());
    }

    @Override
    public void close() throws IOException {
        runners.forEach(Launched::kill);
        apiProcess.kill();
        toStore.close();
        toDatabase.close();
        store.close();
        database.close();
    }
}

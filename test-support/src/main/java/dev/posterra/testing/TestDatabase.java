package dev.posterra.testing;

import static java.util.Objects.requireNonNull;

import com.github.dockerjava.api.model.ExposedPort;
import com.github.dockerjava.api.model.PortBinding;
import com.github.dockerjava.api.model.Ports;
import dev.posterra.database.EmbeddedDatabase;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.postgresql.PostgreSQLContainer;

/**
 * An empty database on a real PostgreSQL: in a container where a Docker engine answers, and embedded otherwise. One
 * server serves the whole JVM.
 */
public record TestDatabase(String url, String user, String password) {
    private static final AtomicInteger CREATED = new AtomicInteger();
    private static @Nullable TestDatabase server;

    public static synchronized TestDatabase create() {
        try {
            if (server == null) {
                server = DockerClientFactory.instance().isDockerAvailable() ? startContainer() : startEmbedded();
            }
            String name = "test_" + CREATED.incrementAndGet();
            try (Connection connection = server.connect();
                    Statement statement = connection.createStatement()) {
                statement.execute("create database " + name);
            }
            return new TestDatabase(
                    server.url.replaceFirst("/\\w+(\\?.*)?$", "/" + name), server.user, server.password);
        } catch (IOException | SQLException failure) {
            throw new IllegalStateException("No test database", failure);
        }
    }

    private static TestDatabase startContainer() {
        PortBinding onLoopback = new PortBinding(Ports.Binding.bindIp("127.0.0.1"), ExposedPort.tcp(5432));
        PostgreSQLContainer container = new PostgreSQLContainer("postgres:18-alpine")
                .withCreateContainerCmdModifier(
                        command -> requireNonNull(command.getHostConfig()).withPortBindings(onLoopback));
        container.start();
        return new TestDatabase(container.getJdbcUrl(), container.getUsername(), container.getPassword());
    }

    private static TestDatabase startEmbedded() throws IOException {
        Path folder = Files.createTempDirectory("posterra-test-database");
        EmbeddedDatabase database = EmbeddedDatabase.start(folder);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                database.close();
                FileUtils.deleteDirectory(folder.toFile());
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }));
        return new TestDatabase(database.jdbcUrl(), EmbeddedDatabase.USER, database.password());
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url, user, password);
    }

    /** The arguments that start one of our applications on this database, on any free port. */
    public String[] arguments(Path objectFolder, String... more) {
        return Stream.concat(
                        Stream.of(
                                "--spring.datasource.url=" + url,
                                "--spring.datasource.username=" + user,
                                "--spring.datasource.password=" + password,
                                "--posterra.object-store.folder=" + objectFolder,
                                "--server.port=0",
                                "--logging.level.root=warn"),
                        Stream.of(more))
                .toArray(String[]::new);
    }
}

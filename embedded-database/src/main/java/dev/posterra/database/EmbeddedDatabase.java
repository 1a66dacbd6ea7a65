package dev.posterra.database;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HexFormat;
import org.apache.commons.io.FileUtils;

/**
 * A real PostgreSQL on loopback, made fit to keep things in. The library behind it is meant for tests: left alone it
 * turns off fsync, wipes its folder, lets any local user in and stops before its clients do.
 */
public final class EmbeddedDatabase implements AutoCloseable {
    public static final String USER = "postgres";

    private final EmbeddedPostgres server;
    private final String password;

    private EmbeddedDatabase(EmbeddedPostgres server, String password) {
        this.server = server;
        this.password = password;
    }

    /** Starts the database in {@code folder}, making it if need be. The caller must be that folder's only user. */
    public static EmbeddedDatabase start(Path folder) throws IOException {
        Path data = Folders.createPrivate(folder);
        // Its default is one folder in /tmp for all users, where it also stops and deletes what it takes for stale.
        System.setProperty("ot.epg.working-dir", Folders.forPrograms(data).toString());
        Path cluster = data.resolve("cluster");
        if (!Files.exists(cluster)) {
            create(cluster);
        }
        OrphanedServer.stop(cluster);
        String password = Files.readString(passwordFile(cluster)).strip();
        return new EmbeddedDatabase(launch(cluster, password), password);
    }

    /** Made under another name and then renamed, so that a kill half-way leaves nothing that looks whole. */
    private static void create(Path cluster) throws IOException {
        Path unfinished = cluster.resolveSibling("unfinished");
        OrphanedServer.stop(unfinished);
        FileUtils.deleteDirectory(unfinished.toFile());
        byte[] secret = new byte[24];
        new SecureRandom().nextBytes(secret);
        String password = HexFormat.of().formatHex(secret);
        try (EmbeddedPostgres server = launch(unfinished, password);
                Connection connection = server.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("alter role " + USER + " password '" + password + "'");
        } catch (SQLException refused) {
            throw new IOException("PostgreSQL did not take its password", refused);
        }
        writeDurably(unfinished.resolve("pg_hba.conf"), "host all all 127.0.0.1/32 scram-sha-256\n");
        writeDurably(passwordFile(cluster), password + "\n");
        Files.move(unfinished, cluster, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void writeDurably(Path file, String text) throws IOException {
        Files.writeString(
                file, text, StandardOpenOption.CREATE, StandardOpenOption.TRUNCATE_EXISTING, StandardOpenOption.SYNC);
    }

    private static Path passwordFile(Path cluster) {
        return cluster.resolveSibling("password");
    }

    private static EmbeddedPostgres launch(Path cluster, String password) throws IOException {
        Path log = cluster.resolveSibling("postgres.log");
        try {
            return EmbeddedPostgres.builder()
                    .setDataDirectory(cluster)
                    .setCleanDataDirectory(false)
                    .setRegisterShutdownHook(false)
                    .setPort(freePort())
                    .setLocaleConfig("locale", "C")
                    .setServerConfig("fsync", "on")
                    .setServerConfig("synchronous_commit", "on")
                    .setServerConfig("listen_addresses", "127.0.0.1")
                    .setServerConfig("unix_socket_directories", "")
                    .setConnectConfig("password", password)
                    .setOutputRedirector(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    // Recovery after a crash takes a while.
                    .setPGStartupWait(Duration.ofMinutes(1))
                    .start();
        } catch (IOException | IllegalStateException failure) {
            String asRoot = System.getProperty("user.name").equals("root")
                    ? "\nAs root it needs 'unshare -U', which containers often forbid. An ordinary user does not."
                    : "";
            throw new IOException(
                    "PostgreSQL did not start (" + failure.getMessage() + "). Its log is " + log + asRoot, failure);
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public String jdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres";
    }

    public String password() {
        return password;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}

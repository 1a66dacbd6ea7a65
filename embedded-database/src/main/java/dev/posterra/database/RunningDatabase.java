package dev.posterra.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The way in to an {@link EmbeddedDatabase} that another process runs. Only the folder's owner can read it. */
public record RunningDatabase(String jdbcUrl, String password) {
    /** Of postmaster.pid, from 0. */
    private static final int PORT_LINE = 3;

    public static RunningDatabase in(Path folder) throws IOException {
        String port =
                Files.readAllLines(folder.resolve("cluster/postmaster.pid")).get(PORT_LINE);
        return new RunningDatabase(
                "jdbc:postgresql://127.0.0.1:" + port.strip() + "/postgres",
                Files.readString(folder.resolve("password")).strip());
    }
}

package dev.posterra.command;

import dev.posterra.database.EmbeddedDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;

/** The embedded PostgreSQL, which starts on a thread of its own. Spring waits for it only when it first connects. */
final class StartingDatabase implements JdbcConnectionDetails, AutoCloseable {
    private final CompletableFuture<EmbeddedDatabase> database;

    StartingDatabase(Path folder) {
        database = CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return EmbeddedDatabase.start(folder);
                    } catch (IOException failure) {
                        throw new CommandFailure(String.valueOf(failure.getMessage()));
                    }
                },
                task -> new Thread(task, "posterra-database").start());
    }

    @Override
    public String getJdbcUrl() {
        return database.join().jdbcUrl();
    }

    @Override
    public String getUsername() {
        return EmbeddedDatabase.USER;
    }

    @Override
    public String getPassword() {
        return database.join().password();
    }

    /** One that is still starting is waited for, or it would be left running. */
    @Override
    public void close() throws IOException {
        try {
            database.join().close();
        } catch (CompletionException neverStarted) {
            // Whoever asked for its address has reported why.
        }
    }
}

package dev.posterra.command;

import dev.posterra.database.EmbeddedDatabase;
import dev.posterra.database.RunningDatabase;
import dev.posterra.store.keys.ApiKeyStore;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import org.springframework.core.NestedExceptionUtils;

/** The database whose keys a command works on, with whatever had to be started to reach it. */
final class KeyDatabase implements AutoCloseable {
    static final String URL_VARIABLE = "SPRING_DATASOURCE_URL";

    private final ApiKeyStore keys;
    private final String place;
    private final Closeable started;

    private KeyDatabase(ApiKeyStore keys, String place, Closeable started) {
        this.keys = keys;
        this.place = place;
        this.started = started;
    }

    /** That of the services, by the variables that they take. */
    static KeyDatabase outside(Map<String, String> environment) {
        String url = environment.getOrDefault(URL_VARIABLE, "");
        // Its parameters may hold a password.
        String place = url.replaceFirst("\\?.*", "");
        if (!url.startsWith("jdbc:postgresql:")) {
            throw new CommandFailure(
                    URL_VARIABLE + " must be a URL such as jdbc:postgresql://127.0.0.1:5432/posterra.");
        }
        try {
            return new KeyDatabase(
                    ApiKeyStore.connect(
                            url,
                            environment.get("SPRING_DATASOURCE_USERNAME"),
                            environment.get("SPRING_DATASOURCE_PASSWORD")),
                    place,
                    () -> {});
        } catch (RuntimeException failure) {
            throw new CommandFailure("Cannot use the database " + place + ": "
                    + NestedExceptionUtils.getMostSpecificCause(failure).getMessage()
                    + "\nCheck " + URL_VARIABLE + ", _USERNAME and _PASSWORD, or give --data-dir.");
        }
    }

    /** It joins the database of a Posterra that holds the folder, and otherwise starts it. */
    static KeyDatabase in(DataFolder folder) throws IOException, InterruptedException {
        if (!(folder.holdOrJoin() instanceof DataFolder.Held lock)) {
            return joined(folder, () -> {});
        }
        try {
            EmbeddedDatabase database = EmbeddedDatabase.start(folder.database());
            return joined(folder, () -> {
                try (lock) {
                    database.close();
                }
            });
        } catch (IOException failure) {
            lock.close();
            throw failure;
        }
    }

    private static KeyDatabase joined(DataFolder folder, Closeable started) throws IOException {
        try {
            RunningDatabase database = RunningDatabase.in(folder.database());
            return new KeyDatabase(
                    ApiKeyStore.connect(database.jdbcUrl(), EmbeddedDatabase.USER, database.password()),
                    folder.path().toString(),
                    started);
        } catch (IOException | RuntimeException failure) {
            started.close();
            throw new CommandFailure("Cannot use the database in " + folder.path() + ": " + failure);
        }
    }

    ApiKeyStore keys() {
        return keys;
    }

    /** For messages. */
    String place() {
        return place;
    }

    @Override
    public void close() throws IOException {
        started.close();
    }
}

package dev.posterra.store.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.posterra.store.objects.ObjectStore;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Tells whether a folder without a row is an orphan, or may be another database's. Each sweep writes a random mark to
 * {@code installations/<id>} and to the database. An empty database finds another's id there, and a restored one a mark
 * that it has not seen. The object's time also gives the store's clock, which is the one that ages are measured by.
 */
final class StoreMark {
    private static final Logger LOG = LoggerFactory.getLogger(StoreMark.class);
    private static final String FOLDER = "installations";

    private final JdbcClient sql;
    private final String mark = UUID.randomUUID().toString();
    private final boolean known;
    private final boolean alone;
    private final Optional<Instant> storeTime;

    record Installation(
            UUID id, @Nullable String lastMark, @Nullable String nextMark) {}

    /** Checks the old mark, and leaves a new one. */
    StoreMark(JdbcClient sql, ObjectStore objects) {
        this.sql = sql;
        sql.sql("insert into installation default values on conflict do nothing")
                .update();
        Installation own =
                sql.sql("select * from installation").query(Installation.class).single();
        String key = FOLDER + "/" + own.id;
        Optional<String> found = objects.find(key)
                .map(bytes -> new String(bytes, UTF_8))
                .filter(text -> text.equals(own.lastMark) || text.equals(own.nextMark));
        known = found.isPresent();
        // Both marks count, since the write may fail or be cut short.
        record(found.orElse(null), known ? mark : null);
        try {
            objects.put(key, mark.getBytes(UTF_8));
        } catch (UncheckedIOException full) {
            // A full store needs its sweep most. The old mark's time only makes things look younger.
            LOG.warn("The sweep could not leave its mark: {}", String.valueOf(full.getCause()));
        }
        List<ObjectStore.Entry> marks = new ArrayList<>();
        objects.list(FOLDER, marks::addAll);
        storeTime = marks.stream()
                .filter(entry -> entry.key().equals(key))
                .map(ObjectStore.Entry::modified)
                .findAny();
        List<String> others = marks.stream()
                .map(ObjectStore.Entry::key)
                .filter(other -> !other.equals(key))
                .toList();
        alone = others.isEmpty();
        if (!alone) {
            record(null, null);
            LOG.warn(
                    "Another database has used this object store, so no orphans are swept. Give each its own folder or"
                            + " prefix, or delete {} if that database is gone.",
                    others);
        }
    }

    private void record(@Nullable String last, @Nullable String next) {
        sql.sql("update installation set last_mark = ?, next_mark = ?")
                .param(last)
                .param(next)
                .update();
    }

    /** Whether every folder that came since the last sweep came through this database. */
    boolean isTrusted() {
        return known && alone;
    }

    /** No later than now, by the store's clock. */
    Optional<Instant> storeTime() {
        return storeTime;
    }

    /** Call it once every folder without a row has been spared. */
    void trustFromNowOn() {
        if (alone && !known) {
            record(null, mark);
        }
    }
}

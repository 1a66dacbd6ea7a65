package dev.posterra.store.datasets;

import dev.posterra.archive.TableFile;
import dev.posterra.store.ConflictException;
import dev.posterra.store.Page;
import dev.posterra.store.objects.ObjectStore;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Component;

/** Keeps each dataset twice: the file as it came, and the table that it was read as. */
@Component
public class DatasetStore {
    private final DatasetRows rows;
    private final ObjectStore objects;
    private final Clock clock;

    DatasetStore(DatasetRows rows, ObjectStore objects, Clock clock) {
        this.rows = rows;
        this.objects = objects;
        this.clock = clock;
    }

    /** The objects go first, so that a row never lacks them. */
    public DatasetInfo add(@Nullable String name, Reading reading, byte[] content) {
        UUID id = UUID.randomUUID();
        objects.put(contentKey(id), content);
        objects.put(tableKey(id), TableFile.write(reading.table()));
        return rows.saveAndFlush(new DatasetRow(id, name, reading, content, clock.instant()))
                .info();
    }

    public Optional<DatasetInfo> find(UUID id) {
        return rows.findById(id).map(DatasetRow::info);
    }

    /** Newest first. */
    public Page<DatasetInfo> list(long before, int limit) {
        return Page.of(
                rows.findBySequenceLessThanOrderBySequenceDesc(before, Limit.of(limit + 1)),
                limit,
                DatasetRow::sequence,
                DatasetRow::info);
    }

    public Optional<Table> table(UUID id) {
        return find(id).map(found -> TableFile.read(objects.get(tableKey(id))));
    }

    public Optional<byte[]> content(UUID id) {
        return find(id).map(found -> objects.get(contentKey(id)));
    }

    /** Returns whether it was there. A dataset stays for as long as a job names it. */
    public boolean delete(UUID id) {
        if (!rows.existsById(id)) {
            return false;
        }
        try {
            rows.deleteAllByIdInBatch(List.of(id));
        } catch (DataIntegrityViolationException inUse) {
            throw new ConflictException(
                    "Jobs use this dataset, among them " + rows.someJobsUsing(id) + ". Delete them first.");
        }
        objects.delete(folder(id));
        return true;
    }

    private static String folder(UUID id) {
        return "datasets/" + id;
    }

    private static String contentKey(UUID id) {
        return folder(id) + "/content";
    }

    private static String tableKey(UUID id) {
        return folder(id) + "/table.zip";
    }
}

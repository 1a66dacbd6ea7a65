package dev.posterra.store.datasets;

import dev.posterra.archive.Sha256;
import dev.posterra.archive.TableBlocks;
import dev.posterra.store.ConflictException;
import dev.posterra.store.Page;
import dev.posterra.store.ProjectName;
import dev.posterra.store.objects.ObjectStore;
import dev.posterra.tables.Content;
import dev.posterra.tables.CsvTableWriter;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Reading;
import dev.posterra.tables.SegyWriter;
import dev.posterra.tables.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Clock;
import java.util.HexFormat;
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

    /** A dataset whose objects are written and whose row is not yet. In that order, a row never lacks its objects. */
    public static final class Staged {
        private final DatasetRow row;

        private Staged(DatasetRow row) {
            this.row = row;
        }
    }

    DatasetStore(DatasetRows rows, ObjectStore objects, Clock clock) {
        this.rows = rows;
        this.objects = objects;
        this.clock = clock;
    }

    public DatasetInfo add(ProjectName project, @Nullable String name, Reading reading, Content content) {
        return record(stage(project, name, reading, content));
    }

    public DatasetInfo add(ProjectName project, @Nullable String name, Table table) {
        return record(stage(project, name, table));
    }

    /** Writes a table that no file was read for, exactly. Its content is CSV, or SEG-Y if it has traces. */
    public Staged stage(ProjectName project, @Nullable String name, Table table) {
        if (!(table.columns().get(Layout.TRACES.observed()) instanceof Table.Traces)) {
            String kind = Layout.of(table.columns().keySet()).orElseThrow().kind();
            Reading reading = new Reading(Reading.CSV, kind, table, List.of());
            return stage(project, name, reading, Content.of(CsvTableWriter.write(table)));
        }
        try (Content content = Content.spool(out -> SegyWriter.write(table, out))) {
            return stage(project, name, new Reading(Reading.SEGY, Layout.TRACES.kind(), table, List.of()), content);
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot write a temporary file", failure);
        }
    }

    private Staged stage(ProjectName project, @Nullable String name, Reading reading, Content content) {
        UUID id = UUID.randomUUID();
        MessageDigest digest = Sha256.digest();
        try {
            objects.put(contentKey(id), new DigestInputStream(content.stream(), digest), content.size());
            TableBlocks.write(reading.table(), (file, bytes) -> objects.put(folder(id) + "/" + file, bytes));
        } catch (UncheckedIOException failure) {
            // A full disk must not stay full.
            objects.delete(folder(id));
            throw failure;
        }
        String checksum = HexFormat.of().formatHex(digest.digest());
        return new Staged(new DatasetRow(project, id, name, reading, content.size(), checksum, clock.instant()));
    }

    /** Writes the row, within the caller's transaction if there is one. */
    public DatasetInfo record(Staged staged) {
        return rows.saveAndFlush(staged.row).info();
    }

    public Optional<DatasetInfo> find(ProjectName project, UUID id) {
        return rows.findByProjectAndId(project.value(), id).map(DatasetRow::info);
    }

    /** One that has this name and was read from these bytes. */
    public Optional<DatasetInfo> findCopy(ProjectName project, String name, byte[] content) {
        return rows.findFirstByProjectAndSha256AndName(project.value(), Sha256.hex(content), name)
                .map(DatasetRow::info);
    }

    /** Newest first. */
    public Page<DatasetInfo> list(ProjectName project, long before, int limit) {
        return Page.of(
                rows.findByProjectAndSequenceLessThanOrderBySequenceDesc(project.value(), before, Limit.of(limit + 1)),
                limit,
                DatasetRow::sequence,
                DatasetRow::info);
    }

    /** Traces stay in the store until they are wanted. */
    public Optional<Table> table(ProjectName project, UUID id) {
        return blocks(project, id).map(TableBlocks::table);
    }

    /** For reading some of the rows. */
    public Optional<TableBlocks> blocks(ProjectName project, UUID id) {
        return find(project, id).map(found -> new TableBlocks(file -> objects.get(folder(id) + "/" + file)));
    }

    /** Bytes of the file as it came. The caller closes it. */
    public InputStream content(DatasetInfo dataset, long offset, long length) {
        return objects.open(contentKey(dataset.id()), offset, length);
    }

    /** Returns whether it was there. A dataset stays for as long as a job names it. */
    public boolean delete(ProjectName project, UUID id) {
        if (find(project, id).isEmpty()) {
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
}

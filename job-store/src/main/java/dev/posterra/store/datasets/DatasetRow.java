package dev.posterra.store.datasets;

import dev.posterra.archive.Sha256;
import dev.posterra.tables.Reading;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity(name = "dataset")
class DatasetRow {
    @Id
    private UUID id;

    @Column(insertable = false, updatable = false)
    private long sequence;

    private @Nullable String name;
    private String format;
    private String kind;
    private int rowCount;
    private List<String> columns;
    private List<String> warnings;
    private long sizeBytes;
    private String sha256;
    private Instant createdAt;

    protected DatasetRow() {}

    DatasetRow(UUID id, @Nullable String name, Reading reading, byte[] content, Instant now) {
        this.id = id;
        this.name = name;
        format = reading.format();
        kind = reading.kind();
        rowCount = reading.table().rowCount();
        columns = List.copyOf(reading.table().columns().keySet());
        warnings = reading.warnings();
        sizeBytes = content.length;
        sha256 = Sha256.hex(content);
        createdAt = now;
    }

    long sequence() {
        return sequence;
    }

    DatasetInfo info() {
        return new DatasetInfo(id, name, format, kind, rowCount, columns, warnings, sizeBytes, sha256, createdAt);
    }
}

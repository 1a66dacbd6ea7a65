package dev.posterra.store.datasets;

import dev.posterra.documents.Documents;
import dev.posterra.store.ProjectName;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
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

    @SuppressWarnings("UnusedVariable") // Read by queries.
    private String project;

    private @Nullable String name;
    private String format;
    private String kind;
    private int rowCount;
    private List<String> columns;
    private @Nullable String lengthUnit;
    private List<Integer> shape;
    private @Nullable Double sampleStart;
    private @Nullable Double sampleStep;
    private @Nullable Integer sampleCount;
    private List<String> warnings;
    private long sizeBytes;
    private String sha256;
    private Instant createdAt;

    protected DatasetRow() {}

    DatasetRow(
            ProjectName project,
            UUID id,
            @Nullable String name,
            Reading reading,
            long sizeBytes,
            String sha256,
            Instant now) {
        this.project = project.value();
        this.id = id;
        this.name = name;
        format = reading.format();
        kind = reading.kind();
        rowCount = reading.table().rowCount();
        columns = List.copyOf(reading.table().columns().keySet());
        warnings = reading.warnings();
        lengthUnit = reading.table().lengthUnit();
        shape = reading.table().shape();
        if (reading.table().columns().get(Layout.TRACES.observed()) instanceof Table.Traces traces) {
            sampleStart = traces.start();
            sampleStep = Documents.finiteOrNull(traces.step());
            sampleCount = traces.length();
        }
        this.sizeBytes = sizeBytes;
        this.sha256 = sha256;
        createdAt = now;
    }

    long sequence() {
        return sequence;
    }

    DatasetInfo info() {
        DatasetInfo.Sampling sampling = sampleStart == null || sampleCount == null
                ? null
                : new DatasetInfo.Sampling(sampleStart, sampleStep, sampleCount);
        return new DatasetInfo(
                id,
                name,
                format,
                kind,
                rowCount,
                columns,
                lengthUnit,
                shape,
                sampling,
                warnings,
                sizeBytes,
                sha256,
                createdAt);
    }
}

package dev.posterra.store.datasets;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

public record DatasetInfo(
        UUID id,
        @Nullable String name,
        String format,
        String kind,
        int rowCount,
        List<String> columns,
        List<String> warnings,
        long sizeBytes,
        String sha256,
        Instant createdAt) {}

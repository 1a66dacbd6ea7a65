package dev.posterra.store.datasets;

import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A dataset without its rows.
 *
 * @param shape of an array of values; otherwise empty
 * @param sampling of traces; otherwise null
 */
public record DatasetInfo(
        UUID id,
        @Nullable String name,
        String format,
        String kind,
        int rowCount,
        List<String> columns,
        @Nullable String lengthUnit,
        List<Integer> shape,
        @Nullable Sampling sampling,
        List<String> warnings,
        long sizeBytes,
        String sha256,
        Instant createdAt) {
    /** In seconds. The step is null if the file gives none. */
    public record Sampling(double start, @Nullable Double step, int count) {}
}

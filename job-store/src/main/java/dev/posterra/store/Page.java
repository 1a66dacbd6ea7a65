package dev.posterra.store;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Part of a list. {@code next} is the cursor of the part after it, or null at the end. */
public record Page<T>(List<T> items, @Nullable String next) {
    /** From a query that asked for one row more than {@code limit}, to learn whether there are more. */
    public static <R, T> Page<T> of(List<R> rows, int limit, ToLongFunction<R> cursor, Function<R, T> item) {
        return new Page<>(
                rows.stream().limit(limit).map(item).toList(),
                rows.size() > limit ? String.valueOf(cursor.applyAsLong(rows.get(limit - 1))) : null);
    }
}

package dev.posterra.tables;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Named columns of equal length. A missing number is NaN. The arrays are shared, and no one writes to them. */
public record Table(int rowCount, Map<String, Column> columns) {
    public sealed interface Column {
        /** A Double or a String; null if the cell is empty. */
        @Nullable
        Object cell(int row);
    }

    public record Numbers(double[] values) implements Column {
        @Override
        public @Nullable Object cell(int row) {
            return Double.isNaN(values[row]) ? null : values[row];
        }
    }

    public record Words(List<String> values) implements Column {
        @Override
        public @Nullable Object cell(int row) {
            return values.get(row).isEmpty() ? null : values.get(row);
        }
    }

    public Table {
        columns = Collections.unmodifiableMap(new LinkedHashMap<>(columns));
    }

    /** A flat list of values, such as a model. */
    public static Table ofValues(double[] values) {
        return new Table(values.length, Map.of(Layout.VALUE, new Numbers(values)));
    }

    public boolean has(String name) {
        return columns.containsKey(name);
    }

    public double[] numbers(String name) {
        if (columns.get(name) instanceof Numbers numbers) {
            return numbers.values();
        }
        throw new IllegalArgumentException("There is no column of numbers named " + name);
    }

    public List<String> words(String name) {
        if (columns.get(name) instanceof Words words) {
            return words.values();
        }
        throw new IllegalArgumentException("There is no column of words named " + name);
    }

    public Map<String, @Nullable Object> row(int row) {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        columns.forEach((name, column) -> cells.put(name, column.cell(row)));
        return cells;
    }

    /** With a column added, or put in the place of the one of that name. */
    public Table with(String name, double[] values) {
        Map<String, Column> more = new LinkedHashMap<>(columns);
        more.put(name, new Numbers(values));
        return new Table(rowCount, more);
    }
}

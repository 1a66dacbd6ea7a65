package dev.posterra.tables;

import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Named columns of equal length. A missing number is NaN. The arrays are shared, and no one writes to them.
 *
 * @param lengthUnit m or km, of its lengths and velocities; null if the file did not say, and a problem's then applies
 * @param shape of the array that its rows are, in C order; empty if it was no array
 */
public record Table(
        int rowCount, Map<String, Column> columns, @Nullable String lengthUnit, List<Integer> shape) {
    public sealed interface Column {
        /** A Double, a String or a float[]; null if the cell is empty. */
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

    /**
     * A trace in each row, which is read only when it is wanted.
     *
     * @param start the time of each trace's first sample, in seconds
     * @param step between samples, in seconds; NaN if the file does not say
     */
    public record Traces(int length, double start, double step, Samples samples) implements Column {
        /** Safe for concurrent use, and quickest with ascending rows. */
        public interface Samples {
            void read(int row, float[] trace);
        }

        /** Of traces that are held end to end. */
        public static Traces of(int length, double start, double step, double[] values) {
            return new Traces(length, start, step, (row, trace) -> {
                for (int k = 0; k < length; k++) {
                    trace[k] = (float) values[row * length + k];
                }
            });
        }

        /** The first rows' traces. */
        public double[] endToEnd(int rowCount) {
            double[] values = new double[Math.multiplyExact(rowCount, length)];
            float[] trace = new float[length];
            for (int row = 0; row < rowCount; row++) {
                samples.read(row, trace);
                for (int k = 0; k < length; k++) {
                    values[row * length + k] = trace[k];
                }
            }
            return values;
        }

        @Override
        public float[] cell(int row) {
            float[] trace = new float[length];
            samples.read(row, trace);
            return trace;
        }
    }

    public Table(int rowCount, Map<String, Column> columns) {
        this(rowCount, columns, null);
    }

    public Table(int rowCount, Map<String, Column> columns, @Nullable String lengthUnit) {
        this(rowCount, columns, lengthUnit, List.of());
    }

    public Table {
        shape = List.copyOf(shape);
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

    public Traces traces(String name) {
        if (columns.get(name) instanceof Traces traces) {
            return traces;
        }
        throw new IllegalArgumentException("There is no column of traces named " + name);
    }

    public Map<String, @Nullable Object> row(int row) {
        Map<String, @Nullable Object> cells = new LinkedHashMap<>();
        columns.forEach((name, column) -> cells.put(name, column.cell(row)));
        return cells;
    }

    /** With a column added, or put in the place of the one of that name. */
    public Table with(String name, double[] values) {
        return with(name, new Numbers(values));
    }

    public Table with(String name, Column column) {
        Map<String, Column> more = new LinkedHashMap<>(columns);
        more.put(name, column);
        return new Table(rowCount, more, lengthUnit, shape);
    }

    /** The rows that pass a test. */
    public Table where(IntPredicate test) {
        return select(IntStream.range(0, rowCount).filter(test).toArray());
    }

    /** The given rows, in that order. */
    public Table select(int[] rows) {
        Map<String, Column> selected = new LinkedHashMap<>();
        columns.forEach((name, column) -> selected.put(name, select(column, rows)));
        return new Table(rows.length, selected, lengthUnit);
    }

    static Column select(Column column, int[] rows) {
        if (column instanceof Numbers numbers) {
            return new Numbers(
                    Arrays.stream(rows).mapToDouble(row -> numbers.values[row]).toArray());
        }
        if (column instanceof Traces traces) {
            return new Traces(
                    traces.length, traces.start, traces.step, (row, trace) -> traces.samples.read(rows[row], trace));
        }
        return new Words(
                Arrays.stream(rows).mapToObj(((Words) column).values::get).toList());
    }

    public Table without(Collection<String> names) {
        Map<String, Column> fewer = new LinkedHashMap<>(columns);
        fewer.keySet().removeAll(names);
        return new Table(rowCount, fewer, lengthUnit);
    }
}

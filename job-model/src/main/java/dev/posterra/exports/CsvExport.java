package dev.posterra.exports;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import dev.posterra.region.Lattice;
import dev.posterra.tables.CsvTableWriter;
import dev.posterra.tables.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A posterior's statistics, or its data, as CSV. */
public final class CsvExport {
    private static final int ROWS_AT_ONCE = 4096;

    private CsvExport() {}

    /** A row for each node. Several fields get a column with their name, and empty cells for the axes that they lack. */
    public static void writeStatistics(PosteriorFile file, List<Field> fields, double[] probabilities, OutputStream out)
            throws IOException {
        List<Statistic> statistics = Statistic.of(file, probabilities);
        List<String> axes = fields.stream()
                .flatMap(field -> field.grid().axes().stream())
                .map(Axis::name)
                .distinct()
                .toList();
        for (Field field : fields) {
            int start = field.offsetIn(file.posterior().fields());
            for (int first = 0; first < field.size(); first += ROWS_AT_ONCE) {
                int rows = Math.min(ROWS_AT_ONCE, field.size() - first);
                Table table = new Table(rows, Map.of());
                if (fields.size() > 1) {
                    table = table.with("field", new Table.Words(Collections.nCopies(rows, field.name())));
                }
                for (String axis : axes) {
                    table = table.with(axis, coordinates(field, axis, first, rows));
                }
                for (Statistic statistic : statistics) {
                    table = table.with(
                            statistic.column(),
                            Arrays.copyOfRange(statistic.values(), start + first, start + first + rows));
                }
                append(table, first == 0 && field.equals(fields.get(0)), out);
            }
        }
    }

    private static double[] coordinates(Field field, String name, int first, int rows) {
        int axis = Lattice.names(field.grid()).indexOf(name);
        Lattice lattice = new Lattice(field.grid().shape());
        return IntStream.range(first, first + rows)
                .mapToDouble(
                        node -> axis < 0 ? Double.NaN : field.grid().axis(axis).coordinate(lattice.index(node, axis)))
                .toArray();
    }

    /** A row for each datum. Traces do not fit in a cell, and are left out. */
    public static void writeData(Table data, OutputStream out) throws IOException {
        for (int first = 0; first < data.rowCount(); first += ROWS_AT_ONCE) {
            int end = Math.min(first + ROWS_AT_ONCE, data.rowCount());
            Table table = new Table(end - first, Map.of());
            for (Map.Entry<String, Table.Column> column : data.columns().entrySet()) {
                if (column.getValue() instanceof Table.Numbers numbers) {
                    table = table.with(column.getKey(), Arrays.copyOfRange(numbers.values(), first, end));
                } else if (column.getValue() instanceof Table.Words words) {
                    table = table.with(
                            column.getKey(), new Table.Words(words.values().subList(first, end)));
                }
            }
            append(table, first == 0, out);
        }
    }

    private static void append(Table rows, boolean withHeader, OutputStream out) throws IOException {
        byte[] text = CsvTableWriter.write(rows);
        int skipped = withHeader ? 0 : CsvTableWriter.write(new Table(0, rows.columns())).length;
        out.write(text, skipped, text.length - skipped);
    }
}

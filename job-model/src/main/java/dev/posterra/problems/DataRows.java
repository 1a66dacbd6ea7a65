package dev.posterra.problems;

import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Soundings;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Collectors;

/** The data of a spec, inline or from a dataset, and the way to point at one of its cells. */
public final class DataRows {
    private static final int MOST_ERRORS_PER_COLUMN = 10;

    private final Table table;
    private final Layout layout;
    private final Node node;
    private final Map<String, Integer> errorCounts = new HashMap<>();

    private DataRows(Table table, Layout layout, Node node) {
        this.table = table;
        this.layout = layout;
        this.node = node;
    }

    /** For a table that was put together from the members of {@code node}. */
    static DataRows of(Table table, Layout layout, Node node) {
        return new DataRows(table, layout, node);
    }

    /** Nothing, if no layout is known or the geometry could not be read. */
    public static Optional<DataRows> read(Node data, List<Layout> layouts, Datasets datasets) {
        if (!data.expectObject("dataset or rows")) {
            return Optional.empty();
        }
        boolean inline = data.at("rows").isPresent();
        if (inline && data.at("dataset").isPresent()) {
            data.error("Give either dataset or rows, not both.");
            return Optional.empty();
        }
        Optional<DataRows> rows = inline
                ? choose(layouts, data.at("rows").json().path(0).propertyNames())
                        .flatMap(layout -> readInline(data.at("rows"), layout))
                : datasets.read(data)
                        .map(table -> chooseSounding(table, data.at("sounding")))
                        .flatMap(table -> choose(layouts, table.columns().keySet())
                                .flatMap(layout -> check(table, data.at("dataset"), layout, datasets)));
        data.rejectUnknown();
        return rows;
    }

    private static Table chooseSounding(Table table, Node sounding) {
        List<String> names = Soundings.sideBySide(table);
        if (sounding.isPresent() && names.isEmpty()) {
            sounding.error("The dataset has no soundings side by side to choose from. Leave this out.");
        } else if (sounding.isPresent() || names.size() > 1) {
            return Soundings.choose(table, sounding.choice(names).orElse(names.get(0)));
        }
        return table;
    }

    private static Optional<Layout> choose(List<Layout> layouts, Collection<String> columns) {
        return layouts.stream()
                .filter(layout -> columns.containsAll(layout.geometry()))
                .findFirst()
                .or(() -> layouts.stream().findFirst());
    }

    private static Optional<DataRows> check(Table table, Node dataset, Layout layout, Datasets datasets) {
        Map<String, Table.Column> used = new LinkedHashMap<>(table.columns());
        // A dataset of another layout keeps our columns as text, if it has them at all.
        used.entrySet()
                .removeIf(column -> !layout.columns().contains(column.getKey())
                        || (column.getValue() instanceof Table.Words) != Layout.holdsWords(column.getKey()));
        if (!used.keySet().containsAll(layout.geometry())) {
            dataset.error("This problem needs a dataset with the columns " + String.join(", ", layout.columns())
                    + " and of no other kind, but this has "
                    + table.columns().keySet().stream().map(Text::quote).collect(Collectors.joining(", ")) + ".");
            return Optional.empty();
        }
        if (!used.containsKey("period")
                && table.columns().get("period") instanceof Table.Numbers periods
                && Arrays.stream(periods.values()).distinct().count() > 1) {
            dataset.error(
                    "The dataset has several periods, which this problem would mix. Upload it with period= to choose one, or use the type surface-wave.");
        }
        return Optional.of(new DataRows(
                datasets.inProblemUnit(new Table(table.rowCount(), used, table.lengthUnit())), layout, dataset));
    }

    private static Optional<DataRows> readInline(Node rows, Layout layout) {
        int count = rows.json().size();
        if (!rows.expect(rows.json().isArray() && count > 0, "a list of at least one row")) {
            return Optional.empty();
        }
        Map<String, Table.Column> columns = new LinkedHashMap<>();
        for (String name : layout.columns()) {
            if (layout.geometry().contains(name) || rows.json().valueStream().anyMatch(row -> row.hasNonNull(name))) {
                columns.put(
                        name,
                        Layout.holdsWords(name)
                                ? new Table.Words(Arrays.asList(new String[count]))
                                : new Table.Numbers(new double[count]));
            }
        }
        int badRows = 0;
        for (int index = 0; index < count && badRows < MOST_ERRORS_PER_COLUMN; index++) {
            badRows += readRow(rows.at(index), index, layout, columns) ? 0 : 1;
        }
        return badRows == 0 ? Optional.of(new DataRows(new Table(count, columns), layout, rows)) : Optional.empty();
    }

    private static boolean readRow(Node row, int index, Layout layout, Map<String, Table.Column> columns) {
        row.expectObject(String.join(", ", layout.columns()));
        for (String name : layout.columns()) {
            Node cell = row.at(name);
            boolean needed = cell.isPresent() || layout.geometry().contains(name);
            if (columns.get(name) instanceof Table.Numbers numbers) {
                numbers.values()[index] = needed ? cell.number() : Double.NaN;
            } else if (columns.get(name) instanceof Table.Words words) {
                words.values().set(index, needed ? cell.text(100) : "");
            }
        }
        row.rejectUnknown();
        return row.isValid();
    }

    public Layout layout() {
        return layout;
    }

    /** Only the columns of the layout. */
    public Table table() {
        return table;
    }

    /** A fault of the data as a whole. */
    public void error(String detail) {
        node.error(detail);
    }

    /** A fault of one cell. After a few in a column, the rest are summed up. */
    void error(int row, String column, String detail) {
        int count = errorCounts.merge(column, 1, Integer::sum);
        if (count == MOST_ERRORS_PER_COLUMN + 1) {
            node.error("More rows have a fault in " + column + ", from row " + (row + 1) + " on.");
        } else if (count <= MOST_ERRORS_PER_COLUMN && node.json().isArray()) {
            node.at(row).at(column).error(detail);
        } else if (count <= MOST_ERRORS_PER_COLUMN) {
            node.error("Row " + (row + 1) + ", " + column + ": " + detail);
        }
    }

    /** A column whose every cell must pass a test. {@code what} completes "This must be …". */
    public double[] checked(String column, DoublePredicate test, String what) {
        double[] values = table.numbers(column);
        for (int row = 0; row < values.length; row++) {
            if (Double.isNaN(values[row]) || !test.test(values[row])) {
                error(
                        row,
                        column,
                        "This must be " + what + ", not "
                                + (Double.isNaN(values[row]) ? "empty" : Text.number(values[row])) + ".");
            }
        }
        return values;
    }
}

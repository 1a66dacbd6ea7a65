package dev.posterra.tables;

import static java.util.Objects.requireNonNull;

import dev.posterra.documents.Text;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a file on their way from what it says to a {@link Layout}. */
final class Sheet {
    private static final int MOST_ROWS_NAMED = 10;

    final Header header;
    final Intake intake;

    /** By our name, as the file gives them. */
    final Map<String, Heading> headings = new LinkedHashMap<>();

    /** By the file's name. */
    final Map<String, Table.Column> others = new LinkedHashMap<>();

    @Nullable
    String lengthUnit;

    /** Whether sigma is still a share of the observed value. */
    boolean relativeSigma;

    private final Map<String, Table.Column> known = new LinkedHashMap<>();
    private double[] lines;

    Sheet(Header header, double[] lines, Intake intake) {
        this.header = header;
        this.lines = lines;
        this.intake = intake;
    }

    void add(Heading heading, Table.Column column) {
        if (heading.term() != null) {
            headings.put(heading.name(), heading);
            known.put(heading.name(), column);
            return;
        }
        String name = heading.text();
        for (int copy = 2; others.containsKey(name) || header.has(name); copy++) {
            name = heading.text() + " (" + copy + ")";
        }
        others.put(name, column);
    }

    int rowCount() {
        return lines.length;
    }

    int line(int row) {
        return (int) lines[row];
    }

    boolean has(String name) {
        return known.containsKey(name);
    }

    /** The array itself, which may be changed. */
    double[] numbers(String name) {
        return ((Table.Numbers) requireNonNull(known.get(name))).values();
    }

    List<String> words(String name) {
        return ((Table.Words) requireNonNull(known.get(name))).values();
    }

    void put(String name, IntToDoubleFunction byRow) {
        double[] values = new double[rowCount()];
        Arrays.setAll(values, byRow);
        known.put(name, new Table.Numbers(values));
    }

    void put(String name, List<String> words) {
        known.put(name, new Table.Words(words));
    }

    void rename(String from, String to) {
        known.put(to, requireNonNull(known.remove(from)));
    }

    /** Removes a column that others are derived from. */
    double[] take(String name) {
        double[] values = numbers(name);
        remove(name);
        return values;
    }

    void remove(String name) {
        known.remove(name);
    }

    /** A column, unless a cell that is not empty fails a test. {@code what} completes "must be …". */
    double[] checked(String name, DoublePredicate test, String what) {
        double[] values = numbers(name);
        for (int row = 0; row < values.length; row++) {
            if (!Double.isNaN(values[row]) && !test.test(values[row])) {
                throw Intake.refusal(
                        line(row), name + " is " + Text.number(values[row]) + ", but must be " + what + ".");
            }
        }
        return values;
    }

    double[] positive(String name) {
        return checked(name, value -> value > 0, "above 0");
    }

    /** Keeps the rows that an option chooses. {@code choices} says what there is to choose from. */
    void keep(UploadOption option, IntPredicate test, Supplier<String> choices) {
        int[] rows = IntStream.range(0, rowCount()).filter(test).toArray();
        String given = option.key() + "=" + Text.quote(intake.text(option).orElse(""));
        if (rows.length == 0) {
            throw Intake.refusal(option, "No row has " + given + ". The file has " + choices.get() + ".");
        }
        if (rows.length < rowCount()) {
            intake.warn("Of " + rowCount() + " rows, the " + rows.length + " with " + given + " were kept.");
            for (Map<String, Table.Column> columns : List.of(known, others)) {
                columns.replaceAll((name, column) -> Table.select(column, rows));
            }
            double[] all = lines;
            lines = Arrays.stream(rows).mapToDouble(row -> all[row]).toArray();
        }
    }

    /** Warns of the rows that pass a test, and names the first few, each with its own detail. */
    void warnOfRows(IntPredicate test, String fault, IntFunction<String> detail, String consequence) {
        long count = IntStream.range(0, rowCount()).filter(test).count();
        if (count > 0) {
            intake.warn(IntStream.range(0, rowCount())
                    .filter(test)
                    .limit(MOST_ROWS_NAMED)
                    .mapToObj(row -> "row " + (row + 1) + " (line " + line(row) + detail.apply(row) + ")")
                    .collect(Collectors.joining(
                            ", ",
                            fault + " in ",
                            (count > MOST_ROWS_NAMED ? " and " + (count - MOST_ROWS_NAMED) + " more. " : ". ")
                                    + consequence)));
        }
    }

    Reading finish(String format) {
        if (has(Layout.SIGMA) && Arrays.stream(numbers(Layout.SIGMA)).noneMatch(sigma -> Math.abs(sigma) > 0)) {
            remove(Layout.SIGMA);
            intake.warn("Every error is 0 or empty, so that column was left out. Give the job a noise.");
        }
        switch (header.subject()) {
            case TRAVELTIME -> Traveltimes.derive(this);
            case SOUNDING -> Soundings.derive(this);
            case DISPERSION -> Curves.derive(this);
            case VALUES -> ValueArrays.convert(this);
            case STATIONS -> Conversions.apply(this);
        }
        Optional<Layout> layout = Layout.of(known.keySet());
        layout.map(Layout::observed).filter(this::has).map(this::numbers).ifPresent(observed -> {
            if (relativeSigma) {
                double[] shares = numbers(Layout.SIGMA);
                put(Layout.SIGMA, row -> shares[row] * Math.abs(observed[row]));
                relativeSigma = false;
            }
        });
        if (relativeSigma) {
            throw header.refusal("the error is relative, but there is no column of what it is a share of. Name that"
                    + " with columns= or sounding=.");
        }
        known.keySet().stream()
                .filter(name -> known.get(name) instanceof Table.Numbers)
                .forEach(name -> checked(name, Double::isFinite, "finite"));
        Map<String, Table.Column> columns = new LinkedHashMap<>();
        layout.stream()
                .flatMap(found -> found.columns().stream())
                .filter(this::has)
                .forEach(name -> columns.put(name, requireNonNull(known.get(name))));
        columns.putAll(known);
        others.forEach(columns::putIfAbsent);
        warnOfUnused(layout);
        return intake.finish(
                format, layout.map(Layout::kind).orElse(Layout.STATIONS), new Table(rowCount(), columns, lengthUnit));
    }

    private void warnOfUnused(Optional<Layout> layout) {
        List<String> unused = others.keySet().stream()
                .filter(name -> others.get(name) instanceof Table.Words)
                .toList();
        if (!unused.isEmpty()) {
            intake.warn("Kept as text and not used: " + quoted(unused.stream()) + "."
                    + layout.map(found -> " If one is among " + String.join(", ", found.columns())
                                    + ", name it with columns=.")
                            .orElse(""));
        }
    }

    /** The first few different ones. */
    static String quoted(Stream<String> names) {
        List<String> some = names.distinct().limit(31).map(Text::quote).toList();
        return String.join(", ", some.subList(0, Math.min(30, some.size()))) + (some.size() > 30 ? " and more" : "");
    }
}

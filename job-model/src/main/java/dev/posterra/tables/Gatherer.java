package dev.posterra.tables;

import static java.util.Objects.requireNonNull;

import dev.posterra.documents.FieldError;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the rows below a header into columns, and names the lines that it cannot read. */
final class Gatherer {
    private static final int MOST_ERRORS = 20;
    private static final int BYTES_PER_WORD = 64;
    private static final int MOST_SHARED_WORDS = 1000;

    /** Those that a row may leave empty. */
    private static final Pattern OPTIONAL = Pattern.compile(
            "time|velocity|slowness|apparentResistivity|value|sigma|mode|electrode[BN]|voltage|current|resistance|geometricFactor|sounding");

    private final Header header;
    private final Intake intake;
    private final Numerals numerals;
    private final List<Column> columns = new ArrayList<>();
    private final NumberList lines;
    private final List<FieldError> errors = new ArrayList<>();

    /** A column that is not ours is gathered both ways for as long as it may be a sounding. */
    private final class Column {
        private final int index;
        private final boolean optional;
        private final Map<String, String> shared = new HashMap<>();
        private final @Nullable List<String> words;
        private @Nullable NumberList numbers;
        private Heading heading;
        private boolean inPercent;

        Column(int index, Heading heading) {
            this.index = index;
            this.heading = heading;
            optional =
                    heading.term() == null || OPTIONAL.matcher(heading.name()).matches();
            words = heading.holdsWords() ? new ArrayList<>() : null;
            numbers = !heading.holdsWords() || Soundings.mayBeOne(header, heading) ? new NumberList(intake) : null;
        }

        void add(Row row) {
            String cell = row.cell(index);
            if (cell.isEmpty() && !optional) {
                error(row.line(), heading.text() + " is empty.");
            }
            if (words != null) {
                String known = shared.get(cell);
                intake.reserve(known == null ? BYTES_PER_WORD + 2.0 * cell.length() : Long.BYTES);
                if (known == null && shared.size() < MOST_SHARED_WORDS) {
                    shared.put(cell, cell);
                }
                words.add(known == null ? cell : known);
            }
            if (numbers != null) {
                double value = number(row, cell);
                numbers.add(value);
                if (Double.isNaN(value) && !cell.isEmpty() && !(optional && Numerals.isMissing(cell))) {
                    if (heading.term() == null) {
                        numbers = null;
                    } else {
                        error(row.line(), heading.text() + " is " + Text.quote(cell) + ", which is not a number.");
                    }
                }
            }
        }

        private double number(Row row, String cell) {
            boolean percent = cell.endsWith("%") && heading.name().equals(Layout.SIGMA);
            if (percent && lines.size() == 1 && heading.unit().isEmpty()) {
                heading = heading.in("%");
                inPercent = true;
            }
            if (percent && Unit.find(heading.unit()).equals(Unit.find("%"))) {
                return numerals.read(
                        row.line(), cell.substring(0, cell.length() - 1).strip());
            }
            return inPercent ? Double.NaN : numerals.read(row, index);
        }
    }

    Gatherer(Header given, Intake intake) {
        header = Meanings.settle(given, intake);
        this.intake = intake;
        numerals = new Numerals(intake);
        lines = new NumberList(intake);
        for (int k = 0; k < header.width(); k++) {
            if (!header.headings().get(k).isSkipped()) {
                columns.add(new Column(k, header.headings().get(k)));
            }
        }
    }

    /** A number as a cell that reads the same with either decimal mark. */
    static String exactly(double value) {
        if (!Double.isFinite(value)) {
            return "";
        }
        BigDecimal decimal = BigDecimal.valueOf(value);
        return decimal.unscaledValue() + "e" + -decimal.scale();
    }

    /** For a format's own reader, which has checked the row's width. */
    void add(int line, String... cells) {
        add(new Row(line, List.of(cells)));
    }

    Gatherer addAll(Row.Source rows) {
        for (Row row = rows.next(); row != null; row = rows.next()) {
            add(row);
        }
        return this;
    }

    void add(Row row) {
        if (row.isEmpty()) {
            return;
        }
        if (row.cells().size() != header.width() && !header.hasWidthOf(row)) {
            error(
                    row.line(),
                    "there are " + row.cells().size() + " cells, but " + header.width() + " columns are named."
                            + (header.line() == 0 ? " Name each in columns=, with - for one to skip." : ""));
            return;
        }
        // Beside a longer table, the cells of a shorter one are empty.
        if (row.cell(columns.get(0).index).isEmpty()
                && columns.stream().allMatch(column -> row.cell(column.index).isEmpty())) {
            return;
        }
        lines.add(row.line());
        // The columns that are derived from these take their room too.
        intake.reserve(2.0 * Double.BYTES);
        for (Column column : columns) {
            column.add(row);
        }
    }

    private void error(int line, String detail) {
        errors.add(new FieldError("", "Line " + line + ": " + detail));
        if (errors.size() == MOST_ERRORS) {
            throw new InvalidInputException(InvalidInputException.Kind.UNUSABLE, errors);
        }
    }

    Reading finish(String format) {
        return sheet(false).finish(format);
    }

    Sheet sheet(boolean semicolons) {
        if (!errors.isEmpty()) {
            throw new InvalidInputException(InvalidInputException.Kind.UNUSABLE, errors);
        }
        if (lines.size() == 0) {
            throw InvalidInputException.unusable("There are no rows of data in the file.");
        }
        numerals.settle(semicolons, intake);
        Sheet sheet = new Sheet(header, lines.drain(), intake);
        for (Column column : columns) {
            sheet.add(
                    column.heading,
                    column.numbers != null
                            ? new Table.Numbers(column.numbers.drain())
                            : new Table.Words(requireNonNull(column.words)));
        }
        columns.clear();
        return sheet;
    }
}

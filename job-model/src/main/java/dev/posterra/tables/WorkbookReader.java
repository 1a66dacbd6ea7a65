package dev.posterra.tables;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads one sheet of an XLSX workbook as a table or a matrix. A formula counts as the value that was saved with it. */
final class WorkbookReader {
    private static final int HEAD_ROWS = 200;
    private static final int HEAD_CELLS = 20_000;
    private static final int MOST_SHEETS_SEARCHED = 200;
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+\\]|[\\\\_*].|General");
    private static final Pattern DATE = Pattern.compile("(?i)[dmyhs]");

    private final List<Tab> tabs;
    private final Intake intake;

    private WorkbookReader(Content content, Intake intake) {
        this.intake = intake;
        intake.reserve(3.0 * (double) content.size());
        byte[] zip = content.bytes(0, (int) Math.min(Integer.MAX_VALUE - 16, content.size()));
        // The workbook is in memory, so nothing needs closing.
        tabs = guarded(() -> {
            WorkbookLimits.check(zip, intake);
            return new ReadableWorkbook(new ByteArrayInputStream(zip), new ReadingOptions(true, true))
                    .getSheets()
                    .map(Tab::new)
                    .toList();
        });
    }

    private interface Step<T> {
        T run() throws IOException;
    }

    /** The library reports a damaged part with any kind of exception. */
    private static <T extends @Nullable Object> T guarded(Step<T> step) {
        try {
            return step.run();
        } catch (InvalidInputException refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damaged) {
            throw InvalidInputException.unusable(
                    "This is not an XLSX workbook, or it is damaged. Save it again as .xlsx or as CSV; unpack any other zip, such as an .npz.");
        }
    }

    static boolean hasHeader(Content content, Intake intake) {
        return new WorkbookReader(content, intake)
                .tabs.stream().limit(MOST_SHEETS_SEARCHED).anyMatch(Tab::hasHeader);
    }

    static Reading read(Content content, boolean matrix, Intake intake) {
        Optional<Header> given = matrix ? Optional.empty() : Header.ofOption(intake);
        Rows rows = new WorkbookReader(content, intake)
                .choose(!matrix && given.isEmpty())
                .open();
        if (matrix) {
            return MatrixReader.read(rows, false, intake);
        }
        HeaderSearch.Start start = TableReader.start(rows.search(), given, intake);
        rows.taken = start.skipped();
        return new Gatherer(start.header(), intake)
                .addAll(() -> {
                    Row row = rows.next();
                    return row == null ? null : padded(row, start.header().width());
                })
                .finish(Formats.XLSX);
    }

    private static Row padded(Row row, int width) {
        return new Row(
                row.line(),
                IntStream.range(0, Math.max(width, row.filled()))
                        .mapToObj(row::cell)
                        .toList(),
                row.typed());
    }

    private Tab choose(boolean byHeader) {
        String names = Sheet.quoted(tabs.stream().map(Tab::name));
        Optional<String> wanted = intake.text(UploadOption.SHEET);
        if (wanted.isPresent()) {
            int number = Numerals.count(wanted.get());
            return tabs.stream()
                    .filter(tab ->
                            tab.name().strip().equalsIgnoreCase(wanted.get().strip()))
                    .findFirst()
                    .or(() -> number < 1
                            ? Optional.empty()
                            : tabs.stream().skip(number - 1L).findFirst())
                    .orElseThrow(() -> Intake.refusal(
                            UploadOption.SHEET,
                            "There is no sheet " + Text.quote(wanted.get()) + ", only " + names + "."));
        }
        List<Tab> filled = tabs.size() > MOST_SHEETS_SEARCHED
                ? tabs
                : tabs.stream()
                        .filter(tab -> tab.isVisible() && tab.open().size() > 0)
                        .toList();
        List<Tab> tables = byHeader && filled.size() > 1 && tabs.size() <= MOST_SHEETS_SEARCHED
                ? filled.stream().filter(Tab::hasHeader).toList()
                : filled;
        if (filled.isEmpty()) {
            throw InvalidInputException.unusable("The workbook's visible sheets are empty.");
        }
        if (tables.size() != 1) {
            throw Intake.refusal(
                    UploadOption.SHEET,
                    (tables.isEmpty() ? "No sheet has a row of known column names" : "Several sheets may hold the data")
                            + ". Choose one of " + names + " with sheet=.");
        }
        if (filled.size() > 1) {
            intake.warn("Only the sheet " + Text.quote(tables.get(0).name()) + " has known columns, and it was read.");
        }
        return tables.get(0);
    }

    private record Tab(org.dhatim.fastexcel.reader.Sheet sheet) {
        String name() {
            return requireNonNullElse(sheet.getName(), "");
        }

        boolean isVisible() {
            return sheet.getVisibility() == SheetVisibility.VISIBLE;
        }

        boolean hasHeader() {
            return open().search()
                    .find()
                    .filter(start -> start.header().subject() != Subject.STATIONS)
                    .isPresent();
        }

        Rows open() {
            return new Rows(guarded(() -> sheet.openStream().iterator()));
        }
    }

    private static final class Rows implements Row.Source, Head {
        private final Iterator<org.dhatim.fastexcel.reader.Row> source;
        private final List<Row> head = new ArrayList<>();
        private int taken;

        Rows(Iterator<org.dhatim.fastexcel.reader.Row> source) {
            this.source = source;
            for (long cells = 0; head.size() < HEAD_ROWS && cells < HEAD_CELLS; ) {
                Row row = read();
                if (row == null) {
                    break;
                }
                head.add(row);
                cells += row.cells().size()
                        + row.cells().stream().mapToLong(String::length).sum() / 100;
            }
        }

        HeaderSearch search() {
            return new HeaderSearch(this, ",");
        }

        @Override
        public int size() {
            return head.size();
        }

        @Override
        public Row row(int index, char separator) {
            Row row = head.get(index);
            int width = head.stream().mapToInt(Row::filled).max().orElse(0);
            List<String> cells = new ArrayList<>(
                    padded(row, Math.min(width, Header.MOST_COLUMNS)).cells());
            cells.set(0, Lines.uncommented(cells.get(0)));
            return new Row(row.line(), cells, row.typed());
        }

        @Override
        public boolean isComment(int index) {
            return isComment(head.get(index));
        }

        /** A row with numbers is data, whatever its first cell starts with. */
        private static boolean isComment(Row row) {
            return Lines.isComment(row.cell(0)) && row.numbers() == 0;
        }

        @Override
        public @Nullable Row next() {
            Row row;
            do {
                row = taken < head.size() ? head.get(taken++) : read();
            } while (row != null && isComment(row));
            return row;
        }

        private @Nullable Row read() {
            return WorkbookReader.<Optional<Row>>guarded(() -> {
                        while (source.hasNext()) {
                            Row row = convert(source.next());
                            if (row.filled() > 0) {
                                return Optional.of(row);
                            }
                        }
                        return Optional.empty();
                    })
                    .orElse(null);
        }
    }

    private static Row convert(org.dhatim.fastexcel.reader.Row row) {
        List<String> cells = new ArrayList<>();
        BitSet typed = new BitSet();
        for (Cell cell : row) {
            Object value = cell == null ? null : cell.getValue();
            if (value instanceof BigDecimal number) {
                String format = LITERALS.matcher(requireNonNullElse(cell.getDataFormatString(), ""))
                        .replaceAll("");
                int id = requireNonNullElse(cell.getDataFormatId(), 0);
                // Excel makes a date of a typed 1.5 or 1/2, and its serial number must not pass for the value.
                boolean date = (id >= 14 && id <= 22) || DATE.matcher(format).find();
                boolean percent = id == 9 || id == 10 || format.contains("%");
                typed.set(cells.size(), !date && !percent);
                cells.add(
                        date
                                ? "date " + number
                                : percent
                                        ? Gatherer.exactly(number.scaleByPowerOfTen(2)
                                                        .doubleValue()) + "%"
                                        : number.toString());
            } else {
                cells.add(value == null ? "" : Lines.tidy(value.toString()).strip());
            }
        }
        return new Row(row.getRowNum(), cells, typed);
    }
}

package dev.posterra.tables;

import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.posterra.documents.FieldError;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Reads a delimited table with a header. Columns that the layout does not know are kept as text. */
final class CsvTableReader {
    private static final int MOST_ERRORS = 20;
    private static final Set<String> MISSING = Set.of("", "nan", "na", "n/a", "null");

    private final Header header;
    private final Map<Integer, DoubleStream.Builder> numbers = new HashMap<>();
    private final Map<Integer, List<String>> words = new HashMap<>();
    private final List<FieldError> errors = new ArrayList<>();
    private int rowCount;
    private long firstDecimalComma;
    private long firstDecimalPoint;

    private CsvTableReader(Header header) {
        this.header = header;
        for (int k = 0; k < header.names().size(); k++) {
            String name = header.names().get(k);
            if (!name.isEmpty() && header.names().indexOf(name) < k) {
                error(header.line(), "there are two columns named " + Text.quote(name) + ". Rename or remove one.");
            }
            if (header.layout().columns().contains(name) && !Layout.holdsWords(name)) {
                numbers.put(k, DoubleStream.builder());
            } else if (!name.isEmpty()) {
                words.put(k, new ArrayList<>());
            }
        }
    }

    static Reading read(String text) {
        Header header = Header.find(text);
        boolean spaced = header.separator() == ' ';
        // Comments and the lines above stay, as blank ones, so that line numbers are the file's.
        String body = "\n".repeat(header.line())
                + text.lines()
                        .skip(header.line())
                        .map(line -> Numerals.isComment(line) ? "" : line)
                        .map(line -> spaced ? line.strip().replaceAll("\\s+", " ") : line)
                        .collect(Collectors.joining("\n"));
        CsvTableReader reader = new CsvTableReader(header);
        try (CsvReader<CsvRecord> records = CsvReader.builder()
                .fieldSeparator(header.separator())
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(!spaced)
                .allowUnclosedQuote(false)
                .ofCsvRecord(body)) {
            for (CsvRecord record : records) {
                reader.add(
                        record.getStartingLineNumber(),
                        record.getFields().stream().map(CsvTableReader::trim).toList());
            }
        } catch (CsvParseException | IOException malformed) {
            Throwable cause = requireNonNullElse(malformed.getCause(), malformed);
            throw InvalidInputException.unusable("The quoting is broken: " + cause.getMessage());
        }
        return reader.finish();
    }

    private static String trim(String cell) {
        return cell.replace('\u00a0', ' ').strip();
    }

    private void add(long line, List<String> cells) {
        int width = header.names().size();
        int filled = cells.size();
        while (filled > 0 && cells.get(filled - 1).isEmpty()) {
            filled--;
        }
        if (filled == 0) {
            return;
        }
        if (filled > width
                || header.names().subList(Math.min(cells.size(), width), width).stream()
                        .anyMatch(name -> !name.isEmpty())) {
            error(line, "there are " + cells.size() + " cells, but the header has " + width + ".");
            return;
        }
        rowCount++;
        for (int k = 0; k < Math.min(width, cells.size()); k++) {
            DoubleStream.Builder column = numbers.get(k);
            if (column != null) {
                column.add(number(line, header.names().get(k), cells.get(k)));
            } else if (words.containsKey(k)) {
                if (cells.get(k).isEmpty()
                        && header.layout().geometry().contains(header.names().get(k))) {
                    error(line, header.names().get(k) + " is empty.");
                }
                words.get(k).add(cells.get(k));
            }
        }
    }

    private double number(long line, String column, String cell) {
        if (MISSING.contains(cell.toLowerCase(Locale.ROOT))
                && !header.layout().geometry().contains(column)) {
            return Double.NaN;
        }
        boolean comma = header.separator() != ',' && cell.contains(",");
        double value = Numerals.parse(comma ? cell.replace(',', '.') : cell);
        if (Double.isNaN(value)) {
            error(line, column + " is " + (cell.isEmpty() ? "empty." : Text.quote(cell) + ", which is not a number."));
        } else if (comma && firstDecimalComma == 0) {
            firstDecimalComma = line;
        } else if (cell.contains(".") && firstDecimalPoint == 0) {
            firstDecimalPoint = line;
        }
        return value;
    }

    private void error(long line, String detail) {
        if (errors.size() < MOST_ERRORS) {
            errors.add(new FieldError("", "Line " + line + ": " + detail));
        }
    }

    private Reading finish() {
        if (firstDecimalComma > 0 && firstDecimalPoint > 0) {
            error(
                    firstDecimalComma,
                    "a number has a comma, and one on line " + firstDecimalPoint
                            + " has a point. Use one decimal mark, and no mark for thousands.");
        }
        if (rowCount == 0 && errors.isEmpty()) {
            error(header.line(), "there are no rows below the header.");
        }
        if (!errors.isEmpty()) {
            throw new InvalidInputException(InvalidInputException.Kind.UNUSABLE, errors);
        }
        Map<String, Table.Column> columns = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        for (int k = 0; k < header.names().size(); k++) {
            String name = header.names().get(k);
            if (numbers.containsKey(k)) {
                columns.put(name, new Table.Numbers(numbers.get(k).build().toArray()));
            } else if (words.containsKey(k)) {
                columns.put(name, new Table.Words(words.get(k)));
                if (!header.layout().columns().contains(name)) {
                    warnings.add("The column " + Text.quote(name) + " is kept as text and not used. "
                            + Text.suggest(name, header.layout().columns()));
                }
            }
        }
        if (header.line() > 1) {
            warnings.add("The header is on line " + header.line() + "; what stands above it was skipped.");
        }
        if (firstDecimalComma > 0) {
            warnings.add("Commas in numbers were read as decimal marks.");
        }
        return new Reading(Reading.CSV, header.layout().kind(), new Table(rowCount, columns), warnings);
    }
}

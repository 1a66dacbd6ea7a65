package dev.posterra.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Splits lines into cells. As a separator, a space stands for any run of white space. */
final class Delimited implements Row.Source {
    /** A comma is tried late, since it may be a decimal one. */
    static final String SEPARATORS = ";\t|, ";

    private static final int MOST_LINES_IN_A_CELL = 20;

    private final Lines lines;
    private final char separator;
    private final Intake intake;
    private final int width;
    private boolean warned;

    /** A comment of {@code width} cells with numbers among them draws a warning. */
    Delimited(Lines lines, char separator, int width, Intake intake) {
        this.lines = lines;
        this.separator = separator;
        this.width = width;
        this.intake = intake;
    }

    @Override
    public @Nullable Row next() {
        for (String line = lines.next(); line != null; line = lines.next()) {
            int number = lines.number();
            if (!Lines.isComment(line)) {
                return new Row(number, record(line, number));
            }
            if (!warned) {
                Row comment = new Row(
                        number, split(Lines.uncommented(line), separator).orElse(List.of()));
                warned = comment.filled() >= width && comment.numbers() * 2 > width;
                if (warned) {
                    intake.warn("Line " + number + " looks like data but starts as a comment does. It was skipped,"
                            + " with any others like it.");
                }
            }
        }
        return null;
    }

    private List<String> record(String line, int number) {
        StringBuilder text = null;
        Optional<List<String>> cells = split(line, separator);
        while (cells.isEmpty()) {
            String more = lines.next();
            text = text == null ? new StringBuilder(line) : text;
            if (more == null || lines.number() - number > MOST_LINES_IN_A_CELL || text.length() > Lines.LONGEST) {
                throw Intake.refusal(number, "the quoting is broken. Close the quote, or remove it.");
            }
            cells = split(text.append('\n').append(more).toString(), separator);
        }
        return cells.get();
    }

    /** Nothing, if a quote is left open. */
    static Optional<List<String>> split(String line, char separator) {
        if (line.indexOf('"') < 0) {
            return Optional.of(separator == ' ' ? words(line) : cells(line, separator));
        }
        try {
            return Optional.of(CsvReader.builder()
                    .fieldSeparator(separator)
                    .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                    .allowUnclosedQuote(false)
                    .skipEmptyLines(false)
                    .ofSingleCsvRecord(separator == ' ' ? line.strip().replaceAll("\\s+", " ") : line)
                    .getFields()
                    .stream()
                    .map(String::strip)
                    .toList());
        } catch (CsvParseException broken) {
            return Optional.empty();
        }
    }

    private static List<String> cells(String line, char separator) {
        List<String> cells = new ArrayList<>();
        int start = 0;
        for (int end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
            cells.add(line.substring(start, end).strip());
            start = end + 1;
        }
        cells.add(line.substring(start).strip());
        return cells;
    }

    /** Up to a comment at the end of a line that has had a number. */
    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        for (int start = 0, end = 0; start < line.length(); start = ++end) {
            while (end < line.length() && line.charAt(end) > ' ') {
                end++;
            }
            if (end > start) {
                String word = line.substring(start, end);
                boolean opensComment = (word.charAt(0) == '#' || word.charAt(0) == '!') && Lines.isComment(word);
                if (opensComment && !words.isEmpty() && Numerals.looksNumeric(words.get(words.size() - 1))) {
                    break;
                }
                words.add(word);
            }
        }
        return words;
    }

    /** The fields of a line of another program's format, which a spreadsheet may have saved with its own separator. */
    static List<String> fields(String line) {
        List<String> words = words(line.replace(';', ' ').replace('"', ' '));
        return words.size() == 1 || line.contains(", ")
                ? words(line.replace(',', ' ').replace('"', ' '))
                : words;
    }

    /** The next line that is neither blank nor a comment, as {@link #fields}. Null at the end. */
    static @Nullable Row nextFields(Lines lines) {
        for (String line = lines.next(); line != null; line = lines.next()) {
            List<String> fields = Lines.isComment(line) ? List.of() : fields(line);
            if (!fields.isEmpty()) {
                return new Row(lines.number(), fields);
            }
        }
        return null;
    }
}

package dev.posterra.tables;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * The row of column names, found below any title, and the separator that it shows.
 *
 * @param line counted from 1
 * @param separator a space stands for any run of white space
 */
record Header(int line, char separator, List<String> names, Layout layout) {
    private static final int LINES_SEARCHED = 100;
    private static final int LONGEST_LINE = 20_000;
    private static final String SEPARATORS = ",;\t| ";

    static Header find(String text) {
        List<String> lines = text.lines().limit(LINES_SEARCHED).toList();
        for (int index = 0; index < lines.size(); index++) {
            // NumPy writes its header as a comment.
            String line = lines.get(index).replaceFirst("^\\s*#\\s*", "");
            for (int k = 0; k < SEPARATORS.length() && !line.isBlank() && line.length() <= LONGEST_LINE; k++) {
                List<String> names = split(line, SEPARATORS.charAt(k)).stream()
                        .map(Layout::canonical)
                        .toList();
                Optional<Layout> layout = Layout.of(names);
                // One name shows no separator, and a comma below it is then more likely a decimal one.
                if (layout.isPresent() && (names.size() > 1 || SEPARATORS.charAt(k) == ';')) {
                    return new Header(index + 1, SEPARATORS.charAt(k), names, layout.get());
                }
            }
        }
        String first =
                lines.stream().filter(line -> !line.isBlank()).findFirst().orElse("");
        throw InvalidInputException.unusable("No row of known column names was found; the file starts with "
                + Text.quote(first) + ". Give a header with one of these sets: "
                + Layout.ALL.stream()
                        .map(layout -> String.join(", ", layout.columns()))
                        .collect(Collectors.joining("; or "))
                + ". For a grid of values with no header, use format=matrix.");
    }

    private static List<String> split(String line, char separator) {
        if (separator == ' ') {
            return List.of(line.strip().split("\\s+", -1));
        }
        try {
            return CsvReader.builder()
                    .fieldSeparator(separator)
                    .trimWhitespacesAroundQuotes(true)
                    .ofSingleCsvRecord(line)
                    .getFields()
                    .stream()
                    .map(String::strip)
                    .toList();
        } catch (CsvParseException notAHeader) {
            return List.of();
        }
    }
}

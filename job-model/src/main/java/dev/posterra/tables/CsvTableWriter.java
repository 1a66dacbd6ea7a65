package dev.posterra.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Writes a table as CSV, with every digit of its numbers. */
public final class CsvTableWriter {
    private CsvTableWriter() {}

    public static byte[] write(Table table) {
        StringWriter text = new StringWriter();
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            csv.writeRecord(
                    table.columns().keySet().stream().map(CsvTableWriter::cell).toList());
            for (int row = 0; row < table.rowCount(); row++) {
                csv.writeRecord(table.row(row).values().stream()
                        .map(CsvTableWriter::cell)
                        .toList());
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return text.toString().getBytes(UTF_8);
    }

    /** An apostrophe keeps a spreadsheet from running text as a formula. */
    private static String cell(@Nullable Object value) {
        if (value instanceof String text && text.matches("(?s)[=+\\-@\\t\\r].*")) {
            return "'" + text;
        }
        return value == null ? "" : value.toString();
    }
}

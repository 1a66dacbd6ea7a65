package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.util.ArrayList;
import java.util.List;

/** How a file was read. */
public record Reading(String format, String kind, Table table, List<String> warnings) {
    public static final String CSV = "csv";
    public static final String MATRIX = "matrix";
    public static final List<String> FORMATS = List.of(CSV, MATRIX);

    /** The format of a file that should hold a list of values: a table if it has their column, else a matrix. */
    public static String formatOfValues(byte[] content) {
        try {
            Header.find(Text.decode(content));
            return CSV;
        } catch (InvalidInputException noHeader) {
            return MATRIX;
        }
    }

    /** Reads a file in one of the {@link #FORMATS}, or throws {@link InvalidInputException} with the line at fault. */
    public static Reading of(String format, byte[] content) {
        String text = Text.decode(content);
        if (text.indexOf('\0') >= 0) {
            throw InvalidInputException.unusable("This is not a text file. Save it as CSV, in UTF-8.");
        }
        if (text.isBlank()) {
            throw InvalidInputException.unusable("The file is empty.");
        }
        Reading reading = format.equals(MATRIX) ? MatrixReader.read(text) : CsvTableReader.read(text);
        List<String> warnings = new ArrayList<>(reading.warnings);
        if (Text.isGuessed(content)) {
            warnings.add(
                    "The file is not UTF-8 and was read as Windows-1252. Its numbers are right either way; its text may not be.");
        }
        return new Reading(reading.format, reading.kind, reading.table, warnings);
    }
}

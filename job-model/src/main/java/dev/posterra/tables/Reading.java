package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
/** How a file was read. */
public record Reading(String format, String kind, Table table, List<String> warnings) {
    public static final String CSV = "csv";
    public static final String MATRIX = "matrix";
    public static final String NPY = "npy";
    public static final String SEGY = "segy";
    public static final List<String> FORMATS = List.of(CSV, MATRIX, NPY, SEGY);

    /** So much of a file's start tells whether it {@link #isSegy}. */
    public static final int TELLING_BYTES = SegyHeader.BYTES;

    /** The format of a file that should hold a list of values: a table if it has their column, else a matrix. */
    public static String formatOfValues(byte[] content) {
        if (NpyReader.recognises(content) || isSegy(content)) {
            return isSegy(content) ? SEGY : NPY;
        }
        try {
            Header.find(Text.decode(content));
            return CSV;
        } catch (InvalidInputException noHeader) {
            return MATRIX;
        }
    }

    public static boolean isSegy(byte[] start) {
        return !NpyReader.recognises(start) && SegyHeader.recognises(start);
    }

    /** Reads a file in one of the {@link #FORMATS}, or throws {@link InvalidInputException} with the line at fault. */
    public static Reading of(String format, byte[] content) {
        return of(Content.of(content), Map.of(UploadOption.FORMAT, format), id -> Optional.empty());
    }

    /**
     * Reads a file, in the format that it shows unless an option names one. Traces are read from the content when they
     * are wanted, so it must stay open for them.
     *
     * @param datasets finds those that options name
     */
    public static Reading of(Content content, Map<UploadOption, String> options, Function<String, Optional<Table>> datasets) {
        Intake intake = new Intake(options, datasets, Runtime.getRuntime().maxMemory() / 4);
        byte[] start = content.bytes(0, TELLING_BYTES);
        String format = intake.text(UploadOption.FORMAT).orElse(NpyReader.recognises(start) ? NPY : isSegy(start) ? SEGY : CSV);
        if (format.equals(NPY) || format.equals(SEGY)) {
            return format.equals(NPY) ? NpyReader.read(content, intake) : SegyReader.read(content, intake);
        }
        intake.reserve(8.0 * content.size());
        byte[] bytes = content.bytes(0, (int) content.size());
        String text = Text.decode(bytes);
        if (text.indexOf('\0') >= 0) {
            throw InvalidInputException.unusable("This is not a text file. Save it as CSV, in UTF-8.");
        }
        if (text.isBlank()) {
            throw InvalidInputException.unusable("The file is empty.");
        }
        Reading reading = format.equals(MATRIX) ? MatrixReader.read(text) : CsvTableReader.read(text);
        reading.warnings.forEach(intake::warn);
        if (Text.isGuessed(bytes)) {
            intake.warn(
                    "The file is not UTF-8 and was read as Windows-1252. Its numbers are right either way; its text may not be.");
        }
        return intake.finish(reading.format, reading.kind, reading.table);
    }
}

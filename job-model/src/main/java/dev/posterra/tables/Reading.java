package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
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
    public static final List<String> FORMATS = List.of(
            CSV,
            Formats.XLSX,
            MATRIX,
            NPY,
            SEGY,
            Formats.SURF96,
            Formats.DINVER,
            Formats.SWPREPOST,
            Formats.SGT,
            Formats.SEISLIB,
            Formats.DSURFTOMO,
            Formats.GEOEAS,
            Formats.FMST);

    /** So much of a file's start tells whether it {@link #isSegy}. */
    public static final int TELLING_BYTES = SegyHeader.LABEL_BYTES + SegyHeader.BYTES;

    /** The format of a file that should hold a list of values: a table if it has their column, else a matrix. */
    public static String formatOfValues(Content content) {
        return Formats.ofValues(content, intake(Map.of(), id -> Optional.empty()));
    }

    public static String formatOfValues(byte[] content) {
        return formatOfValues(Content.of(content));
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
    public static Reading of(
            Content content, Map<UploadOption, String> options, Function<String, Optional<Table>> datasets) {
        return Formats.read(content, intake(options, datasets));
    }

    private static Intake intake(Map<UploadOption, String> options, Function<String, Optional<Table>> datasets) {
        return new Intake(options, datasets, Runtime.getRuntime().maxMemory() / 4);
    }
}

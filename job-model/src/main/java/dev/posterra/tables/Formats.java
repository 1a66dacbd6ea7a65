package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Tells a file's format from its content, and hands it to that format's reader. */
final class Formats {
    static final String XLSX = "xlsx";
    static final String SURF96 = "surf96";
    static final String DINVER = "dinver";
    static final String SWPREPOST = "swprepost";
    static final String SGT = "sgt";
    static final String SEISLIB = "seislib";
    static final String DSURFTOMO = "dsurftomo";
    static final String GEOEAS = "geoeas";
    static final String FMST = "fmst";

    private Formats() {}

    static Reading read(Content content, Intake intake) {
        Optional<String> named = intake.text(UploadOption.FORMAT);
        Optional<String> binary = binaryFormat(content.bytes(0, Reading.TELLING_BYTES));
        String format = named.or(() -> binary).orElse("");
        boolean matrix = format.equals(Reading.MATRIX);
        if (format.equals(Reading.SEGY)) {
            return SegyReader.read(content, intake);
        }
        if (format.equals(Reading.NPY)) {
            return NpyReader.read(content, intake);
        }
        if (format.equals(XLSX) || (matrix && binary.equals(Optional.of(XLSX)))) {
            return WorkbookReader.read(content, matrix, intake);
        }
        if (binary.isPresent()) {
            throw Intake.refusal(
                    UploadOption.FORMAT, "This is not a text file, but " + binary.get() + ". Leave out format=.");
        }
        Lines lines = new Lines(content, intake);
        if (content.size() < Reading.TELLING_BYTES && lines.head().stream().allMatch(String::isBlank)) {
            throw InvalidInputException.unusable("The file is empty.");
        }
        return switch (named.orElseGet(() -> textFormat(lines.head(), intake))) {
            case Reading.MATRIX -> MatrixReader.read(lines, intake);
            case SURF96 -> CurveFormats.readSurf96(lines, intake);
            case DINVER -> CurveFormats.readDinver(lines, intake);
            case SWPREPOST -> CurveFormats.readSwprepost(lines, intake);
            case SGT -> SgtReader.read(lines, intake);
            case DSURFTOMO -> DsurftomoReader.read(lines, intake);
            case GEOEAS -> GeoEasReader.read(lines, intake);
            case FMST -> FmstReader.read(lines, intake);
            case SEISLIB ->
                TableReader.withColumns(lines, "lat1,lon1,lat2,lon2,velocity", intake)
                        .finish(SEISLIB);
            default -> TableReader.read(lines, intake);
        };
    }

    static Optional<String> binaryFormat(byte[] start) {
        String magic = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (magic.equals("d0cf11e0")) {
            throw InvalidInputException.unusable(
                    "This is an old .xls workbook, or one with a password. Save it as .xlsx without one, or as CSV.");
        }
        if (magic.startsWith("1f8b08")) {
            throw InvalidInputException.unusable("This file is compressed with gzip. Unpack it first.");
        }
        if (magic.equals("504b0304") || NpyReader.recognises(start)) {
            return Optional.of(NpyReader.recognises(start) ? Reading.NPY : XLSX);
        }
        return Optional.of(Reading.SEGY).filter(any -> SegyHeader.recognises(start));
    }

    /** Named columns make a plain table of any file whose rows stand by themselves. */
    private static String textFormat(List<String> head, Intake intake) {
        boolean columns = intake.has(UploadOption.COLUMNS);
        Map<String, BooleanSupplier> tests = new LinkedHashMap<>();
        tests.put(FMST, () -> intake.has(UploadOption.STATIONS));
        tests.put(DSURFTOMO, () -> DsurftomoReader.recognises(head));
        tests.put(GEOEAS, () -> GeoEasReader.recognises(head));
        tests.put(SGT, () -> SgtReader.recognises(head));
        tests.put(SURF96, () -> !columns && CurveFormats.isSurf96(head));
        tests.put(DINVER, () -> !columns && CurveFormats.isDinver(head));
        tests.put(SWPREPOST, () -> !columns && CurveFormats.isSwprepost(head));
        return tests.entrySet().stream()
                .filter(test -> test.getValue().getAsBoolean())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Reading.CSV);
    }

    /** For a file that should hold a list of values: a table if it has their column, else an array. */
    static String ofValues(Content content, Intake intake) {
        Optional<String> binary = binaryFormat(content.bytes(0, Reading.TELLING_BYTES));
        if (binary.isPresent()) {
            return binary.get().equals(XLSX) && !WorkbookReader.hasHeader(content, intake)
                    ? Reading.MATRIX
                    : binary.get();
        }
        Lines lines = new Lines(content, intake);
        String format = textFormat(lines.head(), intake);
        if (format.equals(GEOEAS) || format.equals(DSURFTOMO)) {
            return format;
        }
        return HeaderSearch.of(lines)
                        .find()
                        .filter(start -> start.header().subject() == Subject.VALUES)
                        .isPresent()
                ? Reading.CSV
                : Reading.MATRIX;
    }
}

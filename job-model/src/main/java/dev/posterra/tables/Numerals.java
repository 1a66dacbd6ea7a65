package dev.posterra.tables;

import dev.posterra.documents.Text;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.core.io.NumberInput;

/**
 * Reads the numbers of one file strictly: Java's own parser would take "1f", "0x10" and "Infinity". It notes their
 * decimal marks, since "1,500" may mean either of two things.
 */
final class Numerals {
    private static final int LONGEST = 100;
    private static final Set<String> MISSING =
            Set.of("", "nan", "na", "n/a", "#n/a", "null", "none", "-", "--", "–", "—");
    private static final Pattern SPACED_GROUPS = Pattern.compile("[-+−]?[1-9]\\d{0,2}([ '’]\\d{3})+([.,]\\d*)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+−]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[-+−]?[1-9]\\d{0,2}(\\.\\d{3})+(,\\d*)?");

    private final Optional<String> stated;
    private final Mark point = new Mark();
    private final Mark comma = new Mark();

    /** Where a mark was first taken as the decimal one, and whether any number leaves no doubt of that. */
    private static final class Mark {
        private int line;
        private String example = "";
        private boolean certain;

        void note(int at, String cell, boolean sure) {
            certain |= sure;
            if (line == 0) {
                line = at;
                example = cell;
            }
        }
    }

    Numerals(Intake intake) {
        stated = intake.text(UploadOption.DECIMAL);
    }

    /** NaN if the text is not a finite number with a decimal point. Takes Fortran's D exponent and a typeset minus. */
    static double parse(String text) {
        if (text.length() > LONGEST) {
            return Double.NaN;
        }
        String plain = text.replace('−', '-').replace('D', 'e').replace('d', 'e');
        int start = afterSign(plain, 0);
        int end = afterDigits(plain, start);
        int digits = end - start;
        if (plain.startsWith(".", end)) {
            start = end + 1;
            end = afterDigits(plain, start);
            digits += end - start;
        }
        if (plain.startsWith("e", end) || plain.startsWith("E", end)) {
            start = afterSign(plain, end + 1);
            end = afterDigits(plain, start);
            digits = end > start ? digits : 0;
        }
        double value = digits > 0 && end == plain.length() ? NumberInput.parseDouble(plain, true) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static int afterSign(String text, int at) {
        return text.startsWith("-", at) || text.startsWith("+", at) ? at + 1 : at;
    }

    private static int afterDigits(String text, int start) {
        int at = start;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    /** With either decimal mark. */
    static boolean looksNumeric(String cell) {
        return !Double.isNaN(parse(cell.replace(',', '.')))
                || (cell.length() <= LONGEST
                        && Stream.of(SPACED_GROUPS, COMMA_GROUPS, POINT_GROUPS)
                                .anyMatch(groups -> groups.matcher(cell).matches()));
    }

    static boolean isMissing(String cell) {
        return cell.length() <= 4 && MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    /** −1 if it is not a whole number from 0. */
    static int count(String cell) {
        double value = parse(cell);
        return value >= 0 && value <= Integer.MAX_VALUE && value == Math.rint(value) ? (int) value : -1;
    }

    /** NaN if the cell is not a number. */
    double read(Row row, int index) {
        return row.typed().get(index) ? parse(row.cell(index)) : read(row.line(), row.cell(index));
    }

    double read(int line, String cell) {
        double plain = parse(cell);
        boolean commaStated = stated.isPresent() && stated.get().equals("comma");
        if (!Double.isNaN(plain) && (!commaStated || cell.indexOf('.') < 0)) {
            if (!point.certain && cell.indexOf('.') >= 0) {
                point.note(line, cell, !POINT_GROUPS.matcher(cell).matches());
            }
            return plain;
        }
        if (cell.length() > LONGEST) {
            return Double.NaN;
        }
        if (SPACED_GROUPS.matcher(cell).matches()) {
            return read(line, cell.replaceAll("[ '’]", ""));
        }
        boolean commaGroups = COMMA_GROUPS.matcher(cell).matches();
        boolean oneMark = cell.replaceAll("[^.,]", "").length() == 1;
        if (!commaStated && commaGroups && (stated.isPresent() || !oneMark)) {
            point.note(line, cell, true);
            return parse(cell.replace(",", ""));
        }
        String ungrouped = POINT_GROUPS.matcher(cell).matches() ? cell.replace(".", "") : cell;
        double value = ungrouped.contains(".") || (stated.isPresent() && !commaStated)
                ? Double.NaN
                : parse(ungrouped.replace(',', '.'));
        if (!Double.isNaN(value)) {
            comma.note(line, cell, !commaGroups);
        }
        return value;
    }

    /** Refuses marks that leave doubt. Semicolons between the cells speak for decimal commas. */
    void settle(boolean semicolons, Intake intake) {
        if (stated.isPresent()) {
            return;
        }
        String cure = " Give decimal=point or decimal=comma; the other mark then groups thousands.";
        if (comma.line > 0 && point.line > 0) {
            throw Intake.refusal(
                    UploadOption.DECIMAL,
                    "Line " + comma.line + ": " + Text.quote(comma.example) + " has a comma, and "
                            + Text.quote(point.example) + " on line " + point.line
                            + " has a point. Use one decimal mark." + cure);
        }
        Mark unusual = semicolons ? point : comma;
        if (unusual.line > 0 && !unusual.certain) {
            throw Intake.refusal(
                    UploadOption.DECIMAL,
                    "Line " + unusual.line + ": the mark in " + Text.quote(unusual.example)
                            + " may be for decimals or for thousands, and no other number shows which." + cure);
        }
        if (comma.line > 0) {
            intake.warn("Commas in numbers were read as decimal marks.");
        }
    }
}

package dev.posterra.tables;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.documents.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads pyGIMLi's unified format for picks: a count and the positions of the sensors, then a count and the picks, whose
 * shot and geophone are counted from 1. A comment below each count names the columns.
 */
final class SgtReader {
    private static final Pattern POSITION_NAMES =
            Pattern.compile("(?i)\\s*#\\s*x\\S*+([\\s,;]++[yzh]\\S*+){0,2}+[\\s,;]*+");
    private static final Pattern PICK_NAMES = Pattern.compile("(?i)\\s*#.*\\b(s\\W+g|g\\W+s)\\b.*");
    private static final int BYTES_PER_SENSOR = 400;

    private final Lines lines;
    private final Intake intake;
    private List<String> names = List.of();

    private SgtReader(Lines lines, Intake intake) {
        this.lines = lines;
        this.intake = intake;
    }

    static boolean recognises(List<String> head) {
        List<List<String>> rows = head.stream()
                .filter(line -> !Lines.isComment(line))
                .map(SgtReader::fields)
                .filter(fields -> !fields.isEmpty())
                .toList();
        if (rows.isEmpty()
                || rows.get(0).size() != 1
                || Numerals.count(rows.get(0).get(0)) < 2) {
            return false;
        }
        int sensors = Numerals.count(rows.get(0).get(0));
        // A list of stations may start with its count too, but has no second one.
        return sensors < rows.size() - 1
                ? (rows.get(sensors + 1).size() == 1 && rows.get(sensors).size() > 1)
                        || head.stream()
                                .anyMatch(line -> line.length() < 200
                                        && PICK_NAMES.matcher(line).matches())
                : sensors > rows.size()
                        && head.stream()
                                .anyMatch(line -> POSITION_NAMES.matcher(line).matches());
    }

    private static List<String> fields(String line) {
        int comment = line.indexOf('#');
        return Delimited.fields(comment < 0 ? line : line.substring(0, comment));
    }

    static Reading read(Lines lines, Intake intake) {
        return new SgtReader(lines, intake).read();
    }

    private Reading read() {
        List<Row> sensors = new ArrayList<>();
        for (int left = count("sensors"); left > 0; left--) {
            Row sensor = row("sensor");
            intake.reserve(BYTES_PER_SENSOR);
            if (sensor.filled() > 3
                    || !sensor.isAllNumbers()
                    || (!sensors.isEmpty() && sensor.filled() != sensors.get(0).filled())) {
                throw Intake.refusal(
                        sensor.line(),
                        sensor.shown() + " is not a position like the others. Is the count of sensors right?");
            }
            sensors.add(sensor);
        }
        String unit = intake.text(UploadOption.LENGTH_UNIT)
                .orElse(
                        names.isEmpty() || !names.get(0).contains("/")
                                ? "m"
                                : names.get(0).replaceFirst(".*?/", ""));
        int elevation = elevationColumn(sensors);
        int left = count("picks");
        Row pick = row("pick");
        List<String> columns =
                names.isEmpty() ? List.of("s", "g", "t", "err").subList(0, Math.min(4, pick.filled())) : names;
        List<String> keys =
                columns.stream().map(name -> name.replaceFirst("/.*", "")).toList();
        if (!keys.contains("s") || !keys.contains("g")) {
            throw Intake.refusal(
                    pick.line(),
                    "the columns above it are " + Sheet.quoted(columns.stream()) + ", but picks need s, g and t.");
        }
        int[] measured = Stream.of("t", "err")
                .mapToInt(keys::indexOf)
                .filter(index -> index >= 0)
                .toArray();
        List<String> header = new ArrayList<>();
        Stream.of("sourceX", "sourceElevation", "receiverX", "receiverElevation")
                .forEach(name -> header.add(name + " (" + unit + ")"));
        Arrays.stream(measured).forEach(index -> header.add(withUnit(columns.get(index))));
        Gatherer rows = new Gatherer(
                Header.of(0, header)
                        .orElseThrow(() ->
                                InvalidInputException.unusable("The sensors' unit is not known. Give lengthUnit=.")),
                intake);
        while (true) {
            if (pick.filled() != columns.size()) {
                throw Intake.refusal(
                        pick.line(),
                        "there are " + pick.filled() + " numbers for the columns " + Sheet.quoted(columns.stream())
                                + ".");
            }
            if (keys.contains("valid") && Numerals.parse(pick.cell(keys.indexOf("valid"))) == 0) {
                intake.warn("Picks that are marked as not valid were left out.");
            } else {
                List<String> cells = new ArrayList<>();
                for (String end : List.of("s", "g")) {
                    Row sensor = sensor(sensors, pick, keys.indexOf(end));
                    cells.add(sensor.cell(0));
                    cells.add(sensor.filled() > 1 ? sensor.cell(elevation) : "0");
                }
                Arrays.stream(measured).mapToObj(pick::cell).forEach(cells::add);
                rows.add(new Row(pick.line(), cells));
            }
            if (--left == 0) {
                break;
            }
            pick = row("pick");
        }
        checkEnd();
        return rows.finish(Formats.SGT);
    }

    /** Each column has its own unit, as in t/ms, and is otherwise in seconds. */
    private String withUnit(String column) {
        return column.contains("/")
                ? column.replaceFirst("/(.*)", " ($1)")
                : column + " (" + intake.text(UploadOption.TIME_UNIT).orElse("s") + ")";
    }

    /** A section is saved as x y, as x z, or as x y z with one of the last two constant. */
    private static int elevationColumn(List<Row> sensors) {
        IntPredicate varies = column -> sensors.stream()
                        .map(sensor -> Numerals.parse(sensor.cell(column).replace(',', '.')) + 0.0)
                        .distinct()
                        .count()
                > 1;
        if (varies.test(1) && varies.test(2)) {
            throw Intake.refusal(
                    sensors.get(0).line(),
                    "the sensors differ in x, y and z, but a section has two axes. Give the distance along the line as x"
                            + " and the elevation as y.");
        }
        return varies.test(2)
                        || (sensors.get(0).filled() == 3
                                && !varies.test(1)
                                && Numerals.parse(sensors.get(0).cell(1)) == 0)
                ? 2
                : 1;
    }

    private static Row sensor(List<Row> sensors, Row pick, int column) {
        int number = Numerals.count(pick.cell(column));
        if (number < 1 || number > sensors.size()) {
            throw Intake.refusal(
                    pick.line(),
                    Text.quote(pick.cell(column)) + " is no sensor: they are counted from 1 to " + sensors.size()
                            + ".");
        }
        return sensors.get(number - 1);
    }

    private void checkEnd() {
        Row more = next();
        if (more != null && (more.filled() > 1 || Numerals.count(more.cell(0)) < 0)) {
            throw Intake.refusal(more.line(), "there are more picks than their count says. Correct the count.");
        }
        if (more != null && Numerals.count(more.cell(0)) > 0) {
            intake.warn("The extra points of topography after the picks were left out.");
        }
    }

    private int count(String what) {
        Row row = row("count of " + what);
        names = List.of();
        if (row.filled() != 1 || Numerals.count(row.cell(0)) < 1) {
            throw Intake.refusal(
                    row.line(),
                    "the number of " + what + " should stand here, not " + row.shown()
                            + ". Is an earlier count wrong?");
        }
        return Numerals.count(row.cell(0));
    }

    private Row row(String what) {
        Row row = next();
        if (row == null) {
            throw Intake.refusal(lines.number(), "the file ends where a " + what + " should follow. Was it cut short?");
        }
        return row;
    }

    private @Nullable Row next() {
        for (String line = lines.next(); line != null; line = lines.next()) {
            if (!Lines.isComment(line) && !fields(line).isEmpty()) {
                return new Row(lines.number(), fields(line));
            }
            if (names.isEmpty() && line.length() < 200) {
                List<String> words = Delimited.fields(Lines.uncommented(line).toLowerCase(Locale.ROOT));
                boolean namesColumns = POSITION_NAMES.matcher(line).matches()
                        || words.containsAll(List.of("s", "g"))
                        || words.containsAll(List.of("a", "m"));
                names = namesColumns ? words : names;
            }
        }
        return null;
    }
}

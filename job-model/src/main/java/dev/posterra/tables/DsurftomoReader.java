package dev.posterra.tables;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads DSurfTomo's data. A line "# lat lon index wave kind" starts a source, and each below it is a receiver with its
 * velocity in km/s. The index counts into a list of periods in the parameter file, which is read here too.
 */
final class DsurftomoReader {
    private static final Pattern COUNT = Pattern.compile("\\s*+(\\d{1,4})\\s.{0,200}\\bkmax([RL])([cg])\\b");

    private DsurftomoReader() {}

    static boolean recognises(List<String> head) {
        List<String> lines = head.stream().filter(line -> !line.isBlank()).toList();
        return isParameters(head)
                || IntStream.range(1, lines.size()).anyMatch(k -> {
                    Row below = new Row(k, Delimited.fields(lines.get(k)));
                    return source(k, lines.get(k - 1))
                                    .filter(DsurftomoReader::isSource)
                                    .isPresent()
                            && below.filled() == 3
                            && below.isAllNumbers();
                });
    }

    private static boolean isParameters(List<String> head) {
        return head.stream().anyMatch(line -> COUNT.matcher(line).lookingAt());
    }

    /** A comment that is all numbers. */
    private static Optional<Row> source(int number, String line) {
        return Optional.of(line)
                .filter(text -> text.stripLeading().startsWith("#"))
                .map(text -> new Row(number, Delimited.fields(Lines.uncommented(text))))
                .filter(row -> row.numbers() * 2 > row.filled());
    }

    private static boolean isSource(Row row) {
        return row.filled() == 5 && Numerals.count(row.cell(2)) > 0 && (row.cell(3) + row.cell(4)).matches("[12][01]");
    }

    static Reading read(Lines lines, Intake intake) {
        if (isParameters(lines.head())) {
            return readParameters(lines, intake);
        }
        Map<String, double[]> periods = periods(intake);
        String unit = intake.text(UploadOption.VELOCITY_UNIT).orElse("km/s");
        Gatherer rows =
                new Gatherer(Header.named("lat1,lon1,lat2,lon2,wave,kind,period,velocity (" + unit + ")"), intake);
        String[] cells = null;
        Set<String> waves = new HashSet<>();
        for (String line = lines.next(); line != null; line = lines.next()) {
            Row source = source(lines.number(), line).orElse(null);
            Row row = new Row(lines.number(), Lines.isComment(line) ? List.of() : Delimited.fields(line));
            if (source != null) {
                cells = cellsOf(source, periods);
                waves.add(cells[4] + cells[5]);
            } else if (row.filled() > 0 && (cells == null || row.filled() != 3)) {
                throw Intake.refusal(
                        row.line(),
                        row.shown() + " is not a receiver's latitude, longitude and velocity below a source.");
            } else if (cells != null && row.filled() > 0) {
                cells[2] = row.cell(0);
                cells[3] = row.cell(1);
                cells[7] = row.cell(2);
                rows.add(row.line(), cells);
            }
        }
        if (waves.size() > 1 && periods.containsKey("")) {
            intake.warn(
                    "One list of periods was used for every wave and kind. If they differ, give the parameter file.");
        }
        return rows.finish(Formats.DSURFTOMO);
    }

    private static String[] cellsOf(Row source, Map<String, double[]> periods) {
        if (!isSource(source)) {
            throw Intake.refusal(
                    source.line(),
                    source.shown()
                            + " is not a source's latitude, longitude, index of period, 2 for Rayleigh or 1 for Love,"
                            + " and 0 for phase or 1 for group.");
        }
        String wave = source.cell(3).equals("2") ? "rayleigh" : "love";
        String kind = source.cell(4).equals("0") ? "phase" : "group";
        double[] list = periods.getOrDefault(wave + kind, periods.getOrDefault("", new double[0]));
        int index = Numerals.count(source.cell(2));
        if (index > list.length) {
            throw Intake.refusal(
                    UploadOption.PERIODS,
                    "Line " + source.line() + " uses period number " + index + " of the " + wave + " " + kind
                            + " velocities, but " + list.length + " are given.");
        }
        return new String[] {source.cell(0), source.cell(1), "", "", wave, kind, Gatherer.exactly(list[index - 1]), ""};
    }

    /** By wave and kind, or under "" for all. */
    private static Map<String, double[]> periods(Intake intake) {
        String given = intake.text(UploadOption.PERIODS)
                .orElseThrow(() -> Intake.refusal(
                        UploadOption.PERIODS,
                        "This is DSurfTomo's format, whose # lines number the periods but do not hold them. Give them in"
                                + " seconds, as periods=0.5,0.6,0.7; or upload DSurfTomo.in and give its id."));
        double[] listed = Stream.of(given.strip().split("[\\s,]+", -1))
                .mapToDouble(Numerals::parse)
                .toArray();
        if (Arrays.stream(listed).allMatch(period -> period > 0)) {
            return Map.of("", listed);
        }
        Table table = intake.dataset(UploadOption.PERIODS).orElseThrow();
        if (table.columns().get(Layout.VALUE) instanceof Table.Numbers values
                && Arrays.stream(values.values()).allMatch(period -> period > 0)) {
            return Map.of("", values.values());
        }
        if (!table.columns().keySet().equals(Set.of("wave", "kind", "period"))) {
            throw Intake.refusal(UploadOption.PERIODS, "That dataset is neither DSurfTomo.in nor a list of periods.");
        }
        Map<String, double[]> periods = new HashMap<>();
        IntFunction<String> key =
                row -> table.words("wave").get(row) + table.words("kind").get(row);
        for (String wave : List.of("rayleighphase", "rayleighgroup", "lovephase", "lovegroup")) {
            periods.put(wave, table.where(row -> key.apply(row).equals(wave)).numbers("period"));
        }
        return Map.copyOf(periods);
    }

    private static Reading readParameters(Lines lines, Intake intake) {
        List<String> waves = new ArrayList<>();
        List<String> kinds = new ArrayList<>();
        NumberList periods = new NumberList(intake);
        for (String line = lines.next(); line != null; line = lines.next()) {
            Matcher count = COUNT.matcher(line);
            for (int left = count.lookingAt() ? Integer.parseInt(count.group(1)) : 0; left > 0; ) {
                List<String> fields = Delimited.fields(requireNonNullElse(lines.next(), "end"));
                for (String field : fields.subList(0, Math.min(left, fields.size()))) {
                    if (!(Numerals.parse(field) > 0)
                            || COUNT.matcher(String.join(" ", fields)).lookingAt()) {
                        throw Intake.refusal(
                                lines.number(), left + " more periods should stand here, as the count above says.");
                    }
                    intake.reserve(2.0 * Long.BYTES);
                    periods.add(Numerals.parse(field));
                    waves.add(count.group(2).equals("R") ? "rayleigh" : "love");
                    kinds.add(count.group(3).equals("c") ? "phase" : "group");
                    left--;
                }
            }
        }
        if (waves.isEmpty()) {
            throw InvalidInputException.unusable("The parameter file lists no periods.");
        }
        return intake.finish(
                Formats.DSURFTOMO,
                Layout.PERIODS,
                new Table(waves.size(), Map.of("wave", new Table.Words(waves)))
                        .with("kind", new Table.Words(kinds))
                        .with("period", periods.drain()));
    }
}

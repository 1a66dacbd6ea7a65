package dev.posterra.tables;

import dev.posterra.documents.Text;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads times for every pair of a list of stations, source by source, as FMST, VIP and GeoPVI keep them. A line is a flag,
 * a time and its error; or a time and perhaps its error; or the times at all receivers. A flag or time of 0 is no datum.
 */
final class FmstReader {
    private final Table sources;
    private final Table receivers;
    private final List<String> axes;
    private final Gatherer rows;
    private long pair;

    private FmstReader(Intake intake) {
        sources = stations(intake, UploadOption.STATIONS);
        receivers = intake.has(UploadOption.RECEIVERS) ? stations(intake, UploadOption.RECEIVERS) : sources;
        axes = axes(sources);
        if (!axes.equals(axes(receivers)) || !Objects.equals(sources.lengthUnit(), receivers.lengthUnit())) {
            throw Intake.refusal(
                    UploadOption.RECEIVERS, "The two lists of stations differ in their axes or their unit.");
        }
        String unit = sources.lengthUnit() == null || axes.contains("lat") ? "" : " (" + sources.lengthUnit() + ")";
        String positions = Stream.of("source", "receiver")
                .flatMap(end -> axes.stream().map(axis -> end + axis + unit))
                .collect(Collectors.joining(","));
        rows = new Gatherer(Header.named(positions + ",time,sigma"), intake);
    }

    private static List<String> axes(Table stations) {
        return stations.columns().get("lat") instanceof Table.Numbers ? List.of("lat", "lon") : List.of("x", "y");
    }

    private static Table stations(Intake intake, UploadOption option) {
        return intake.dataset(option)
                .filter(table ->
                        axes(table).stream().allMatch(axis -> table.columns().get(axis) instanceof Table.Numbers))
                .orElseThrow(() -> Intake.refusal(
                        option,
                        "This needs a list of stations. Upload it with columns=lat,lon or columns=x,y, in the order of"
                                + " its columns, and give its id as " + option.key() + "=."));
    }

    static Reading read(Lines lines, Intake intake) {
        FmstReader reader = new FmstReader(intake);
        int width = 0;
        for (Row row = Delimited.nextFields(lines); row != null; row = Delimited.nextFields(lines)) {
            width = width == 0 ? row.filled() : width;
            if (row.filled() != width || (width > 3 && width != reader.receivers.rowCount())) {
                throw Intake.refusal(
                        row.line(),
                        row.shown() + " is not as the format has every line: a flag, a time and its error; a time and"
                                + " perhaps its error; or " + reader.receivers.rowCount() + " times.");
            }
            reader.add(row);
        }
        long pairs = (long) reader.sources.rowCount() * reader.receivers.rowCount();
        if (reader.pair != pairs) {
            throw Intake.refusal(
                    UploadOption.STATIONS,
                    "The file has " + reader.pair + " entries, but " + reader.sources.rowCount() + " sources and "
                            + reader.receivers.rowCount() + " receivers make " + pairs
                            + " pairs. If the two lists differ, give the sources as stations= and the others as receivers=.");
        }
        Sheet sheet = reader.rows.sheet(false);
        if (width != 2 && width != 3) {
            sheet.remove(Layout.SIGMA);
        }
        intake.warn(sheet.rowCount() + " of the " + pairs + " pairs have a time, taken source by source.");
        return sheet.finish(Formats.FMST);
    }

    private void add(Row row) {
        if (row.filled() == 3) {
            int flag = Numerals.count(row.cell(0));
            if (flag != 0 && flag != 1) {
                throw Intake.refusal(row.line(), "the flag is " + Text.quote(row.cell(0)) + ", but must be 0 or 1.");
            }
            add(row.line(), flag == 1, row.cell(1), row.cell(2));
        } else {
            for (String time : row.filled() == 2 ? List.of(row.cell(0)) : row.cells()) {
                boolean missing = Numerals.isMissing(time) || Numerals.parse(time.replace(',', '.')) <= 0;
                add(row.line(), !missing, time, row.filled() == 2 ? row.cell(1) : "");
            }
        }
    }

    private void add(int line, boolean measured, String time, String sigma) {
        long source = pair / receivers.rowCount();
        int receiver = (int) (pair++ % receivers.rowCount());
        if (measured && source < sources.rowCount()) {
            rows.add(
                    line,
                    position(sources, 0, (int) source),
                    position(sources, 1, (int) source),
                    position(receivers, 0, receiver),
                    position(receivers, 1, receiver),
                    time,
                    sigma);
        }
    }

    private String position(Table stations, int axis, int row) {
        return Gatherer.exactly(stations.numbers(axes.get(axis))[row]);
    }
}

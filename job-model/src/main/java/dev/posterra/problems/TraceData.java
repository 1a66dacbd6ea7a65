package dev.posterra.problems;

import dev.posterra.acoustic.Location;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads the {@code data} of a waveform problem as a table with a row for each trace.
 *
 * @param problem its {@code time} is filled in if a dataset gives that
 */
record TraceData(Grid grid, Node problem, Datasets datasets) {
    private static final String TRACE = Layout.TRACES.observed();
    private static final String RECEIVERS = "receivers";
    private static final String OVERRIDE =
            " To set the file's headers aside, give sources, receivers and traces: {\"dataset\": id}.";

    Optional<DataRows> read(Node data) {
        if (!data.expectObject("sources, receivers and traces, or a dataset of traces")) {
            return Optional.empty();
        }
        Stream.of("sources", RECEIVERS, "traces").forEach(data::at);
        if (data.at("dataset").isPresent() || data.json().has("file")) {
            return readDataset(data);
        }
        Optional<Table> geometry = readGeometry(data);
        Optional<Axis> sampling = sampling(problem);
        Node traces = data.at("traces");
        data.rejectUnknown();
        return geometry.flatMap(table -> sampling.flatMap(axis -> traces.isPresent()
                        ? readTraces(traces, table.rowCount(), axis).map(column -> table.with(TRACE, column))
                        : geometry))
                .map(table -> DataRows.of(table, Layout.TRACES, data));
    }

    static Optional<Axis> sampling(Node problem) {
        return Axes.read(problem, "time", "s");
    }

    private Optional<DataRows> readDataset(Node data) {
        if (Stream.of("sources", RECEIVERS, "traces")
                .anyMatch(name -> data.at(name).isPresent())) {
            data.error("A dataset brings its own sources, receivers and traces." + OVERRIDE);
            return Optional.empty();
        }
        return DataRows.read(data, List.of(Layout.TRACES), datasets).filter(rows -> {
            if (!(rows.table().columns().get(TRACE) instanceof Table.Traces traces)) {
                return sampling(problem).isPresent();
            }
            if (traces.step() > 0) {
                problem.at("time")
                        .orDefault(Map.of("start", traces.start(), "step", traces.step(), "count", traces.length()));
            }
            return sampling(problem).filter(axis -> agrees(axis, traces)).isPresent();
        });
    }

    private boolean agrees(Axis axis, Table.Traces traces) {
        boolean same = axis.count() == traces.length()
                && (Double.isNaN(traces.step())
                        || (Math.abs(axis.step() - traces.step()) <= 1e-6 * axis.step()
                                && Math.abs(axis.start() - traces.start()) <= 1e-3 * axis.step()));
        if (!same) {
            problem.at("time")
                    .error("The dataset's traces have " + traces.length() + " samples"
                            + (traces.step() > 0
                                    ? ", " + Text.number(traces.step()) + " s apart from " + Text.number(traces.start())
                                            + " s. Leave this out, or make it agree."
                                    : ".")
                            + OVERRIDE);
        }
        return same;
    }

    private Optional<Table> readGeometry(Node data) {
        Node sources = data.at("sources");
        List<Location> positions = Spread.read(sources, grid, RECEIVERS);
        boolean allOwn = sources.json().isArray()
                && sources.json().valueStream().allMatch(source -> source.hasNonNull(RECEIVERS));
        List<Location> shared =
                allOwn && !data.at(RECEIVERS).isPresent() ? List.of() : Spread.read(data.at(RECEIVERS), grid);
        List<List<Location>> spreads = IntStream.range(0, positions.size())
                .mapToObj(k -> sources.json().path(k).hasNonNull(RECEIVERS)
                        ? Spread.read(sources.at(k).at(RECEIVERS), grid)
                        : shared)
                .toList();
        long count = spreads.stream().mapToLong(List::size).sum();
        if (count > Spread.MOST_TRACES) {
            data.error("These are " + count + " traces, and the most is " + Spread.MOST_TRACES + ".");
        }
        if (!data.isValid()) {
            return Optional.empty();
        }
        Table table = new Table((int) count, Map.of(), grid.axis(0).unit());
        List<Location> sourceOfRow = IntStream.range(0, positions.size())
                .boxed()
                .flatMap(k -> Collections.nCopies(spreads.get(k).size(), positions.get(k)).stream())
                .toList();
        table = withPoints(table, "source", sourceOfRow);
        return Optional.of(withPoints(
                table, "receiver", spreads.stream().flatMap(List::stream).toList()));
    }

    private Table withPoints(Table table, String end, List<Location> points) {
        Table wider =
                table.with(end + "X", points.stream().mapToDouble(Location::x).toArray());
        if (grid.axes().size() == 3) {
            wider = wider.with(
                    end + "Y", points.stream().mapToDouble(Location::y).toArray());
        }
        return wider.with(end + "Z", points.stream().mapToDouble(Location::z).toArray());
    }

    private Optional<Table.Traces> readTraces(Node traces, int count, Axis sampling) {
        String needed = count + " traces of " + sampling.count()
                + " samples are needed: for each source, one for each of its receivers.";
        if (!traces.json().isObject()) {
            DoubleStream.Builder values = DoubleStream.builder();
            addInline(traces, sampling.count(), values);
            return traces.isValid()
                    ? ofValues(traces, values.build().toArray(), count, sampling, needed)
                    : Optional.empty();
        }
        Optional<Table> table = datasets.read(traces);
        traces.rejectUnknown();
        return table.flatMap(found -> {
            List<Integer> shape = found.shape();
            if (shape.size() > 1 && shape.get(shape.size() - 1) != sampling.count()) {
                traces.error("The array has the shape " + shape + ", but time must be its last axis. " + needed
                        + " If the axes are the other way round, upload it with transpose=true.");
                return Optional.empty();
            }
            if (found.columns().get(Layout.VALUE) instanceof Table.Numbers numbers) {
                return ofValues(traces, numbers.values(), count, sampling, needed);
            }
            if (!(found.columns().get(TRACE) instanceof Table.Traces given)) {
                traces.error("This dataset holds no traces. Upload SEG-Y, .npy or a matrix.");
            } else if (found.rowCount() != count || given.length() != sampling.count()) {
                traces.error("The dataset has " + found.rowCount() + " traces of " + given.length() + " samples, but "
                        + needed);
            } else {
                return Optional.of(
                        new Table.Traces(given.length(), sampling.start(), sampling.step(), given.samples()));
            }
            return Optional.empty();
        });
    }

    /** Traces may be grouped by source, or not. */
    private static void addInline(Node list, int length, DoubleStream.Builder values) {
        if (!list.expect(
                list.json().path(0).isArray(), "a list of traces, each a list of numbers; or {\"dataset\": id}")) {
            return;
        }
        for (int k = 0; k < list.json().size() && list.isValid(); k++) {
            Node item = list.at(k);
            if (item.json().path(0).isArray()) {
                addInline(item, length, values);
            } else if (item.expect(
                    item.json().size() == length, "a trace of " + length + " numbers, as /problem/time says")) {
                Arrays.stream(item.numbers()).forEach(values);
            }
        }
    }

    private static Optional<Table.Traces> ofValues(
            Node traces, double[] values, int count, Axis sampling, String needed) {
        if (values.length != (long) count * sampling.count()) {
            traces.error("There are " + values.length + " values, but " + needed);
            return Optional.empty();
        }
        return Optional.of(Table.Traces.of(sampling.count(), sampling.start(), sampling.step(), values));
    }
}

package dev.posterra.problems;

import dev.posterra.acoustic.Location;
import dev.posterra.acoustic.ShotLayout;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of a table of traces, grouped by where their source is. The rows may be in any order.
 *
 * @param rows for each shot, those of its receivers
 * @param offsets for each row, the horizontal distance from its source
 */
record Gathers(List<ShotLayout> shots, List<int[]> rows, double[] offsets) {
    /** Nothing, if a point is off the grid. */
    static Optional<Gathers> of(DataRows data, Grid grid) {
        Optional<IntFunction<Location>> sources = locations(data, grid, "source");
        Optional<IntFunction<Location>> receivers = locations(data, grid, "receiver");
        if (sources.isEmpty() || receivers.isEmpty() || !liesInOnePlane(data, grid)) {
            return Optional.empty();
        }
        Map<Location, IntStream.Builder> rowsBySource = new LinkedHashMap<>();
        double[] offsets = new double[data.table().rowCount()];
        for (int row = 0; row < offsets.length; row++) {
            Location source = sources.get().apply(row);
            Location receiver = receivers.get().apply(row);
            rowsBySource.computeIfAbsent(source, any -> IntStream.builder()).add(row);
            offsets[row] = StrictMath.hypot(source.x() - receiver.x(), source.y() - receiver.y());
        }
        Gathers gathers = new Gathers(new ArrayList<>(), new ArrayList<>(), offsets);
        // Shots that share a spread share its list too, which in 3-D is long.
        Map<List<Location>, List<Location>> spreads = new HashMap<>();
        rowsBySource.forEach((source, builder) -> {
            int[] ofShot = builder.build().toArray();
            List<Location> spread =
                    List.copyOf(Arrays.stream(ofShot).mapToObj(receivers.get()).toList());
            gathers.shots.add(new ShotLayout(source, spreads.computeIfAbsent(spread, first -> first)));
            gathers.rows.add(ofShot);
        });
        return Optional.of(gathers);
    }

    private static Optional<IntFunction<Location>> locations(DataRows data, Grid grid, String end) {
        List<double[]> columns = new ArrayList<>();
        for (Axis axis : grid.axes()) {
            String name = end + axis.name().toUpperCase(Locale.ROOT);
            if (!data.table().has(name)) {
                data.error("The traces have no " + name + ", which a grid in 3-D needs.");
            } else if (Arrays.stream(data.checked(name, axis::contains, Spread.inside(axis)))
                    .allMatch(axis::contains)) {
                columns.add(data.table().numbers(name));
            }
        }
        return columns.size() < grid.axes().size()
                ? Optional.empty()
                : Optional.of(row -> Spread.location(
                        columns.stream().mapToDouble(column -> column[row]).toArray()));
    }

    /** A section drops y, which would shorten the offsets of a line that does not run along x. */
    private static boolean liesInOnePlane(DataRows data, Grid grid) {
        DoubleSummaryStatistics across = Stream.of("sourceY", "receiverY")
                .filter(data.table()::has)
                .flatMapToDouble(name -> Arrays.stream(data.table().numbers(name)))
                .summaryStatistics();
        if (grid.axes().size() == 2
                && across.getMax() - across.getMin() > grid.axis(1).step()) {
            data.error("The grid is a section along x, but the traces' y runs from " + Text.number(across.getMin())
                    + " to " + Text.number(across.getMax()) + ". Give the grid an axis y; or give sources and receivers"
                    + " by their distance along the line, with traces: {\"dataset\": id}.");
            return false;
        }
        return true;
    }

    /** The same physics, with its data in the order of the rows. */
    Physics inRowOrder(Physics byShot, int samples) {
        return new Physics() {
            @Override
            public List<Field> fields() {
                return byShot.fields();
            }

            @Override
            public int dataCount() {
                return byShot.dataCount();
            }

            @Override
            public int partCount() {
                return byShot.partCount();
            }

            @Override
            public int[] dataIndices(int part) {
                int[] ofShot = rows.get(part);
                int[] indices = new int[ofShot.length * samples];
                Arrays.setAll(indices, k -> ofShot[k / samples] * samples + k % samples);
                return indices;
            }

            @Override
            public Solver newSolver() {
                return byShot.newSolver();
            }
        };
    }
}

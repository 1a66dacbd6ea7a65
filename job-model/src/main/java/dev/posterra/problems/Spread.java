package dev.posterra.problems;

import dev.posterra.acoustic.Location;
import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads sources or receivers: a list of points, or a regular array with an axis or one number for each coordinate. */
final class Spread {
    static final int MOST_TRACES = 10_000_000;

    private Spread() {}

    /** Nothing is returned for a spread that has a fault. {@code alsoKnown} names members that a point may have besides. */
    static List<Location> read(Node spread, Grid grid, String... alsoKnown) {
        List<Location> points = new ArrayList<>();
        if (spread.json().isObject()) {
            readArray(spread, grid, points);
        } else if (spread.expect(
                spread.json().isArray() && !spread.json().isEmpty(),
                "a list of points, or an object with a number or {start, step, count} for each coordinate")) {
            for (int k = 0; k < spread.json().size(); k++) {
                readPoint(spread.at(k), grid, alsoKnown).ifPresent(points::add);
            }
        }
        return spread.isValid() ? points : List.of();
    }

    private static Optional<Location> readPoint(Node point, Grid grid, String... alsoKnown) {
        point.expectObject(grid.axes().size() == 3 ? "x, y and z" : "x and z");
        double[] coordinates = grid.axes().stream()
                .mapToDouble(axis -> readCoordinate(point.at(axis.name()), axis))
                .toArray();
        Stream.of(alsoKnown).forEach(point::at);
        point.rejectUnknown();
        return point.isValid() ? Optional.of(location(coordinates)) : Optional.empty();
    }

    private static double readCoordinate(Node coordinate, Axis axis) {
        return coordinate.number(axis::contains, inside(axis));
    }

    /** Completes "This must be …". */
    static String inside(Axis axis) {
        return "within the grid, whose " + axis.name() + " runs from " + Text.number(axis.start()) + " to "
                + Text.number(axis.end(), 10);
    }

    /** The points run in the order of the grid's nodes, with x the fastest. */
    private static void readArray(Node array, Grid grid, List<Location> points) {
        List<Axis> axes = grid.axes().stream()
                .flatMap(axis -> readPositions(array, axis).stream())
                .toList();
        array.rejectUnknown();
        double count = axes.stream().mapToDouble(Axis::count).reduce(1, (a, b) -> a * b);
        if (count > MOST_TRACES) {
            array.error("These are " + Text.number(count) + " points, and the most is " + MOST_TRACES + ".");
        }
        for (int index = 0; array.isValid() && index < count; index++) {
            double[] coordinates = new double[axes.size()];
            for (int k = axes.size() - 1, rest = index;
                    k >= 0;
                    rest /= axes.get(k--).count()) {
                coordinates[k] = axes.get(k).coordinate(rest % axes.get(k).count());
            }
            points.add(location(coordinates));
        }
    }

    private static Optional<Axis> readPositions(Node array, Axis ofGrid) {
        Node positions = array.at(ofGrid.name());
        if (!positions.json().isObject()) {
            double only = readCoordinate(positions, ofGrid);
            return positions.isValid() ? Optional.of(new Axis(ofGrid.name(), "", only, 1, 1)) : Optional.empty();
        }
        Optional<Axis> axis = Axes.read(array, ofGrid.name(), "");
        axis.filter(known -> !ofGrid.contains(known.start()) || !ofGrid.contains(known.end()))
                .ifPresent(known -> positions.error("These run from " + Text.number(known.start()) + " to "
                        + Text.number(known.end(), 10) + ", but must be " + inside(ofGrid) + "."));
        return axis;
    }

    /** From coordinates in the order of a grid's axes. */
    static Location location(double[] coordinates) {
        return coordinates.length == 3
                ? new Location(coordinates[2], coordinates[1], coordinates[0])
                : Location.inSection(coordinates[1], coordinates[0]);
    }
}

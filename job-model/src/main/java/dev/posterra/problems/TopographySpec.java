package dev.posterra.problems;

import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.traveltime.Interpolation;
import dev.posterra.traveltime.Medium;
import dev.posterra.traveltime.Surface;
import dev.posterra.traveltime.Topography;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Reads {@code problem.topography}, the ground of a vertical section. */
public final class TopographySpec {
    /** Each source keeps the way to every point while it is solved. */
    public static final int MOST_POINTS = 100_000;

    static final String NAME = "topography";

    private TopographySpec() {}

    /** Of a problem that has been accepted. Nothing, if it has none. */
    public static Optional<Topography> of(JsonNode problem) {
        return read(Node.root(problem).at(NAME));
    }

    /** Tells the nodes of a field that lie in the air of a problem, and whose values are never read. */
    public static IntPredicate air(JsonNode problem, Field field) {
        Node line = Node.root(problem).at(NAME);
        Grid grid = field.grid();
        Optional<Topography> ground = read(line);
        if (ground.isEmpty()
                || grid.axes().size() != 2
                || Math.min(grid.axis(0).count(), grid.axis(1).count()) < 2) {
            return node -> false;
        }
        MapSpec flat = new MapSpec(new Medium(new Surface.Plane(), grid, Interpolation.BILINEAR, 1), LengthUnit.M);
        return layOver(flat, ground.get(), line).medium()::isInAir;
    }

    /** Nothing, if it is left out or bad. */
    static Optional<Topography> read(Node line) {
        if (!line.isPresent() || !line.expectObject("x and y: a list of places, and the depth of the ground at each")) {
            return Optional.empty();
        }
        double[] xs = coordinates(line.at("x"));
        double[] ys = coordinates(line.at("y"));
        if (line.isValid()) {
            line.at("y").expect(ys.length == xs.length, "a list of " + xs.length + " depths, one for each x");
            IntStream.range(1, xs.length)
                    .filter(k -> xs[k] <= xs[k - 1])
                    .findFirst()
                    .ifPresent(k -> line.at("x")
                            .at(k)
                            .error("x must ascend, but " + Text.number(xs[k]) + " follows " + Text.number(xs[k - 1])
                                    + ". Sort the points, and give a cliff a little width."));
        }
        line.rejectUnknown();
        return line.isValid() ? Optional.of(new Topography(xs, ys)) : Optional.empty();
    }

    private static double[] coordinates(Node list) {
        double[] values = list.numbers();
        if (list.isValid()) {
            list.expect(
                    values.length > 0
                            && values.length <= MOST_POINTS
                            && Arrays.stream(values).allMatch(value -> Math.abs(value) <= 1e12),
                    "a list of 1 to " + MOST_POINTS + " numbers within ±1e12");
        }
        return values;
    }

    /** The map under this ground, or as it was if the two do not go together. */
    static MapSpec layOver(MapSpec map, Topography ground, Node line) {
        Medium medium = map.medium();
        Axis y = medium.grid().axis(0);
        Axis x = medium.grid().axis(1);
        double lowest = ground.lowest(x.start(), x.end());
        if (map.isGeographic()) {
            line.error("Only a vertical section has topography. Use a grid of x and y, or leave this out.");
        } else if (lowest >= y.end()) {
            line.at("y")
                    .error("The ground goes down to y = " + Text.number(lowest) + ", but the grid ends at "
                            + Text.number(y.end())
                            + ". Deepen /problem/grid/y. If these are elevations, negate them: y is depth.");
        } else {
            return new MapSpec(medium.withTopography(ground), map.unit());
        }
        return map;
    }
}

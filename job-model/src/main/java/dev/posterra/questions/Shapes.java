package dev.posterra.questions;

import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.region.Lattice;
import dev.posterra.region.Polygon;
import dev.posterra.region.Span;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Reads ranges and polygons. Each reader gives nothing for one that is bad. */
public final class Shapes {
    private static final int MOST_CORNERS = 2000;
    private static final double FARTHEST = 1e15;

    private Shapes() {}

    /** A coordinate, or a list of the least and the most. */
    public static Optional<Span> span(Node given) {
        if (!given.isValid()) {
            return Optional.empty();
        }
        double[] ends = given.json().isArray()
                ? given.numbers()
                : new double[] {given.number(), given.json().asDouble(0)};
        boolean usable = given.isValid()
                && given.expect(ends.length == 2, "a coordinate, or a range of two")
                && given.expect(Math.abs(ends[0]) + Math.abs(ends[1]) <= FARTHEST, "within ±1e15");
        if (usable && ends[0] > ends[1]) {
            given.error("A range must ascend. Swap its ends; across 180° of longitude, write 190 for -170.");
        }
        return given.isValid() ? Optional.of(new Span(ends[0], ends[1])) : Optional.empty();
    }

    static Optional<Polygon> polygon(Node polygon, Field field) {
        List<String> axes = Lattice.names(field.grid());
        if (polygon.isPresent() && axes.size() < 2) {
            polygon.error("A polygon needs a field of two or three axes, and " + field.name() + " has one.");
        }
        String form = "a list of the corners' coordinates for each of two axes of " + String.join(", ", axes);
        if (!polygon.isPresent() || !polygon.isValid() || !polygon.expectObject(form)) {
            return Optional.empty();
        }
        List<String> named =
                axes.stream().filter(name -> polygon.at(name).isPresent()).toList();
        polygon.rejectUnknown();
        List<double[]> corners =
                named.stream().map(name -> corners(polygon.at(name))).toList();
        if (polygon.isValid() && (named.size() != 2 || corners.get(0).length != corners.get(1).length)) {
            polygon.error("Give " + form + ". The two lists must be of one length.");
        }
        return polygon.isValid()
                ? Optional.of(new Polygon(named.get(0), corners.get(0), named.get(1), corners.get(1)))
                : Optional.empty();
    }

    private static double[] corners(Node list) {
        double[] corners = list.numbers();
        if (list.isValid()) {
            list.expect(
                    corners.length >= 3
                            && corners.length <= MOST_CORNERS
                            && Arrays.stream(corners).allMatch(value -> Math.abs(value) <= FARTHEST),
                    "the coordinates of 3 to " + MOST_CORNERS + " corners, within ±1e15");
        }
        return corners;
    }
}

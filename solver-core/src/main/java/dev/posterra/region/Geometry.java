package dev.posterra.region;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.traveltime.Surface;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sizes of a grid's cells, and the distances between its nodes. A node's cell reaches halfway to its neighbours and
 * ends at the grid's edge, so the cells fill the grid exactly. On a sphere they narrow with latitude and with depth.
 */
@Internal
public final class Geometry {
    private final Grid grid;
    private final Lattice lattice;
    private final int latitude;
    private final int longitude;
    private final Surface.Sphere earth;
    /** A cell's size is a product of one factor for each axis. */
    private final double[][] factors;

    /** The earth's radius, in the unit of length, counts only where the grid has latitudes and longitudes. */
    public Geometry(Grid grid, double earthRadius) {
        this.grid = grid;
        lattice = new Lattice(grid.shape());
        latitude = Lattice.names(grid).indexOf(Lattice.LATITUDE);
        longitude = Lattice.names(grid).indexOf(Lattice.LONGITUDE);
        earth = new Surface.Sphere(earthRadius);
        factors = grid.axes().stream()
                .map(axis -> IntStream.range(0, axis.count())
                        .mapToDouble(index -> factor(axis, index))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Whether it is laid out in space, and does not only number things such as layers. */
    public static boolean isSpatial(Grid grid) {
        return grid.axes().stream().noneMatch(axis -> axis.unit().isEmpty());
    }

    private double factor(Axis axis, int index) {
        if (axis.unit().isEmpty() || axis.count() == 1) {
            return 1;
        }
        double from = Math.max(axis.start(), axis.coordinate(index) - axis.step() / 2);
        double to = Math.min(axis.end(), axis.coordinate(index) + axis.step() / 2);
        if (latitude < 0) {
            return to - from;
        }
        double radius = earth.radius();
        return switch (axis.name()) {
            case Lattice.LATITUDE -> radius * (Math.sin(Math.toRadians(to)) - Math.sin(Math.toRadians(from)));
            case Lattice.LONGITUDE -> radius * Math.toRadians(to - from);
            default -> {
                double outer = 1 - from / radius;
                double inner = 1 - to / radius;
                yield (to - from) * (outer * outer + outer * inner + inner * inner) / 3;
            }
        };
    }

    /** The length, area or volume of each node's cell. It is 1 on an axis that only numbers its nodes. */
    public double[] sizes(int[] nodes) {
        double[] sizes = new double[nodes.length];
        Arrays.fill(sizes, 1);
        for (int axis = 0; axis < factors.length; axis++) {
            for (int k = 0; k < nodes.length; k++) {
                sizes[k] *= factors[axis][lattice.index(nodes[k], axis)];
            }
        }
        return sizes;
    }

    /** On a sphere, its horizontal part is the great circle at the surface. */
    public double distance(int from, int to) {
        double squared = 0;
        for (int axis = 0; axis < factors.length; axis++) {
            if (axis != latitude && axis != longitude) {
                double along = coordinate(to, axis) - coordinate(from, axis);
                squared += along * along;
            }
        }
        double arc = latitude < 0
                ? 0
                : earth.distance(
                        coordinate(from, latitude),
                        coordinate(from, longitude),
                        coordinate(to, latitude),
                        coordinate(to, longitude));
        return Math.sqrt(squared + arc * arc);
    }

    private double coordinate(int node, int axis) {
        return grid.axis(axis).coordinate(lattice.index(node, axis));
    }
}

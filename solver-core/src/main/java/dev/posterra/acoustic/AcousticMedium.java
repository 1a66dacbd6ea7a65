package dev.posterra.acoustic;

import dev.posterra.Internal;
import dev.posterra.grid.Grid;
import java.util.stream.IntStream;

/**
 * Where the waves travel. The absorbing layers lie outside the grid and continue its edge velocities.
 *
 * @param grid axes (z, x) or (z, y, x)
 * @param maxVelocity the bound on every model, which sets the time step
 * @param spaceOrder 4 or 8
 * @param freeSurface whether pressure vanishes at the first depth node; otherwise the top absorbs
 */
public record AcousticMedium(Grid grid, String lengthUnit, double maxVelocity, int spaceOrder, boolean freeSurface) {
    /** No stencil may reach from one edge to the other. */
    @Internal
    public static final int MIN_NODES = 5;

    public AcousticMedium {
        if (grid.axes().size() != 2 && grid.axes().size() != 3) {
            throw new IllegalArgumentException("An acoustic grid has axes (z, x) or (z, y, x)");
        }
        if (grid.axes().stream().anyMatch(axis -> axis.count() < MIN_NODES)) {
            throw new IllegalArgumentException("An acoustic grid needs " + MIN_NODES + " nodes on each axis");
        }
        if (!Double.isFinite(maxVelocity) || maxVelocity <= 0) {
            throw new IllegalArgumentException("The bound on velocity must be positive and finite");
        }
        if (spaceOrder != 4 && spaceOrder != 8) {
            throw new IllegalArgumentException("The space order must be 4 or 8");
        }
    }

    @Internal
    public int dimensions() {
        return grid.axes().size();
    }

    @Internal
    public boolean contains(Location location) {
        return IntStream.range(0, dimensions()).allMatch(axis -> grid.axis(axis).contains(coordinate(location, axis)));
    }

    /** The horizontal distance between two points. */
    @Internal
    public double offset(Location a, Location b) {
        return StrictMath.hypot(a.x() - b.x(), dimensions() == 3 ? a.y() - b.y() : 0);
    }

    double coordinate(Location location, int axis) {
        if (axis == 0) {
            return location.z();
        }
        return axis == dimensions() - 1 ? location.x() : location.y();
    }
}

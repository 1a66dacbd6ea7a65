package dev.posterra.traveltime;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a velocity model is laid out and solved.
 *
 * @param grid the nodes of the model: y then x, or latitude then longitude
 * @param refinement solver cells per model cell, along each axis
 * @param topography the ground, if this is a vertical section with air above it
 */
public record Medium(
        Surface surface,
        Grid grid,
        Interpolation interpolation,
        int refinement,
        @Nullable Topography topography) {
    /** In cells. Ground that lies along a row must not reach the cells above it by rounding. */
    private static final double TOUCH = 1e-6;

    public Medium(Surface surface, Grid grid, Interpolation interpolation, int refinement) {
        this(surface, grid, interpolation, refinement, null);
    }

    public Medium {
        if (grid.axes().size() != 2 || grid.axis(0).count() < 2 || grid.axis(1).count() < 2) {
            throw new IllegalArgumentException("A traveltime grid needs two axes of at least two nodes each");
        }
        if (refinement < 1) {
            throw new IllegalArgumentException("The refinement must be at least 1, not " + refinement);
        }
        if (surface instanceof Surface.Sphere
                && (grid.axis(0).start() <= -90 || grid.axis(0).end() >= 90)) {
            throw new IllegalArgumentException("A grid on a sphere must not reach a pole");
        }
        if (topography != null
                && (surface instanceof Surface.Sphere
                        || topography.lowest(grid.axis(1).start(), grid.axis(1).end())
                                >= grid.axis(0).end())) {
            throw new IllegalArgumentException("Topography needs a plane, and must stay above the bottom of the grid");
        }
    }

    @Internal
    public Medium withRefinement(int other) {
        return new Medium(surface, grid, interpolation, other, topography);
    }

    public Medium withTopography(Topography ground) {
        return new Medium(surface, grid, interpolation, refinement, ground);
    }

    /** Whether none of the cells round a node of the model holds any ground. Such a node's value is never read. */
    @Internal
    public boolean isInAir(int node) {
        if (topography == null) {
            return false;
        }
        Axis y = grid.axis(0);
        Axis x = grid.axis(1);
        int column = node % x.count();
        double highest = topography.highest(
                x.coordinate(Math.max(0, column - 1)), x.coordinate(Math.min(x.count() - 1, column + 1)));
        return highest >= y.coordinate(node / x.count() + 1) - TOUCH * y.step();
    }

    /** The length of each pair's shortest path, which leads round any valley between them. */
    @Internal
    public double[] distances(List<StationPair> pairs) {
        Topography ground = topography;
        if (ground == null) {
            return pairs.stream()
                    .mapToDouble(pair -> surface.distance(pair.source(), pair.receiver()))
                    .toArray();
        }
        double[] lengths = new double[pairs.size()];
        Reciprocity.sources(pairs).forEach((source, receivers) -> {
            TautPaths paths = new TautPaths(ground, ground.grounded(source));
            receivers.forEach((datum, end) ->
                    lengths[datum] = paths.to(ground.grounded(end).y(), end.x()));
        });
        return lengths;
    }

    /** The number of nodes that the solver works on. A double, so that a hopeless size does not overflow. */
    @Internal
    public double meshNodeCount() {
        return ((grid.axis(0).count() - 1.0) * refinement + 1) * ((grid.axis(1).count() - 1.0) * refinement + 1);
    }

    /** The station in the grid's own convention of longitude. */
    @Internal
    public Station unwrap(Station station) {
        // Adding zero turns −0.0 into 0.0, so that one place is one station.
        return new Station(station.y() + 0.0, surface.unwrap(station.x(), grid.axis(1)) + 0.0);
    }
}

package dev.posterra.traveltime;

import dev.posterra.grid.Grid;

/**
 * How a velocity model is laid out and solved.
 *
 * @param grid the nodes of the model: y then x, or latitude then longitude
 * @param refinement solver cells per model cell, along each axis
 */
public record Medium(Surface surface, Grid grid, Interpolation interpolation, int refinement) {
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
    }

    public Medium withRefinement(int other) {
        return new Medium(surface, grid, interpolation, other);
    }

    /** The number of nodes that the solver works on. A double, so that a hopeless size does not overflow. */
    public double meshNodeCount() {
        return ((grid.axis(0).count() - 1.0) * refinement + 1) * ((grid.axis(1).count() - 1.0) * refinement + 1);
    }

    /** The station in the grid's own convention of longitude. */
    public Station unwrap(Station station) {
        // Adding zero turns −0.0 into 0.0, so that one place is one station.
        return new Station(station.y() + 0.0, surface.unwrap(station.x(), grid.axis(1)) + 0.0);
    }
}

package dev.posterra.acoustic;

import java.util.Arrays;

/**
 * A box that grows around some points faster than any wave from them: at the highest velocity of the depths that it
 * spans. A model that is fast everywhere therefore saves the least.
 */
final class Front {
    /** Dispersion lets the grid's short waves outrun the true front by up to this factor. */
    private static final double OVERSPEED = 1.15;

    /** Cells for a point's own width, and for the exponential tail ahead of the front. */
    private static final int MARGIN = 9;

    private final Lattice lattice;
    private final double spacing;
    /** When the box has grown by each number of depth cells. Past the last, it keeps its speed. */
    private final double[] arrivals;

    private final double[] low = new double[3];
    private final double[] high = new double[3];

    Front(Lattice lattice) {
        this.lattice = lattice;
        spacing = lattice.span(lattice.depthAxis).spacing();
        arrivals = new double[lattice.span(lattice.depthAxis).count() + 1];
    }

    /** {@code fastest} is the highest velocity at each depth node. */
    void start(Probes points, double[] fastest) {
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = points.low[axis] - MARGIN;
            high[axis] = points.high[axis] + MARGIN;
        }
        Span depths = lattice.span(lattice.depthAxis);
        int top = (int) Math.floor(low[lattice.depthAxis]);
        int bottom = (int) Math.ceil(high[lattice.depthAxis]);
        double speed = 0;
        for (int cell = top; cell <= bottom; cell++) {
            speed = Math.max(speed, fastest[depths.nearestNode(cell)]);
        }
        for (int k = 1; k < arrivals.length; k++) {
            double entered = Math.max(fastest[depths.nearestNode(top - k)], fastest[depths.nearestNode(bottom + k)]);
            speed = Math.max(speed, entered);
            arrivals[k] = arrivals[k - 1] + spacing / (OVERSPEED * speed);
        }
    }

    /** Narrows a region to the box after {@code elapsed} seconds. */
    void confine(Region region, double elapsed) {
        double time = Math.max(0, elapsed);
        int found = Arrays.binarySearch(arrivals, time);
        int k = Math.min(arrivals.length - 2, found >= 0 ? found : -found - 2);
        double distance = spacing * (k + (time - arrivals[k]) / (arrivals[k + 1] - arrivals[k]));
        for (int axis = lattice.depthAxis; axis < 3; axis++) {
            double cells = distance / lattice.span(axis).spacing();
            region.narrow(lattice, axis, low[axis] - cells, high[axis] + cells);
        }
    }
}

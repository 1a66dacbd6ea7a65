package dev.posterra.acoustic;

import java.util.Arrays;

/** The map from a model's velocities c to m = (c / V)² in every cell, and its transpose. */
final class CellVelocities {
    /** Slower velocities count as this share of the bound, so that m times a field is never denormal. */
    private static final double LEAST_SHARE = 1e-9;

    final float[] m;
    /** The highest velocity at each depth node. */
    final double[] fastestByDepth;

    private final Lattice lattice;
    private final Span planes;
    private final Span rows;
    private final Span columns;

    CellVelocities(Lattice lattice) {
        this.lattice = lattice;
        m = lattice.newField();
        fastestByDepth = new double[lattice.span(lattice.depthAxis).nodes()];
        planes = lattice.span(Lattice.PLANE);
        rows = lattice.span(Lattice.ROW);
        columns = lattice.span(Lattice.COLUMN);
    }

    /** Takes a model, unless a velocity is not positive or is above the bound. */
    boolean set(double[] model) {
        double bound = lattice.medium.maxVelocity();
        int nodesPerDepth = planes.nodes() * rows.nodes() * columns.nodes() / fastestByDepth.length;
        for (int depth = 0; depth < fastestByDepth.length; depth++) {
            double fastest = LEAST_SHARE * bound;
            for (int i = depth * nodesPerDepth; i < (depth + 1) * nodesPerDepth; i++) {
                if (!(model[i] > 0 && model[i] <= bound)) {
                    return false;
                }
                fastest = Math.max(fastest, model[i]);
            }
            fastestByDepth[depth] = fastest;
        }
        for (int plane = 0; plane < planes.count(); plane++) {
            for (int row = 0; row < rows.count(); row++) {
                int cell = lattice.index(plane, row, 0);
                int node = firstNode(plane, row);
                for (int column = columns.wall(); column < columns.count() - columns.wall(); column++) {
                    double share = Math.max(LEAST_SHARE, model[node + columns.nearestNode(column)] / bound);
                    m[cell + column] = (float) (share * share);
                }
            }
        }
        if (lattice.medium.freeSurface()) {
            int surface = lattice.index(0, 0, 0);
            Arrays.fill(m, surface, surface + lattice.stride(lattice.depthAxis), 0);
        }
        return true;
    }

    /** Adds the gradient in c, given that the one in m is scale · image / m². */
    void pullBack(float[] image, double scale, double[] gradient) {
        double factor = 2 * scale / lattice.medium.maxVelocity();
        for (int plane = 0; plane < planes.count(); plane++) {
            for (int row = 0; row < rows.count(); row++) {
                int cell = lattice.index(plane, row, 0);
                int node = firstNode(plane, row);
                for (int column = columns.wall(); column < columns.count() - columns.wall(); column++) {
                    double square = m[cell + column];
                    if (square > 0) {
                        gradient[node + columns.nearestNode(column)] +=
                                factor * image[cell + column] / (square * Math.sqrt(square));
                    }
                }
            }
        }
    }

    private int firstNode(int plane, int row) {
        return (planes.nearestNode(plane) * rows.nodes() + rows.nearestNode(row)) * columns.nodes();
    }
}

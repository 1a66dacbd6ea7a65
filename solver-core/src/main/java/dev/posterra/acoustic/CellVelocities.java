package dev.posterra.acoustic;

import java.util.Arrays;

/** The map from a model's velocities c to m = (c / V)² in every cell, and its transpose. */
final class CellVelocities {
    /** Slower velocities count as this share of the bound, so that m times a field is never denormal. */
    private static final double LEAST_SHARE = 1e-9;

    final float[] m;
    private final Lattice lattice;
    private final Span planes;
    private final Span rows;
    private final Span columns;

    CellVelocities(Lattice lattice) {
        this.lattice = lattice;
        m = lattice.newField();
        planes = lattice.span(Lattice.PLANE);
        rows = lattice.span(Lattice.ROW);
        columns = lattice.span(Lattice.COLUMN);
    }

    /** Takes a model, unless a velocity is not positive or is above the bound. */
    boolean set(double[] model) {
        double bound = lattice.medium.maxVelocity();
        for (int i = planes.nodes() * rows.nodes() * columns.nodes() - 1; i >= 0; i--) {
            if (!(model[i] > 0 && model[i] <= bound)) {
                return false;
            }
        }
        for (int plane = 0; plane < planes.count(); plane++) {
            for (int row = 0; row < rows.count(); row++) {
                int cell = lattice.index(plane, row, 0);
                int node = firstNode(plane, row);
                for (int column = 0; column < columns.count(); column++) {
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
                for (int column = 0; column < columns.count(); column++) {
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

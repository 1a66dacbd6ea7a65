package dev.posterra.traveltime;

import java.util.Arrays;

/**
 * The slowness under topography. Model nodes in the air repeat the first one under them, as the edge nodes of a grid
 * are repeated.
 *
 * <p>A mesh node in the air takes the larger of its own slowness and that of the surface under it. Where velocity grows
 * with depth the field thus runs on smoothly, which keeps the scheme's order; and the air is never the faster way.
 */
final class GroundSlowness implements Slowness {
    /** The relative difference over which the larger of two is rounded off, so that a uniform model has a gradient. */
    private static final double BLEND = 1e-4;

    private final Slowness everywhere;
    private final Fringe fringe;
    private final int columns;
    /** For each model node, the one whose value it has. */
    private final int[] givers;

    private final double[] filled;
    private final double[] byFilled;
    private final double[] values;

    GroundSlowness(Slowness everywhere, Medium medium, Mesh mesh, Fringe fringe) {
        this.everywhere = everywhere;
        this.fringe = fringe;
        columns = mesh.columns;
        givers = new int[medium.grid().size()];
        for (int node = givers.length - 1; node >= 0; node--) {
            givers[node] =
                    medium.isInAir(node) ? givers[node + medium.grid().axis(1).count()] : node;
        }
        filled = new double[givers.length];
        byFilled = new double[givers.length];
        values = new double[mesh.size()];
    }

    @Override
    public boolean update(double[] velocity) {
        Arrays.setAll(filled, node -> velocity[givers[node]]);
        if (!everywhere.update(filled)) {
            return false;
        }
        double[] own = everywhere.values();
        System.arraycopy(own, 0, values, 0, values.length);
        for (int column = 0; column < columns; column++) {
            double surface = atSurface(column);
            for (int row = 0; row < fringe.firstInGround(column); row++) {
                int node = row * columns + column;
                double excess = own[node] / surface - 1;
                values[node] = row < fringe.firstSolved(column) ? surface : surface * (1 + ramp(excess));
            }
        }
        return true;
    }

    private double atSurface(int column) {
        int first = fringe.firstInGround(column);
        double up = first - fringe.surfaceRow(column);
        double[] own = everywhere.values();
        return (1 - up) * own[first * columns + column] + up * own[Math.max(0, first - 1) * columns + column];
    }

    /** A smooth max(r, 0). */
    private static double ramp(double r) {
        return r * (1 + r / Math.sqrt(r * r + BLEND * BLEND)) / 2;
    }

    private static double rampSlope(double r) {
        double square = r * r + BLEND * BLEND;
        return (1 + r * (square + BLEND * BLEND) / (square * Math.sqrt(square))) / 2;
    }

    @Override
    public double[] values() {
        return values;
    }

    @Override
    public void pullBack(double[] bySlowness, double[] byVelocity) {
        for (int column = 0; column < columns; column++) {
            int first = fringe.firstInGround(column);
            double surface = atSurface(column);
            double bySurface = 0;
            for (int row = fringe.firstSolved(column); row < first; row++) {
                int node = row * columns + column;
                double excess = everywhere.values()[node] / surface - 1;
                double slope = rampSlope(excess);
                bySurface += bySlowness[node] * (1 + ramp(excess) - (1 + excess) * slope);
                bySlowness[node] *= slope;
            }
            double up = first - fringe.surfaceRow(column);
            bySlowness[first * columns + column] += (1 - up) * bySurface;
            bySlowness[Math.max(0, first - 1) * columns + column] += up * bySurface;
        }
        Arrays.fill(byFilled, 0);
        everywhere.pullBack(bySlowness, byFilled);
        for (int node = 0; node < givers.length; node++) {
            byVelocity[givers[node]] += byFilled[node];
        }
    }
}

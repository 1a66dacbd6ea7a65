package dev.posterra.traveltime;

import java.util.Arrays;

/** The factor |D d| of {@link Upwind} for one source at a time, worked out only where it is asked for. */
final class SourceFactor {
    /** A node at the top of the {@link Fringe} may have no nearer neighbour, but its time must still rise. */
    private static final double LEAST_UNDER_TOPOGRAPHY = 0.02;

    private final Mesh mesh;
    private final double least;
    private final double[] distances;
    private Station source = new Station(0, 0);
    private Distances fromSource;

    SourceFactor(Mesh mesh) {
        this.mesh = mesh;
        distances = new double[mesh.size()];
        least = mesh.fringe == null ? 0 : LEAST_UNDER_TOPOGRAPHY;
        fromSource = mesh.from(source);
    }

    void moveTo(Station source) {
        this.source = source;
        fromSource = mesh.from(source);
        Arrays.fill(distances, Double.NaN);
    }

    double at(int row, int column) {
        if (mesh.surface.wrapsAround(source.x(), mesh.x.coordinate(column))) {
            // Here the distance is that of a path which the mesh does not hold.
            return 1;
        }
        double here = distance(row, column);
        double a = Math.min(offer(row, column, 0, -1), offer(row, column, 0, 1));
        double b = Math.min(offer(row, column, -1, 0), offer(row, column, 1, 0));
        double alongX = Math.max(here - a, 0) / mesh.columnSpacing[row];
        double alongY = Math.max(here - b, 0) / mesh.rowSpacing;
        return Math.max(least, Math.sqrt(alongX * alongX + alongY * alongY) / Upwind.REACH);
    }

    private double offer(int row, int column, int down, int right) {
        return Upwind.offer(distance(row + down, column + right), distance(row + 2 * down, column + 2 * right));
    }

    private double distance(int row, int column) {
        if (row < 0 || row >= mesh.rows || column < 0 || column >= mesh.columns) {
            return Upwind.FAR;
        }
        int node = row * mesh.columns + column;
        if (Double.isNaN(distances[node])) {
            distances[node] = fromSource.toNode(row, column);
        }
        return distances[node];
    }
}

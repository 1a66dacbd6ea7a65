package dev.posterra.transdimensional;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import java.util.List;

/**
 * A node at x belongs to the cell i with the least |x − xᵢ|. Its weakness is the grid: an edge is seen only where it
 * passes a node, so the likelihood moves in steps with the sites. Degrees of longitude count as at the middle latitude,
 * which distorts cells far from it.
 */
final class VoronoiPartition extends Partition {
    private final int rows;
    private final int columns;
    /** The grid's height over its width, in true distance. */
    private final double aspect;

    VoronoiPartition(Prior prior) {
        super(prior);
        Grid grid = prior.fields().get(0).grid();
        if (grid.axes().size() != 2 || grid.axis(0).count() < 2 || grid.axis(1).count() < 2) {
            throw new IllegalArgumentException(
                    "Voronoi cells need a first field on a 2-D grid of at least 2 × 2 nodes");
        }
        Axis y = grid.axis(0);
        Axis x = grid.axis(1);
        rows = y.count();
        columns = x.count();
        double shrinkage = y.name().equals("lat") ? Math.cos(Math.toRadians((y.start() + y.end()) / 2)) : 1;
        aspect = (y.end() - y.start()) / ((x.end() - x.start()) * shrinkage);
    }

    @Override
    int capacity() {
        return Integer.MAX_VALUE;
    }

    /** While the data are faint the count drifts up, and cells that have settled into a fit are slow to die. */
    @Override
    double firstTollOnCells() {
        return 0.3;
    }

    @Override
    int dimensions() {
        return 2;
    }

    @Override
    int quantities() {
        return 1;
    }

    @Override
    int pinnedCells() {
        return 0;
    }

    @Override
    int valuesStart() {
        return 0;
    }

    @Override
    int valuesEnd() {
        return rows * columns;
    }

    @Override
    int cellAt(Cells cells, double[] site) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int cell = 0; cell < cells.count(); cell++) {
            double distance = squaredDistance(cells, cell, site[0], site[1]);
            if (distance < least) {
                least = distance;
                nearest = cell;
            }
        }
        return nearest;
    }

    /**
     * Along a row the squared distances are parabolas of one shape, and the sites are sorted by x, so one pass finds
     * their lower envelope. A row costs cells + nodes, not their product.
     */
    @Override
    void paint(Cells cells, double[] model, double[] scores) {
        int[] owners = new int[cells.count()];
        double[] starts = new double[cells.count()];
        for (int row = 0; row < rows; row++) {
            int pieces = lowerEnvelope(cells, row / (rows - 1.0), owners, starts);
            for (int column = 0, piece = 0; column < columns; column++) {
                while (piece + 1 < pieces && starts[piece + 1] * (columns - 1) < column) {
                    piece++;
                }
                scores[row * columns + column] = cells.score(owners[piece], 0);
            }
        }
    }

    /** Lists the cells that the line at y crosses and the x at which each starts, and returns their number. */
    private int lowerEnvelope(Cells cells, double y, int[] owners, double[] starts) {
        int pieces = 0;
        for (int cell = 0; cell < cells.count(); cell++) {
            double start = Double.NEGATIVE_INFINITY;
            while (pieces > 0) {
                int last = owners[pieces - 1];
                double crossing = (squaredDistance(cells, cell, 0, y) - squaredDistance(cells, last, 0, y))
                        / (2 * (cells.site(cell, 0) - cells.site(last, 0)));
                if (crossing > starts[pieces - 1]) {
                    start = crossing;
                    break;
                }
                pieces--;
            }
            owners[pieces] = cell;
            starts[pieces++] = start;
        }
        return pieces;
    }

    private double squaredDistance(Cells cells, int cell, double x, double y) {
        double across = cells.site(cell, 0) - x;
        double up = (cells.site(cell, 1) - y) * aspect;
        return across * across + up * up;
    }

    @Override
    List<Field> profiles() {
        return List.of();
    }

    @Override
    void writeProfiles(double[] row, int start) {
        // The model is a map already.
    }
}

package dev.posterra.traveltime;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import java.util.Arrays;

/** The solver's grid: the model's grid, refined, with the lengths of its cells. Nodes run row by row. */
final class Mesh {
    final Surface surface;
    final Axis y;
    final Axis x;
    final int rows;
    final int columns;
    final double rowSpacing;
    /** By row, since meridians converge. */
    final double[] columnSpacing;

    Mesh(Surface surface, Grid grid, int refinement) {
        this.surface = surface;
        y = grid.axis(0).refined(refinement);
        x = grid.axis(1).refined(refinement);
        rows = y.count();
        columns = x.count();
        rowSpacing = surface.yScale() * y.step();
        columnSpacing = new double[rows];
        Arrays.setAll(columnSpacing, row -> surface.xScale(y.coordinate(row)) * x.step());
    }

    int size() {
        return Math.multiplyExact(rows, columns);
    }

    double distance(Station from, int node) {
        return surface.distance(from.y(), from.x(), y.coordinate(node / columns), x.coordinate(node % columns));
    }

    /** The bilinear interpolant at a fractional row and column. */
    NodeSum bilinear(double row, double column) {
        int i = Math.min((int) row, rows - 2);
        int j = Math.min((int) column, columns - 2);
        double u = row - i;
        double v = column - j;
        int corner = i * columns + j;
        return new NodeSum(
                new int[] {corner, corner + 1, corner + columns, corner + columns + 1},
                new double[] {(1 - u) * (1 - v), (1 - u) * v, u * (1 - v), u * v});
    }
}

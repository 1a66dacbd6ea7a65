package dev.posterra.traveltime;

import dev.posterra.grid.Axis;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

    /** Null without topography. */
    final @Nullable Fringe fringe;
    /** By column: the rows before this one are air, and are not solved. */
    final int[] firstSolved;

    Mesh(Medium medium) {
        surface = medium.surface();
        y = medium.grid().axis(0).refined(medium.refinement());
        x = medium.grid().axis(1).refined(medium.refinement());
        rows = y.count();
        columns = x.count();
        rowSpacing = surface.yScale() * y.step();
        columnSpacing = new double[rows];
        Arrays.setAll(columnSpacing, row -> surface.xScale(y.coordinate(row)) * x.step());
        Topography ground = medium.topography();
        fringe = ground == null ? null : new Fringe(ground, y, x);
        firstSolved = new int[columns];
        if (fringe != null) {
            Arrays.setAll(firstSolved, fringe::firstSolved);
        }
    }

    int size() {
        return Math.multiplyExact(rows, columns);
    }

    Distances from(Station source) {
        if (fringe != null) {
            return fringe.from(source);
        }
        return new Distances() {
            @Override
            public double toNode(int row, int column) {
                return surface.distance(source.y(), source.x(), y.coordinate(row), x.coordinate(column));
            }

            @Override
            public double to(Station station) {
                return surface.distance(source, station);
            }
        };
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

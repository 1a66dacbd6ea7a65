package dev.posterra.region;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * A closed outline in the plane of two axes, and a prism along any other. Its edges are straight in the coordinates. A
 * node on an edge is inside, and where the outline crosses itself the even-odd rule decides.
 */
public record Polygon(String firstAxis, double[] first, String secondAxis, double[] second) {
    public Polygon {
        if (first.length != second.length || first.length < 3 || firstAxis.equals(secondAxis)) {
            throw new IllegalArgumentException("A polygon needs three corners, each with a coordinate on two axes");
        }
        first = first.clone();
        second = second.clone();
    }

    /** Tells the nodes of a grid that has both axes. */
    IntPredicate on(Grid grid) {
        int rowAxis = Lattice.names(grid).indexOf(firstAxis);
        int columnAxis = Lattice.names(grid).indexOf(secondAxis);
        Axis rows = grid.axis(rowAxis);
        BitSet[] inside = new BitSet[rows.count()];
        for (int row = 0; row < inside.length; row++) {
            inside[row] = new BitSet();
            for (double turn : Lattice.turns(rows)) {
                scan(rows.coordinate(row) + turn, Span.TOLERANCE * rows.step(), grid.axis(columnAxis), inside[row]);
            }
        }
        Lattice lattice = new Lattice(grid.shape());
        return node -> inside[lattice.index(node, rowAxis)].get(lattice.index(node, columnAxis));
    }

    /** Marks the nodes of one row that lie between pairs of crossings, or on the outline. */
    private void scan(double row, double slack, Axis columns, BitSet inside) {
        double[] crossings = new double[first.length];
        int count = 0;
        for (int to = 0, from = first.length - 1; to < first.length; from = to++) {
            if (Math.abs(first[to] - row) <= slack) {
                double other = Math.abs(first[from] - row) <= slack ? second[from] : second[to];
                Span.mark(columns, Math.min(other, second[to]), Math.max(other, second[to]), inside);
            }
            if ((first[from] <= row) != (first[to] <= row)) {
                double share = (row - first[from]) / (first[to] - first[from]);
                crossings[count++] = second[from] + share * (second[to] - second[from]);
            }
        }
        Arrays.sort(crossings, 0, count);
        for (int k = 0; k < count; k += 2) {
            Span.mark(columns, crossings[k], crossings[k + 1], inside);
        }
    }
}

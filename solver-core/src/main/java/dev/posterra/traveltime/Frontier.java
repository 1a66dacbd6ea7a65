package dev.posterra.traveltime;

import java.util.Arrays;

/**
 * The nodes that have yet to be visited, and the sweeps that visit them until none is left.
 *
 * <p>The mesh is cut into strips of 32 rows, and each strip into diagonals. A diagonal's marks are one int, with a bit for
 * each row. Its nodes do not depend on each other, so the processor overlaps their square roots. Sweeps turn round the
 * compass, so that a ray that bends is picked up by the next one; each turn mirrors the columns.
 */
final class Frontier {
    static final int STRIP = Integer.SIZE;

    private static final int DIRECTIONS = 4;
    /** How far a stencil reaches. */
    private static final int REACH = 2;

    /** Work on the marked nodes of one diagonal. It marks those that must be visited in turn. */
    interface Visitor {
        void visit(int nodes);
    }

    // The diagonal being visited: where the node of its lowest bit would lie, and the step from bit to bit.
    int row;
    int node;
    int nodeStep;
    int offset;
    int offsetStep;

    // The way that the sweep runs: 1 or −1.
    int columnHeading;
    int rowHeading;

    // The box round the nodes visited since the last clearing.
    int firstRow;
    int lastRow;
    int firstColumn;
    int lastColumn;

    private final Mesh mesh;
    private final LaneLayout layout;
    private final Runnable beforeStrip;
    private final int strips;
    private final int diagonals;
    /** From strip to strip. Marks that fall off the mesh land in the padding, and in a spare strip at each end. */
    private final int pitch;
    /** By diagonal of the marks: the bits that are nodes of the mesh. */
    private final int[] inside;

    private int[] marks;
    private int[] turned;
    private int current;
    /** 1 while a diagonal's columns fall as its rows rise, and −1 while they rise too. */
    private int mirror = 1;

    /** {@code beforeStrip} may throw, to abandon a solve. */
    Frontier(Mesh mesh, LaneLayout layout, Runnable beforeStrip) {
        this.mesh = mesh;
        this.layout = layout;
        this.beforeStrip = beforeStrip;
        strips = (mesh.rows + STRIP - 1) / STRIP;
        diagonals = mesh.columns + STRIP - 1;
        pitch = diagonals + 2 * REACH;
        inside = new int[(strips + 2) * pitch];
        marks = new int[inside.length];
        turned = new int[inside.length];
        for (int any = 0; any < mesh.size(); any++) {
            set(inside, any / mesh.columns, any % mesh.columns);
        }
    }

    private int index(int strip, int diagonal) {
        return (strip + 1) * pitch + REACH + diagonal;
    }

    private void set(int[] bits, int row, int column) {
        bits[index(row / STRIP, row % STRIP + column)] |= 1 << (row % STRIP);
    }

    void clear() {
        Arrays.fill(marks, 0);
        mirror = 1;
        firstRow = mesh.rows;
        lastRow = -1;
        firstColumn = mesh.columns;
        lastColumn = -1;
    }

    /** For use between {@link #clear} and the sweeps. */
    void mark(int node) {
        set(marks, node / mesh.columns, node % mesh.columns);
    }

    /** Marks a node and those whose stencils hold it, between {@link #clear} and the sweeps. */
    void markAround(int node) {
        int bit = node / mesh.columns % STRIP;
        current = index(node / mesh.columns / STRIP, bit + node % mesh.columns);
        marks[current] |= 1 << bit;
        for (int side = -1; side <= 1; side += 2) {
            markColumns(1 << bit, side);
            markRows(1 << bit, side);
        }
    }

    /** Marks the next two columns on one side of some nodes of the diagonal being visited. */
    void markColumns(int nodes, int side) {
        marks[current + side * mirror] |= nodes;
        marks[current + 2 * side * mirror] |= nodes;
    }

    /** The same for the next two rows, which may lie in the next strip. */
    void markRows(int nodes, int side) {
        int nextStrip = current + side * (pitch - STRIP);
        if (side > 0) {
            marks[current + 1] |= nodes << 1;
            marks[current + 2] |= nodes << 2;
            marks[nextStrip + 1] |= nodes >>> (STRIP - 1);
            marks[nextStrip + 2] |= nodes >>> (STRIP - 2);
        } else {
            marks[current - 1] |= nodes >>> 1;
            marks[current - 2] |= nodes >>> 2;
            marks[nextStrip - 1] |= nodes << (STRIP - 1);
            marks[nextStrip - 2] |= nodes << (STRIP - 2);
        }
    }

    /** Sweeps until no node is marked. Returns false if that never happens. */
    boolean sweepUntilSettled(Visitor visitor) {
        // A ray turns once a cell at the most, so this bound is met only by a fault such as overflow.
        int mostSweeps = DIRECTIONS * (mesh.rows + mesh.columns);
        for (int sweep = 0; sweep < mostSweeps; sweep++) {
            rowHeading = sweep % DIRECTIONS < 2 ? 1 : -1;
            columnHeading = rowHeading * mirror;
            nodeStep = mesh.columns - mirror;
            offsetStep = layout.rowStride - mirror * layout.lanes;
            for (int k = 0; k < strips; k++) {
                beforeStrip.run();
                sweepStrip(rowHeading > 0 ? k : strips - 1 - k, visitor);
            }
            if (!turn()) {
                return true;
            }
        }
        return false;
    }

    private void sweepStrip(int strip, Visitor visitor) {
        row = strip * STRIP;
        int first = index(strip, 0);
        for (int k = 0; k < diagonals; k++) {
            int diagonal = rowHeading > 0 ? k : diagonals - 1 - k;
            int nodes = marks[first + diagonal] & inside[first + diagonal];
            if (nodes != 0) {
                current = first + diagonal;
                marks[current] = 0;
                int column = mirror > 0 ? diagonal : mesh.columns - 1 - diagonal;
                node = row * mesh.columns + column;
                offset = layout.offset(row, column);
                widenBox(column, Integer.numberOfTrailingZeros(nodes), STRIP - 1 - Integer.numberOfLeadingZeros(nodes));
                visitor.visit(nodes);
            }
        }
    }

    private void widenBox(int column, int lowestBit, int highestBit) {
        firstRow = Math.min(firstRow, row + lowestBit);
        lastRow = Math.max(lastRow, row + highestBit);
        firstColumn = Math.min(firstColumn, mirror > 0 ? column - highestBit : column + lowestBit);
        lastColumn = Math.max(lastColumn, mirror > 0 ? column - lowestBit : column + highestBit);
    }

    /**
     * Moves the marks to the other family of diagonals, and returns whether there are any. Marks come in long runs along
     * the rows, so only the ends of the runs are moved.
     */
    private boolean turn() {
        Arrays.fill(turned, 0);
        int any = 0;
        for (int strip = 0; strip < strips; strip++) {
            int first = index(strip, 0);
            int before = 0;
            for (int diagonal = 0; diagonal <= diagonals; diagonal++) {
                int nodes = marks[first + diagonal] & inside[first + diagonal];
                int opposite = first + mesh.columns - diagonal;
                for (int ends = nodes ^ before; ends != 0; ends &= ends - 1) {
                    turned[opposite + 2 * Integer.numberOfTrailingZeros(ends)] ^= Integer.lowestOneBit(ends);
                }
                any |= nodes;
                before = nodes;
            }
            int running = 0;
            for (int at = first; at <= first + diagonals; at++) {
                running ^= turned[at];
                turned[at] = running;
            }
        }
        int[] spare = marks;
        marks = turned;
        turned = spare;
        mirror = -mirror;
        return any != 0;
    }
}

package dev.posterra.traveltime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The memory layout and visiting order of the sweeping kernel.
 *
 * <p>Each node holds one float per lane, and the mesh has a border of two nodes so that no stencil needs a test. It is
 * cut into tiles, the unit in which settled regions are skipped. Within a tile nodes are visited along anti-diagonals:
 * those do not depend on each other, so the processor overlaps their square roots.
 */
final class Tiling {
    static final int DIRECTIONS = 4;

    private static final int EDGE = 8;
    private static final int BORDER = 2;
    /** Floats. Puts vectors on cache lines in an array whose object starts on one. */
    private static final int ALIGNMENT = 12;

    final int lanes;
    final int rowStride;
    final int length;
    final int tileCount;
    /** By direction: the tiles in sweep order. */
    final int[][] tileOrder = new int[DIRECTIONS][];

    private final Mesh mesh;
    private final Runnable beforeTile;
    private final int tileColumns;
    private final Walk[][] walks;

    /** The nodes of a tile in sweep order, as steps from its corner: in lane arrays, in mesh arrays and in rows. */
    record Walk(int[] offsets, int[] nodes, int[] rows) {}

    /** {@code beforeTile} may throw, to abandon a solve. */
    Tiling(Mesh mesh, int lanes, Runnable beforeTile) {
        this.beforeTile = beforeTile;
        this.mesh = mesh;
        this.lanes = lanes;
        // An even width makes the diagonal's stride odd, which spreads it over the cache's sets.
        rowStride = ((mesh.columns + 2 * BORDER + 1) & ~1) * lanes;
        length = ALIGNMENT + Math.multiplyExact(mesh.rows + 2 * BORDER, rowStride);
        int tileRows = (mesh.rows + EDGE - 1) / EDGE;
        tileColumns = (mesh.columns + EDGE - 1) / EDGE;
        tileCount = tileRows * tileColumns;
        walks = new Walk[DIRECTIONS][tileCount];
        for (int direction = 0; direction < DIRECTIONS; direction++) {
            tileOrder[direction] = new int[tileCount];
            Map<List<Integer>, Walk> byShape = new HashMap<>();
            for (int k = 0; k < tileCount; k++) {
                int tileRow = mirror(k / tileColumns, tileRows, flipsRows(direction));
                int tileColumn = mirror(k % tileColumns, tileColumns, flipsColumns(direction));
                int height = Math.min(EDGE, mesh.rows - tileRow * EDGE);
                int width = Math.min(EDGE, mesh.columns - tileColumn * EDGE);
                int tile = tileRow * tileColumns + tileColumn;
                int heading = direction;
                tileOrder[direction][k] = tile;
                walks[direction][tile] =
                        byShape.computeIfAbsent(List.of(height, width), shape -> diagonals(height, width, heading));
            }
        }
    }

    private Walk diagonals(int height, int width, int direction) {
        Walk walk = new Walk(new int[height * width], new int[height * width], new int[height * width]);
        int k = 0;
        for (int diagonal = 0; diagonal < height + width - 1; diagonal++) {
            for (int i = Math.max(0, diagonal - width + 1); i <= Math.min(diagonal, height - 1); i++, k++) {
                int row = mirror(i, height, flipsRows(direction));
                int column = mirror(diagonal - i, width, flipsColumns(direction));
                walk.offsets()[k] = row * rowStride + column * lanes;
                walk.nodes()[k] = row * mesh.columns + column;
                walk.rows()[k] = row;
            }
        }
        return walk;
    }

    /** Directions turn round the compass, so a ray that bends is picked up by the next sweep. */
    private static boolean flipsRows(int direction) {
        return direction >= 2;
    }

    private static boolean flipsColumns(int direction) {
        return direction == 1 || direction == 2;
    }

    private static int mirror(int index, int count, boolean flip) {
        return flip ? count - 1 - index : index;
    }

    Walk walk(int tile, int direction) {
        return walks[direction][tile];
    }

    int cornerRow(int tile) {
        return tile / tileColumns * EDGE;
    }

    int cornerNode(int tile) {
        return cornerRow(tile) * mesh.columns + tile % tileColumns * EDGE;
    }

    /** Where a mesh node's first lane lies. */
    int offset(int node) {
        return ALIGNMENT + (node / mesh.columns + BORDER) * rowStride + (node % mesh.columns + BORDER) * lanes;
    }

    int tileOf(int node) {
        return node / mesh.columns / EDGE * tileColumns + node % mesh.columns / EDGE;
    }

    /** Marks a tile and those that its stencils reach into. */
    void markAround(int tile, boolean[] marks) {
        int column = tile % tileColumns;
        marks[tile] = true;
        marks[column > 0 ? tile - 1 : tile] = true;
        marks[column < tileColumns - 1 ? tile + 1 : tile] = true;
        marks[tile >= tileColumns ? tile - tileColumns : tile] = true;
        marks[tile < tileCount - tileColumns ? tile + tileColumns : tile] = true;
    }

    /** Work on one tile. Returns whether it changed anything. */
    interface Visitor {
        boolean visit(int tile, int direction);
    }

    /** Sweeps the marked tiles in turning directions until none changes. Returns false if that never happens. */
    boolean sweepUntilSettled(boolean[] marks, Visitor visitor) {
        // A ray turns once a cell at the most, so this bound is met only by a fault such as overflow.
        int mostSweeps = DIRECTIONS * (mesh.rows + mesh.columns);
        for (int sweep = 0; sweep < mostSweeps; sweep++) {
            int direction = sweep % DIRECTIONS;
            boolean changed = false;
            for (int tile : tileOrder[direction]) {
                if (marks[tile]) {
                    marks[tile] = false;
                    beforeTile.run();
                    if (visitor.visit(tile, direction)) {
                        markAround(tile, marks);
                        changed = true;
                    }
                }
            }
            if (!changed) {
                return true;
            }
        }
        return false;
    }
}

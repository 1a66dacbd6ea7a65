package dev.posterra.traveltime;

/**
 * The memory layout of the sweeping kernel. Each node holds one float per lane, and the mesh has a border of two nodes so
 * that no stencil needs a test.
 */
final class LaneLayout {
    private static final int BORDER = 2;

    final int lanes;
    final int rowStride;
    final int length;

    private final int columns;

    LaneLayout(Mesh mesh, int lanes) {
        this.lanes = lanes;
        columns = mesh.columns;
        // An even width makes a diagonal's stride odd, which spreads it over the cache's sets.
        rowStride = ((mesh.columns + 2 * BORDER + 1) & ~1) * lanes;
        length = Math.multiplyExact(mesh.rows + 2 * BORDER, rowStride);
    }

    /** Where a mesh node's first lane lies. */
    int offset(int node) {
        return offset(node / columns, node % columns);
    }

    int offset(int row, int column) {
        return (row + BORDER) * rowStride + (column + BORDER) * lanes;
    }
}

package dev.posterra.acoustic;

/**
 * A box of the {@link Lattice}, from {@code from} up to {@code to} on each axis. Its columns are whole chunks, and it
 * holds all of an absorbing layer's thickness or none, because a layer is stable only as a whole.
 */
final class Region {
    final int[] from = new int[3];
    final int[] to = new int[3];
    private final boolean[] atNearEnd = new boolean[3];
    private final boolean[] atFarEnd = new boolean[3];

    /** Becomes every cell. */
    void cover(Lattice lattice) {
        for (int axis = 0; axis < 3; axis++) {
            from[axis] = 0;
            to[axis] = lattice.span(axis).count();
            atNearEnd[axis] = true;
            atFarEnd[axis] = true;
        }
    }

    /** Gives up what it can outside the fractional cells from {@code low} to {@code high} on one axis. */
    void narrow(Lattice lattice, int axis, double low, double high) {
        int count = lattice.span(axis).count();
        int first = (int) Math.max(0, low);
        int end = (int) Math.min(count, high + 2);
        if (axis == Lattice.COLUMN) {
            first -= first % Lattice.CHUNK;
            end = Lattice.wholeChunks(end);
            // One long loop over whole rows beats many short ones.
            if (2 * (end - first) > count) {
                return;
            }
        }
        int layer = axis == Lattice.COLUMN ? 1 : lattice.layerReach(axis);
        if (first >= layer) {
            from[axis] = Math.max(from[axis], first);
            atNearEnd[axis] = false;
        }
        if (end <= count - layer) {
            to[axis] = Math.min(to[axis], end);
            atFarEnd[axis] = false;
        }
    }

    /** Becomes what another region holds of some rows of one of its planes. */
    void slice(Region whole, int plane, int firstRow, int endRow) {
        from[Lattice.PLANE] = plane;
        to[Lattice.PLANE] = plane + 1;
        from[Lattice.ROW] = Math.max(whole.from[Lattice.ROW], firstRow);
        to[Lattice.ROW] = Math.min(whole.to[Lattice.ROW], endRow);
        from[Lattice.COLUMN] = whole.from[Lattice.COLUMN];
        to[Lattice.COLUMN] = whole.to[Lattice.COLUMN];
        System.arraycopy(whole.atNearEnd, 0, atNearEnd, 0, 3);
        System.arraycopy(whole.atFarEnd, 0, atFarEnd, 0, 3);
    }

    /** Whether this region, or the one that it is a slice of, takes in one end of an axis with its layer. */
    boolean touchesEnd(int axis, boolean far) {
        return far ? atFarEnd[axis] : atNearEnd[axis];
    }

    boolean holds(int axis, int cell) {
        return cell >= from[axis] && cell < to[axis];
    }

    int size(int axis) {
        return to[axis] - from[axis];
    }

    boolean isEmpty() {
        return size(Lattice.PLANE) <= 0 || size(Lattice.ROW) <= 0 || size(Lattice.COLUMN) <= 0;
    }
}

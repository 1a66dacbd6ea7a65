package dev.posterra.acoustic;

/** A box of the {@link Lattice}, from {@code from} up to {@code to} on each axis. Its columns are whole chunks. */
final class Region {
    /** Dispersion lets the grid's short waves outrun the true front by up to this factor. */
    private static final double FRONT_SPEED = 1.15;

    /** Cells for the source's own width, and for the exponential tail ahead of the front. */
    private static final int MARGIN = 9;

    final int[] from = new int[3];
    final int[] to = new int[3];
    private final boolean[] atNearEnd = new boolean[3];
    private final boolean[] atFarEnd = new boolean[3];

    /** Becomes the cells that a wave can have reached, {@code elapsed} seconds after it left {@code source}. */
    void reach(Lattice lattice, Location source, double elapsed) {
        double distance = FRONT_SPEED * lattice.medium.maxVelocity() * Math.max(0, elapsed);
        for (int axis = 0; axis < 3; axis++) {
            double centre = lattice.position(source, axis);
            double cells = distance / lattice.span(axis).spacing() + MARGIN;
            from[axis] = (int) Math.max(0, centre - cells);
            to[axis] = (int) Math.min(lattice.span(axis).count(), centre + cells + 2);
            // An absorbing layer is stable only as a whole.
            int layer = axis == Lattice.COLUMN ? ColumnLayer.WIDTH : lattice.thickness + lattice.radius;
            atNearEnd[axis] = from[axis] < layer;
            atFarEnd[axis] = to[axis] > lattice.span(axis).count() - layer;
            if (atNearEnd[axis]) {
                from[axis] = 0;
            }
            if (atFarEnd[axis]) {
                to[axis] = lattice.span(axis).count();
            }
        }
        from[Lattice.COLUMN] -= from[Lattice.COLUMN] % Lattice.CHUNK;
        to[Lattice.COLUMN] = Lattice.wholeChunks(to[Lattice.COLUMN]);
        // One long loop over whole rows beats many short ones.
        if (2 * size(Lattice.COLUMN) > lattice.rowPitch) {
            from[Lattice.COLUMN] = 0;
            to[Lattice.COLUMN] = lattice.rowPitch;
            atNearEnd[Lattice.COLUMN] = true;
            atFarEnd[Lattice.COLUMN] = true;
        }
    }

    /** Becomes some rows of one plane of another region. */
    void slice(Region whole, int plane, int firstRow, int rows) {
        from[Lattice.PLANE] = plane;
        to[Lattice.PLANE] = plane + 1;
        from[Lattice.ROW] = firstRow;
        to[Lattice.ROW] = Math.min(whole.to[Lattice.ROW], firstRow + rows);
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
}

package dev.posterra.acoustic;

/**
 * The layer at one end of the row or plane axis. It lies across the vectors, so one loop walks each line of cells
 * through it with the neighbours in registers.
 */
final class SlabLayer implements AbsorbingLayer {
    final LayerProfile profile;
    /** From cell to cell of a line. */
    final int stride;
    /** ψ and ζ line by line, in the order in which the loops meet them. */
    final float[] memory;

    final int slotsPerLine;
    /** How many cells of a line, counted from the profile's first, the transpose reaches. */
    final int reach;

    // The adjacent lines that the loops work on: where they start in a field and in the memory, and how many they are.
    int cell;
    int slot;
    int lines;

    private final Lattice lattice;
    private final int axis;
    private final WaveLoops loops;

    SlabLayer(Lattice lattice, int axis, boolean far, double step, double highestFrequency, WaveLoops loops) {
        this.lattice = lattice;
        this.axis = axis;
        this.loops = loops;
        profile = new LayerProfile(lattice, axis, far, lattice.thickness + 1, step, highestFrequency);
        stride = lattice.stride(axis);
        slotsPerLine = slotsPerLine(lattice);
        reach = lattice.thickness + (far ? 1 : lattice.radius);
        memory = new float[Math.toIntExact(floats(lattice, axis))];
    }

    static long floats(Lattice lattice, int axis) {
        int across = axis == Lattice.ROW ? Lattice.PLANE : Lattice.ROW;
        return (long) slotsPerLine(lattice) * lattice.rowPitch * lattice.span(across).count();
    }

    private static int slotsPerLine(Lattice lattice) {
        return 2 * (lattice.thickness + 1) + 1;
    }

    @Override
    public void absorb(Region tile, float[] m, float[] p, float[] next, boolean adjoint) {
        // The term adds to the leap, so it waits for the last cell that it reaches.
        if (!tile.holds(axis, profile.first + reach - 1) || !tile.touchesEnd(axis, profile.far)) {
            return;
        }
        int across = axis == Lattice.ROW ? Lattice.PLANE : Lattice.ROW;
        int column = tile.from[Lattice.COLUMN];
        lines = tile.size(Lattice.COLUMN);
        for (int k = tile.from[across]; k < tile.to[across]; k++) {
            cell = axis == Lattice.ROW ? lattice.index(k, profile.first, column) : lattice.index(profile.first, k, column);
            slot = (k * lattice.rowPitch + column) * slotsPerLine;
            if (adjoint) {
                loops.stretchLinesAdjoint(this, m, p, next);
            } else {
                loops.stretchLines(this, m, p, next);
            }
        }
    }

    @Override
    public float[] memory() {
        return memory;
    }
}

package dev.posterra.acoustic;

/**
 * The layer at one end of the row or plane axis. It lies across the vectors, so one loop walks each line of cells
 * outwards through it, from the last undamped cell, with the neighbours in registers.
 */
final class Slab implements AbsorbingLayer {
    final LayerProfile profile;
    /** From cell to cell of a walk. */
    final int stride;
    /** The cells of a walk, each with the face after it. */
    final int length;

    // The adjacent lines that the loops work on: where they start in a field and among the filters, and their number.
    int cell;
    int slot;
    int lines;

    private final Lattice lattice;
    private final int axis;
    private final int start;
    private final int lastReached;
    private final int firstSlot;
    private final LayerLoops loops;

    /** {@code firstSlot} is where its filters start among the field's. */
    Slab(Lattice lattice, int axis, boolean far, int firstSlot, LayerProfile profile, LayerLoops loops) {
        this.lattice = lattice;
        this.axis = axis;
        this.firstSlot = firstSlot;
        this.profile = profile;
        this.loops = loops;
        Span span = lattice.span(axis);
        length = span.thickness() + 1;
        stride = far ? lattice.stride(axis) : -lattice.stride(axis);
        start = far ? span.count() - length : span.thickness();
        lastReached = far ? span.count() - 1 : start + lattice.radius - 1;
    }

    static LayerProfile profile(Lattice lattice, int axis, double step, double frequency) {
        return new LayerProfile(lattice, axis, lattice.layerReach(axis), cell -> cell, step, frequency);
    }

    /** ψ and ζ line by line, in the order in which the loops meet them. */
    static long filterLength(Lattice lattice, int axis) {
        int lines = lattice.span(across(axis)).count();
        return 2L * (lattice.span(axis).thickness() + 1) * lattice.rowPitch * lines;
    }

    private static int across(int axis) {
        return axis == Lattice.ROW ? Lattice.PLANE : Lattice.ROW;
    }

    @Override
    public void absorb(Region tile, FieldMemory field, boolean adjoint) {
        // The term adds to the leap, so it waits for the last cell that it reaches.
        if (!tile.holds(axis, lastReached) || !tile.touchesEnd(axis, stride > 0)) {
            return;
        }
        int across = across(axis);
        int column = tile.from[Lattice.COLUMN];
        int width = tile.size(Lattice.COLUMN);
        int together = width == lattice.rowPitch ? tile.size(across) : 1;
        lines = together * width;
        for (int k = tile.from[across]; k < tile.to[across]; k += together) {
            cell = axis == Lattice.ROW ? lattice.index(k, start, column) : lattice.index(start, k, column);
            slot = field.filters + firstSlot + 2 * length * (k * lattice.rowPitch + column);
            if (adjoint) {
                loops.stretchLinesAdjoint(this, field);
            } else {
                loops.stretchLines(this, field);
            }
        }
    }
}

package dev.posterra.acoustic;

/** The layer at one end of the rows. It lies along the vectors, so its loops find their neighbours in memory. */
final class ColumnLayer implements AbsorbingLayer {
    /** Covers the layer and the cells that it reaches. */
    static final int WIDTH = Lattice.CHUNK;

    /** The zeros before each row of ψ, ζ and flux. */
    static final int GUARD = Laplacian.MAX_RADIUS;

    static final int PITCH = WIDTH + GUARD;

    final LayerProfile profile;
    final int cellPitch;
    /** ψ, and {@link #toZeta} further on, ζ. */
    final float[] memory;

    final int toZeta;
    /** Passes one tile's values from loop to loop. */
    final float[] flux;

    // The rows that the loops work on: where they start in a field and in the memory, and how many they are.
    int cell;
    int slot;
    int rows;

    private final Lattice lattice;
    private final WaveLoops loops;

    ColumnLayer(Lattice lattice, boolean far, double step, double highestFrequency, WaveLoops loops) {
        this.lattice = lattice;
        this.loops = loops;
        profile = new LayerProfile(lattice, Lattice.COLUMN, far, WIDTH, step, highestFrequency);
        cellPitch = lattice.rowPitch;
        toZeta = Math.toIntExact(slots(lattice, lattice.span(Lattice.PLANE).count()));
        memory = new float[Math.multiplyExact(2, toZeta)];
        flux = new float[Math.toIntExact(slots(lattice, 1))];
    }

    static double floats(Lattice lattice) {
        return 2.0 * slots(lattice, lattice.span(Lattice.PLANE).count()) + slots(lattice, 1);
    }

    private static long slots(Lattice lattice, long planes) {
        return planes * lattice.span(Lattice.ROW).count() * PITCH + GUARD;
    }

    @Override
    public void absorb(Region tile, float[] m, float[] p, float[] next, boolean adjoint) {
        if (!tile.touchesEnd(Lattice.COLUMN, profile.far)) {
            return;
        }
        int plane = tile.from[Lattice.PLANE];
        int row = tile.from[Lattice.ROW];
        cell = lattice.index(plane, row, profile.first);
        slot = (plane * lattice.span(Lattice.ROW).count() + row) * PITCH + GUARD;
        rows = tile.size(Lattice.ROW);
        if (adjoint) {
            loops.stretchCellsAdjoint(this, p);
            loops.stretchFacesAdjoint(this, p);
            loops.spreadFluxAdjoint(this, m, next);
        } else {
            loops.stretchFaces(this, p);
            loops.stretchCells(this, m, next);
        }
    }

    @Override
    public float[] memory() {
        return memory;
    }
}

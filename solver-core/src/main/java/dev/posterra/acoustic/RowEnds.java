package dev.posterra.acoustic;

/**
 * The layers at both ends of the rows. Each fits in one chunk with its wall and the cells that it reaches. They lie
 * along the vectors, so their loops find their neighbours in memory.
 *
 * <p>ψ, ζ and the flux keep a row's first chunk and then its last. What a loop reads from the chunk next door is either
 * zero or multiplied by zero.
 */
final class RowEnds implements AbsorbingLayer {
    static final int PITCH = 2 * Lattice.CHUNK;

    final LayerProfile profile;
    final int cellPitch;
    /** From ψ to ζ. */
    final int toZeta;

    // What the loops work on: the first row's start in a field and among the filters, and the columns of the profile.
    int cell;
    int slot;
    int rows;
    int firstColumn;
    int endColumn;

    private final Lattice lattice;
    private final LayerLoops loops;

    /** Its filters come first among the field's. */
    RowEnds(Lattice lattice, double step, double frequency, LayerLoops loops) {
        this.lattice = lattice;
        this.loops = loops;
        Span columns = lattice.span(Lattice.COLUMN);
        double centre = (PITCH - 1) / 2.0;
        double undamped = centre - columns.before();
        profile = new LayerProfile(
                lattice, Lattice.COLUMN, PITCH, column -> Math.abs(column - centre) - undamped, step, frequency);
        cellPitch = lattice.rowPitch;
        toZeta = Math.toIntExact(filterLength(lattice) / 2);
    }

    static long filterLength(Lattice lattice) {
        return 2 * slots(lattice, lattice.span(Lattice.PLANE).count());
    }

    /** The flux passes one tile's values from loop to loop. */
    static long fluxLength(Lattice lattice) {
        return slots(lattice, 1);
    }

    /** With a chunk of zeros before the rows and after them. */
    private static long slots(Lattice lattice, long planes) {
        return (planes * lattice.span(Lattice.ROW).count() + 1) * PITCH;
    }

    /** The first row's cell, in a field, at a column of the profile. */
    int cellAt(int column) {
        return cell + (column < Lattice.CHUNK ? column : cellPitch - PITCH + column);
    }

    @Override
    public void absorb(Region tile, FieldMemory field, boolean adjoint) {
        firstColumn = tile.from[Lattice.COLUMN] == 0 ? 0 : Lattice.CHUNK;
        endColumn = tile.to[Lattice.COLUMN] == cellPitch ? PITCH : Lattice.CHUNK;
        int plane = tile.from[Lattice.PLANE];
        int row = tile.from[Lattice.ROW];
        cell = lattice.index(plane, row, 0);
        slot = field.filters
                + Lattice.CHUNK
                + (plane * lattice.span(Lattice.ROW).count() + row) * PITCH;
        rows = tile.size(Lattice.ROW);
        if (adjoint) {
            loops.stretchEndsAdjoint(this, field);
            loops.spreadFluxAdjoint(this, field);
        } else {
            loops.stretchFaces(this, field);
            loops.stretchCells(this, field);
        }
    }
}

package dev.posterra.acoustic;

import dev.posterra.dense.AlignedFloats;
import java.util.Arrays;

/**
 * Everything that a step touches, in one array whose parts all start on a cache line, since loads limit the stencil.
 */
final class FieldMemory {
    final float[] values;

    // Where each part starts.
    int present;
    int other;
    int filters;
    int m;
    int flux;

    private final int fieldLength;
    private final int filterLength;
    private final AlignedFloats memory;
    private final WaveKernel kernel;

    FieldMemory(Lattice lattice, WaveKernel kernel) {
        this.kernel = kernel;
        fieldLength = Math.toIntExact(lattice.length());
        filterLength = Math.toIntExact(filterLength(lattice));
        memory = new AlignedFloats(partsLength(lattice));
        values = memory.values();
    }

    static long length(Lattice lattice) {
        return AlignedFloats.arrayLength(partsLength(lattice));
    }

    private static long partsLength(Lattice lattice) {
        return stateLength(lattice) + lattice.length() + RowEnds.fluxLength(lattice);
    }

    /** Two time levels and the layers' filters: what a checkpoint holds. */
    static long stateLength(Lattice lattice) {
        return 2 * lattice.length() + filterLength(lattice);
    }

    /** ψ and ζ of every cell of every layer. */
    static long filterLength(Lattice lattice) {
        long length = RowEnds.filterLength(lattice);
        for (int axis = lattice.depthAxis; axis < Lattice.COLUMN; axis++) {
            length += (lattice.span(axis).before() > 0 ? 2 : 1) * Slab.filterLength(lattice, axis);
        }
        return length;
    }

    /** Becomes a medium at rest, with these values of m. */
    void reset(float[] medium) {
        present = kernel == WaveKernel.VECTOR ? memory.findOrigin() : 0;
        other = present + fieldLength;
        filters = other + fieldLength;
        m = filters + filterLength;
        flux = m + fieldLength;
        Arrays.fill(values, 0);
        System.arraycopy(medium, 0, values, m, fieldLength);
    }

    void swapLevels() {
        int next = other;
        other = present;
        present = next;
    }

    void save(float[] state) {
        System.arraycopy(values, present, state, 0, fieldLength);
        System.arraycopy(values, other, state, fieldLength, fieldLength);
        System.arraycopy(values, filters, state, 2 * fieldLength, filterLength);
    }

    void restore(float[] state) {
        System.arraycopy(state, 0, values, present, fieldLength);
        System.arraycopy(state, fieldLength, values, other, fieldLength);
        System.arraycopy(state, 2 * fieldLength, values, filters, filterLength);
    }
}

package dev.posterra.acoustic;

import java.util.Arrays;

/**
 * Everything that a step touches, in one array whose parts all start on a cache line. A vector that straddles two lines
 * costs two loads, and loads limit the stencil.
 *
 * <p>Java neither aligns an array nor tells its address, and the collector may move it. So each solve times a few stores
 * at every shift and takes the quickest. The shift changes no result.
 */
final class FieldMemory {
    private static final int PROBE_LENGTH = 2048;
    private static final int PROBE_ROUNDS = 3;
    private static final int PROBE_PASSES = 4;

    final float[] values;

    // Where each part starts.
    int present;
    int other;
    int filters;
    int m;
    int flux;

    private final int fieldLength;
    private final int filterLength;
    private final WaveLoops loops;

    FieldMemory(Lattice lattice, WaveLoops loops) {
        this.loops = loops;
        fieldLength = Math.toIntExact(lattice.length());
        filterLength = Math.toIntExact(filterLength(lattice));
        values = new float[Math.toIntExact(length(lattice))];
    }

    static long length(Lattice lattice) {
        long parts = stateLength(lattice) + lattice.length() + RowEnds.fluxLength(lattice);
        return Math.max(PROBE_LENGTH, parts) + Lattice.CHUNK;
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
        present = quickestShift();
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

    private int quickestShift() {
        Arrays.fill(values, 0, PROBE_LENGTH + Lattice.CHUNK, 0);
        int quickest = 0;
        long least = Long.MAX_VALUE;
        for (int trial = 0; trial < PROBE_ROUNDS * Lattice.CHUNK; trial++) {
            int shift = trial % Lattice.CHUNK;
            long start = System.nanoTime();
            for (int pass = 0; pass < PROBE_PASSES; pass++) {
                loops.negate(values, shift, shift, PROBE_LENGTH);
            }
            long elapsed = System.nanoTime() - start;
            if (elapsed < least) {
                least = elapsed;
                quickest = shift;
            }
        }
        return quickest;
    }
}

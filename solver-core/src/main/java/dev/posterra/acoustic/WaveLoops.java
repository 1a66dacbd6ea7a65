package dev.posterra.acoustic;

/**
 * The inner loops of the solver. Lengths are multiples of {@link Lattice#CHUNK}, m is (c / V)², and a layer's loops run
 * over its selected rows or lines in the notation of {@link AbsorbingLayer}.
 */
interface WaveLoops {
    /**
     * Adding and subtracting this rounds a value to a multiple of 2⁻⁵⁴. Java cannot flush denormals, which would fill
     * the quiet parts of a field. Sources are scaled to order one, and even a product of two such values is normal.
     */
    float FLUSH = 0x1p-30f;

    /** other ← 2 p − other + m ∇²p. */
    void leap(Laplacian laplacian, float[] m, float[] p, float[] other, int from, int to);

    /** ψ filters F, and flux ← F + ψ. */
    void stretchFaces(ColumnLayer layer, float[] p);

    /** ζ filters δ flux, and next gains m (δψ + ζ). */
    void stretchCells(ColumnLayer layer, float[] m, float[] next);

    /** The first loop of the transpose: ζ filters p. */
    void stretchCellsAdjoint(ColumnLayer layer, float[] p);

    /** ψ filters δ(p + ζ), and flux ← δζ + ψ. */
    void stretchFacesAdjoint(ColumnLayer layer, float[] p);

    /** next gains m times the high-order difference of flux. */
    void spreadFluxAdjoint(ColumnLayer layer, float[] m, float[] next);

    /** {@link #stretchFaces} and {@link #stretchCells} in one walk. */
    void stretchLines(SlabLayer layer, float[] m, float[] p, float[] next);

    /** The three loops of the transpose in one walk. */
    void stretchLinesAdjoint(SlabLayer layer, float[] m, float[] p, float[] next);

    /** sum gains a · b. */
    void addProduct(float[] a, float[] b, float[] sum, int from, int to);

    /** The first {@code count} of sum gain {@code factor} times the values from {@code offset} on. */
    void addScaled(float factor, float[] values, int offset, float[] sum, int count);
}

package dev.posterra.acoustic;

/** The inner loops of the layers, over their selected rows or lines, in the notation of {@link AbsorbingLayer}. */
interface LayerLoops {
    /** ψ filters F, and flux ← F + ψ. */
    void stretchFaces(RowEnds ends, FieldMemory field);

    /** ζ filters δ flux, and the next level gains m (δψ + ζ). */
    void stretchCells(RowEnds ends, FieldMemory field);

    /** The transpose begins: ζ filters p, ψ filters δ(p + ζ), and flux ← δζ + ψ. */
    void stretchEndsAdjoint(RowEnds ends, FieldMemory field);

    /** The next level gains m times the high-order difference of flux. */
    void spreadFluxAdjoint(RowEnds ends, FieldMemory field);

    /** {@link #stretchFaces} and {@link #stretchCells} in one walk. */
    void stretchLines(Slab slab, FieldMemory field);

    /** The two loops of the transpose in one walk. */
    void stretchLinesAdjoint(Slab slab, FieldMemory field);
}

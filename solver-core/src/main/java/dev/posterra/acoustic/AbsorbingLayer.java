package dev.posterra.acoustic;

/**
 * A perfectly matched layer: p″ becomes (1/s) (p′/s)′, with s = 1 + d(x) / (α(x) + iω). Waves that meet it within a few
 * degrees of grazing are absorbed poorly.
 *
 * <p>Each 1/s is one plus a recursive filter, y ← decay · y + gain · x. With the flux F of {@link Differences} and δ
 * the difference of neighbours, ψ filters F on the faces between cells, ζ filters δ(F + ψ) in the cells, and the layer
 * adds δψ + ζ to the Laplacian. Stretching the whole high-order flux, not only its two-point part, is what lets eight
 * to twelve cells suffice. In the transpose ζ filters p, ψ filters δ(p + ζ), and the layer adds the flux formula of δζ + ψ.
 */
interface AbsorbingLayer {
    /** Adds m times the layer's term, or its transpose, to the next time level, where {@code tile} completes it. */
    void absorb(Region tile, FieldMemory field, boolean adjoint);
}

package dev.posterra.acoustic;

import java.util.function.DoubleUnaryOperator;

/** The filters of an {@link AbsorbingLayer}, cell by cell. Face i lies after cell i. */
final class LayerProfile {
    /** d at the outer wall, in units of V / h. It grows as a power of the depth into the layer. */
    private static final double WALL_DAMPING = 4.5;

    private static final double POWER = 2.5;

    /** Waves longer than this many cells would reflect from so steep a rise in d, and get less. */
    private static final double SHORT_WAVELENGTH = 10;

    private static final double EASING_POWER = 0.35;
    private static final double MOST_EASING = 0.4;

    /** Along an axis of this many nodes, grazing waves need all of d whatever their length. */
    private static final double LONG_AXIS = 800;

    // α over the wavelet's median angular frequency. It absorbs grazing waves, and falls to absorb the longest too.
    private static final double INNER_SHIFT = 0.3;
    private static final double WALL_SHIFT = 0.09;

    final int radius;
    /** gₖ, scaled as the {@link Laplacian} is. */
    final float[] fluxWeights = new float[Laplacian.MAX_RADIUS];
    /** The same flux as a sum over the 2 · radius − 1 nearest differences of neighbours, padded with zeros. */
    final float[] riseWeights = new float[2 * Laplacian.MAX_RADIUS - 1];

    // Each ends in a zero, for the cell after the last.
    final float[] cellDecay;
    final float[] cellGain;
    final float[] faceDecay;
    final float[] faceGain;

    /** {@code depth} gives a position's distance from the last undamped cell, in cells and positive outwards. */
    LayerProfile(Lattice lattice, int axis, int count, DoubleUnaryOperator depth, double step, double frequency) {
        radius = lattice.radius;
        Span span = lattice.span(axis);
        double courant = lattice.medium.maxVelocity() * step / span.spacing();
        double outer = 0;
        for (int k = radius - 1; k >= 0; k--) {
            double weight = courant * courant * Differences.flux(radius, k + 1);
            outer += weight;
            fluxWeights[k] = (float) weight;
            riseWeights[radius - 1 - k] = (float) outer;
            riseWeights[radius - 1 + k] = (float) outer;
        }
        cellDecay = new float[count + 1];
        cellGain = new float[count + 1];
        faceDecay = new float[count + 1];
        faceGain = new float[count + 1];
        double wavelength = lattice.medium.maxVelocity() / (frequency * span.spacing());
        double least = Math.max(MOST_EASING, Lattice.longestAxis(lattice.medium) / LONG_AXIS);
        double easing = Math.min(1, Math.max(least, StrictMath.pow(SHORT_WAVELENGTH / wavelength, EASING_POWER)));
        double phase = 2 * Math.PI * frequency * step;
        for (int half = 0; half < 2 * count; half++) {
            double cells = depth.applyAsDouble(half / 2.0);
            if (cells > 0 && cells < span.thickness() + 1) {
                double share = cells / span.thickness();
                double shift = phase * (INNER_SHIFT + (WALL_SHIFT - INNER_SHIFT) * Math.min(1, share));
                double damping = easing * WALL_DAMPING * courant * StrictMath.pow(share, POWER);
                double decay = StrictMath.exp(-damping - shift);
                (half % 2 == 0 ? cellDecay : faceDecay)[half / 2] = (float) decay;
                (half % 2 == 0 ? cellGain : faceGain)[half / 2] = (float) (damping / (damping + shift) * (decay - 1));
            }
        }
    }
}

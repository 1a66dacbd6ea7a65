package dev.posterra.acoustic;

/** The filters of an {@link AbsorbingLayer}, by cell from {@link #first} on. Face i lies after cell i. */
final class LayerProfile {
    /** d at the outer wall, in units of V / h. It grows as the cube of the depth into the layer. */
    private static final double WALL_DAMPING = 6;

    /** α over the wavelet's highest angular frequency. Without it a static field would never decay. */
    private static final double SHIFT = 0.02;

    final int radius;
    final int first;
    final int count;
    /** Whether the layer lies after the model. */
    final boolean far;
    /** gₖ, scaled as the {@link Laplacian} is. */
    final float[] fluxWeights = new float[Laplacian.MAX_RADIUS];
    /** The same flux as a sum over the 2 · radius − 1 nearest differences of neighbours, padded with zeros. */
    final float[] riseWeights = new float[2 * Laplacian.MAX_RADIUS - 1];

    // Each ends in a zero, for the cell after the last.
    final float[] cellDecay;
    final float[] cellGain;
    final float[] faceDecay;
    final float[] faceGain;

    /** Covers {@code count} cells from one end of an axis. */
    LayerProfile(Lattice lattice, int axis, boolean far, int count, double step, double highestFrequency) {
        this.far = far;
        this.count = count;
        radius = lattice.radius;
        first = far ? lattice.span(axis).count() - count : 0;
        double courant = lattice.medium.maxVelocity() * step / lattice.span(axis).spacing();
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
        double shift = SHIFT * 2 * Math.PI * highestFrequency * step;
        tabulate(0, lattice.thickness, courant, shift, cellDecay, cellGain);
        tabulate(0.5, lattice.thickness, courant, shift, faceDecay, faceGain);
    }

    private void tabulate(double past, int thickness, double courant, double shift, float[] decays, float[] gains) {
        for (int i = 0; i < count; i++) {
            double share = 1 - (far ? count - 1 - i - past : i + past) / thickness;
            if (share > 0) {
                double damping = WALL_DAMPING * courant * share * share * share;
                double decay = StrictMath.exp(-damping - shift);
                decays[i] = (float) decay;
                gains[i] = (float) (damping / (damping + shift) * (decay - 1));
            }
        }
    }
}

package dev.posterra.acoustic;

/** The weights of (V Δt)² ∇² on a {@link Lattice}, where V is the bound on velocity. */
final class Laplacian {
    static final int MAX_RADIUS = 4;

    final int radius;
    final int firstAxis;
    final int[] strides = new int[3];
    /** By axis, then by distance less one. */
    final float[][] weights = new float[3][MAX_RADIUS];

    final float centre;

    Laplacian(Lattice lattice, double step) {
        radius = lattice.radius;
        firstAxis = lattice.depthAxis;
        double sum = 0;
        for (int axis = firstAxis; axis < 3; axis++) {
            double courant =
                    lattice.medium.maxVelocity() * step / lattice.span(axis).spacing();
            strides[axis] = lattice.stride(axis);
            for (int k = 0; k < radius; k++) {
                weights[axis][k] = (float) (courant * courant * Differences.neighbour(radius, k + 1));
                sum += 2.0 * weights[axis][k];
            }
        }
        // Weights that round to a positive sum would let a uniform field grow.
        float nearest = (float) -sum;
        centre = nearest + sum > 0 ? Math.nextDown(nearest) : nearest;
    }
}

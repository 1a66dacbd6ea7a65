package dev.posterra.traveltime;

/**
 * The discrete eikonal equation that both kernels solve: |D T| = s · |D d|.
 *
 * <p>Along each axis D T = max(T − a, 0) / (2h/3), where a is the smaller {@link #offer} of the two sides. That is
 * the second-order backward difference wherever the wave comes from that side. The usual switch to first order makes
 * T jump as the model changes; this form is continuous, and still causal: a node depends on earlier nodes alone.
 *
 * <p>The source's singularity is factored out on the right: d is the exact distance from the source, so |D d|, which
 * would be 1 without discretisation, carries the same error as |D T|. A uniform medium is then exact, and the error in
 * a smooth one falls as h² ln(1/h). Unlike additive factoring this keeps causality, so the adjoint is one pass back
 * through the nodes.
 */
final class Upwind {
    /** The share of a cell over which an offer is differenced. */
    static final double REACH = 2.0 / 3;

    /** Stands for a node outside the mesh, or one not reached. Finite, so that differences are never NaN. */
    static final double FAR = 1e100;

    private Upwind() {}

    /** What one side offers a node, from the nearer and the farther neighbour on it. */
    static double offer(double near, double far) {
        return near + Math.max(near - far, 0) / 3;
    }

    /** The T that solves (max(T − a, 0) / p)² + (max(T − b, 0) / q)² = 1. */
    static double arrival(double a, double p, double b, double q) {
        if (a + p <= b) {
            return a + p;
        }
        if (b + q <= a) {
            return b + q;
        }
        double norm = p * p + q * q;
        return b + (q * q * (a - b) + p * q * Math.sqrt(norm - (a - b) * (a - b))) / norm;
    }
}

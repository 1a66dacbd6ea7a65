package dev.posterra.traveltime;

/** How node values give the velocity between nodes. */
public enum Interpolation {
    /** Node values are control points of a uniform cubic B-spline, with the edge nodes repeated. */
    BSPLINE,
    /** The velocity passes through the node values and is linear along each axis. */
    BILINEAR;

    /** The weights of nodes −1, 0, 1 and 2 at a fraction {@code u} of the way from node 0 to node 1. */
    double[] weights(double u) {
        double v = 1 - u;
        return switch (this) {
            case BSPLINE ->
                new double[] {v * v * v / 6, (4 - 3 * u * u * (1 + v)) / 6, (4 - 3 * v * v * (1 + u)) / 6, u * u * u / 6
                };
            case BILINEAR -> new double[] {0, v, u, 0};
        };
    }
}

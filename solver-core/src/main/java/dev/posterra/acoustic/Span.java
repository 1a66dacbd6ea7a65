package dev.posterra.acoustic;

/**
 * One axis of the {@link Lattice}: a wall, a layer, the model's nodes, any filling, a layer and a wall.
 *
 * @param wall cells at each end that stay zero
 * @param thickness cells in an absorbing layer
 * @param before cells before the model's first node
 * @param nodes of the model
 * @param count cells in all
 */
record Span(int wall, int thickness, int before, int nodes, int count, double spacing) {
    static final Span FLAT = new Span(0, 0, 0, 1, 1, Double.POSITIVE_INFINITY);

    /** The model's node whose velocity a cell has. */
    int nearestNode(int cell) {
        return Math.max(0, Math.min(nodes - 1, cell - before));
    }
}

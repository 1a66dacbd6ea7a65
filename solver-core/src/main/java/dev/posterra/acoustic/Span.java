package dev.posterra.acoustic;

/**
 * One axis of the {@link Lattice}: a layer, the model's nodes, any filling, and a layer.
 *
 * @param before cells before the model's first node
 * @param nodes of the model
 * @param count cells in all
 */
record Span(int before, int nodes, int count, double spacing) {
    static final Span FLAT = new Span(0, 1, 1, Double.POSITIVE_INFINITY);

    /** The model's node whose velocity a cell has. */
    int nearestNode(int cell) {
        return Math.max(0, Math.min(nodes - 1, cell - before));
    }
}

package dev.posterra.traveltime;

/** The lengths of the shortest paths from one source, which the times are factored by. */
interface Distances {
    /** {@link Upwind#FAR} for a node that is not solved. */
    double toNode(int row, int column);

    double to(Station station);
}

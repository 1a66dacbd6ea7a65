package dev.posterra.traveltime;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** One source and its receivers, laid on the mesh: where the solution starts and how it is read. */
final class Shot {
    /** In cells. Rounding must not treat the two sides of a source on a grid line differently. */
    private static final double ON_NODE = 1e-6;

    final Station source;
    final double row;
    final double column;
    /** The nodes within one cell of the source. Their times are given, not solved for. */
    final int[] startNodes;
    /** The time of each start node from the slowness, along the straight ray. */
    final NodeSum[] startTimes;

    final Receiver[] receivers;

    /**
     * A receiver's time is {@code fromTimes(T) + fromSlowness(s)}: its distance times the bilinear interpolant of T/d,
     * which is smooth where T is not, and which is s at the source itself.
     */
    record Receiver(int datum, double row, double column, double distance, NodeSum fromTimes, NodeSum fromSlowness) {}

    Shot(Mesh mesh, Station source, Map<Integer, Station> receiverByDatum) {
        this.source = source;
        row = mesh.y.position(source.y());
        column = mesh.x.position(source.x());
        Distances distances = mesh.from(source);
        startNodes = Arrays.stream(near(row, mesh.rows))
                .flatMap(i -> Arrays.stream(near(column, mesh.columns)).map(j -> i * mesh.columns + j))
                .toArray();
        startTimes = Arrays.stream(startNodes)
                .mapToObj(node -> straightRay(mesh, distances, node))
                .toArray(NodeSum[]::new);
        receivers = receiverByDatum.entrySet().stream()
                .map(entry -> receiver(mesh, distances, entry.getKey(), entry.getValue()))
                .toArray(Receiver[]::new);
    }

    /** The distance to the farthest receiver. */
    double reach() {
        return Arrays.stream(receivers).mapToDouble(Receiver::distance).max().orElse(0);
    }

    private static int[] near(double position, int count) {
        int first = Math.max(0, (int) Math.ceil(position - 1 - ON_NODE));
        int last = Math.min(count - 1, (int) Math.floor(position + 1 + ON_NODE));
        return IntStream.rangeClosed(first, last).toArray();
    }

    /** Simpson's rule, which is exact for bilinear slowness within a cell. */
    private NodeSum straightRay(Mesh mesh, Distances distances, int node) {
        int nodeRow = node / mesh.columns;
        int nodeColumn = node % mesh.columns;
        double length = distances.toNode(nodeRow, nodeColumn);
        Map<Integer, Double> weights = new HashMap<>();
        for (int half = 0; half <= 2; half++) {
            NodeSum point = mesh.bilinear(row + (nodeRow - row) * half / 2, column + (nodeColumn - column) * half / 2);
            double share = length * (half == 1 ? 4 : 1) / 6;
            for (int k = 0; k < point.nodes().length; k++) {
                weights.merge(point.nodes()[k], share * point.weights()[k], Double::sum);
            }
        }
        return NodeSum.of(weights);
    }

    private static Receiver receiver(Mesh mesh, Distances distances, int datum, Station station) {
        double receiverRow = mesh.y.position(station.y());
        double receiverColumn = mesh.x.position(station.x());
        double distance = distances.to(station);
        NodeSum corners = mesh.bilinear(receiverRow, receiverColumn);
        Map<Integer, Double> fromTimes = new HashMap<>();
        Map<Integer, Double> fromSlowness = new HashMap<>();
        for (int k = 0; k < corners.nodes().length; k++) {
            int node = corners.nodes()[k];
            double toNode = distances.toNode(node / mesh.columns, node % mesh.columns);
            double share = distance * corners.weights()[k];
            if (toNode < ON_NODE * mesh.columnSpacing[node / mesh.columns]) {
                fromSlowness.put(node, share);
            } else {
                fromTimes.put(node, share / toNode);
            }
        }
        return new Receiver(
                datum, receiverRow, receiverColumn, distance, NodeSum.of(fromTimes), NodeSum.of(fromSlowness));
    }
}

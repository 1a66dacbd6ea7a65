package dev.posterra.traveltime;

import java.util.Arrays;
import java.util.Map;

/** A weighted sum of a few mesh nodes' values. */
record NodeSum(int[] nodes, double[] weights) {
    static NodeSum of(Map<Integer, Double> weightByNode) {
        int[] nodes = weightByNode.keySet().stream()
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        return new NodeSum(
                nodes, Arrays.stream(nodes).mapToDouble(weightByNode::get).toArray());
    }

    double apply(double[] values) {
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            sum += weights[k] * values[nodes[k]];
        }
        return sum;
    }

    /** The transpose of {@link #apply}. */
    void spread(double amount, double[] values) {
        for (int k = 0; k < nodes.length; k++) {
            values[nodes[k]] += weights[k] * amount;
        }
    }
}

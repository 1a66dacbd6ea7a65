package dev.posterra.chains;

import java.util.Map;

/** Collects the points of one stretch of warm-up, and makes a {@link Metric} of them. */
interface MetricWindow {
    /** Up to here a metric is dense. */
    int MOST_FOR_DENSE = 64;

    static MetricWindow of(int dimension, int chains, boolean hasGradients) {
        return dimension <= MOST_FOR_DENSE
                ? new DenseWindow(dimension, chains, hasGradients)
                : new LowRankWindow(dimension, hasGradients);
    }

    Map<String, double[]> arrays();

    /** That of the metric that it makes. */
    int rank();

    /** How many independent points give a useful metric. */
    int pointsWanted();

    void add(int chain, double[] theta, double[] gradient);

    /** Sets the metric, unless the points say too little, and starts again. */
    void close(Metric metric);
}

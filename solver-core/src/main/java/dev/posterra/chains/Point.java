package dev.posterra.chains;

import dev.posterra.density.Batch;
import java.util.Map;
import java.util.stream.Stream;

/** A place in unconstrained space, with what the target said of it. */
final class Point {
    final double[] theta;
    /** Empty for a chain that needs none. */
    final double[] gradient;

    private final double[] values = {Double.NaN, Double.NaN};

    Point(int dimension, boolean hasGradient) {
        theta = new double[dimension];
        gradient = new double[hasGradient ? dimension : 0];
    }

    static Point[] array(int count, int dimension, boolean hasGradient) {
        return Stream.generate(() -> new Point(dimension, hasGradient))
                .limit(count)
                .toArray(Point[]::new);
    }

    Map<String, double[]> arrays(String name) {
        return Map.of(name + "/theta", theta, name + "/gradient", gradient, name + "/values", values);
    }

    double logDensity() {
        return values[0];
    }

    double chiSquaredPerDatum() {
        return values[1];
    }

    void set(Point other) {
        System.arraycopy(other.theta, 0, theta, 0, theta.length);
        System.arraycopy(other.gradient, 0, gradient, 0, gradient.length);
        System.arraycopy(other.values, 0, values, 0, values.length);
    }

    void set(Batch batch, int sample) {
        System.arraycopy(batch.point(sample), 0, theta, 0, theta.length);
        if (gradient.length > 0) {
            System.arraycopy(batch.gradient(sample), 0, gradient, 0, gradient.length);
        }
        values[0] = batch.logDensity(sample);
        values[1] = batch.chiSquaredPerDatum(sample);
    }
}

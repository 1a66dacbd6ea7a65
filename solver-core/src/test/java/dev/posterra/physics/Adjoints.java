package dev.posterra.physics;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Checks that any physics should pass. */
public final class Adjoints {
    private Adjoints() {}

    /** The gradient of Σ weights · data. */
    public static double[] gradient(Physics physics, double[] model, double[] weights) {
        Physics.Solver solver = physics.newSolver();
        double[] gradient = new double[model.length];
        for (int part = 0; part < physics.partCount(); part++) {
            solver.predict(part, model, new double[physics.dataCount()]);
            solver.pullBack(
                    Arrays.stream(physics.dataIndices(part))
                            .mapToDouble(i -> weights[i])
                            .toArray(),
                    gradient);
        }
        return gradient;
    }

    /** The central difference of Σ weights · data along a direction. */
    public static double finiteDifference(
            Physics physics, double[] model, double[] weights, double[] direction, double step) {
        return (dot(weights, physics.predict(moved(model, direction, step)))
                        - dot(weights, physics.predict(moved(model, direction, -step))))
                / (2 * step);
    }

    public static double[] moved(double[] from, double[] direction, double step) {
        return IntStream.range(0, from.length)
                .mapToDouble(i -> from[i] + step * direction[i])
                .toArray();
    }

    public static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }

    /** |actual − expected| / |expected|. */
    public static double relativeError(double[] actual, double[] expected) {
        double[] difference = moved(actual, expected, -1);
        return Math.sqrt(dot(difference, difference) / dot(expected, expected));
    }
}

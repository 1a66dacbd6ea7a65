package dev.posterra.dispersion;

import dev.posterra.dispersion.Measurement.Wave;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Roots the slow way, sharing nothing with the solver: the equations of motion are integrated up from the half-space in
 * short steps, and the traction left at the surface is scanned for changes of sign.
 */
record ExhaustiveSearch(Earth earth, Wave wave, double period) {
    /** A scan misses a close pair of roots, so it also looks on both sides of each {@code claimed} one. */
    double[] roots(int trials, double[] claimed) {
        double slowest =
                IntStream.range(0, earth.layers()).mapToDouble(earth::vs).min().orElseThrow() / 2;
        double fastest = earth.vs(earth.layers() - 1) * (1 - 1e-14);
        double[] velocities = DoubleStream.concat(
                        IntStream.rangeClosed(0, trials)
                                .mapToDouble(i -> fastest * Math.pow(slowest / fastest, (double) i / trials)),
                        Arrays.stream(claimed).flatMap(c -> DoubleStream.of(c * (1 - 1e-9), c * (1 + 1e-9))))
                .filter(c -> c <= fastest)
                .sorted()
                .toArray();
        double[] tractions = Arrays.stream(velocities).map(this::traction).toArray();
        return IntStream.range(1, velocities.length)
                .filter(i -> tractions[i - 1] > 0 != tractions[i] > 0)
                .mapToDouble(i -> (velocities[i - 1] + velocities[i]) / 2)
                .toArray();
    }

    /** Depth is in units of 1/k, and traction in units of k times the half-space's rigidity. */
    private double traction(double c) {
        int last = earth.layers() - 1;
        double k = 2 * Math.PI / (period * c);
        double p = Math.sqrt(1 - Math.pow(c / earth.vp(last), 2));
        double s = Math.sqrt(1 - Math.pow(c / earth.vs(last), 2));
        double[][] solutions = wave == Wave.LOVE
                ? new double[][] {{1, -s}}
                : new double[][] {{1, -p, -2 * p, 1 + s * s}, {-s, 1, 1 + s * s, -2 * s}};
        double unit = earth.density(last) * earth.vs(last) * earth.vs(last);
        for (int i = last - 1; i >= 0; i--) {
            int steps = (int) Math.ceil(k * earth.thickness(i) * Math.max(1, c / earth.vs(i)));
            double[][] propagator = exponential(system(i, c, unit), -k * earth.thickness(i) / steps);
            for (int step = 0; step < steps; step++) {
                solutions = multiply(solutions, propagator);
                orthonormalise(solutions);
            }
        }
        double[] a = solutions[0];
        if (wave == Wave.LOVE) {
            return a[1];
        }
        double[] b = solutions[1];
        double dry = a[2] * b[3] - a[3] * b[2];
        Water water = earth.water;
        if (water == null) {
            return dry;
        }
        double square = 1 - Math.pow(c / water.velocity(), 2);
        double nu = Math.sqrt(Math.abs(square));
        double phase = nu * k * water.depth();
        double load = water.density() * c * c / (unit * nu) * (a[2] * b[1] - a[1] * b[2]);
        return square > 0 ? dry + load * Math.tanh(phase) : dry * Math.cos(phase) + load * Math.sin(phase);
    }

    /** The matrix of y′ = y M, for the row y of displacements and then tractions. */
    private double[][] system(int layer, double c, double unit) {
        double rho = earth.density(layer) / unit;
        double mu = rho * earth.vs(layer) * earth.vs(layer);
        double inertia = rho * c * c;
        if (wave == Wave.LOVE) {
            return new double[][] {{0, mu - inertia}, {1 / mu, 0}};
        }
        double modulus = rho * earth.vp(layer) * earth.vp(layer);
        double share = 1 - 2 * mu / modulus;
        return new double[][] {
            {0, share, modulus * (1 - share * share) - inertia, 0},
            {-1, 0, 0, -inertia},
            {1 / mu, 0, 0, 1},
            {0, 1 / modulus, -share, 0}
        };
    }

    private static double[][] exponential(double[][] matrix, double step) {
        double[][] sum = new double[matrix.length][matrix.length];
        for (int order = 18; order > 0; order--) {
            sum = multiply(sum, matrix);
            for (int i = 0; i < sum.length; i++) {
                for (int j = 0; j < sum.length; j++) {
                    sum[i][j] = sum[i][j] * step / order + (i == j ? 1 : 0);
                }
            }
        }
        return sum;
    }

    private static double[][] multiply(double[][] left, double[][] right) {
        double[][] product = new double[left.length][];
        for (int i = 0; i < left.length; i++) {
            product[i] = new double[right.length];
            for (int j = 0; j < right.length; j++) {
                addScaled(product[i], left[i][j], right[j]);
            }
        }
        return product;
    }

    /** Keeps the solutions apart without changing the sign of any determinant. */
    private static void orthonormalise(double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            if (i > 0) {
                addScaled(rows[i], -dot(rows[i], rows[0]), rows[0]);
            }
            addScaled(rows[i], 1 / Math.sqrt(dot(rows[i], rows[i])) - 1, rows[i]);
        }
    }

    private static void addScaled(double[] sum, double scale, double[] row) {
        for (int j = 0; j < sum.length; j++) {
            sum[j] += scale * row[j];
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}

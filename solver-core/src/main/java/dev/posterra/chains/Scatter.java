package dev.posterra.chains;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** Running means of groups of points, and their scatter about those, by Welford's rule. */
final class Scatter {
    private final int dimension;
    private final boolean full;
    private final double[] counts;
    private final double[] means;
    private final double[] sums;
    private final double[] deviation;

    /** Unless {@code full}, only the variances are kept. */
    Scatter(int dimension, int groups, boolean full) {
        this.dimension = dimension;
        this.full = full;
        counts = new double[groups];
        means = new double[groups * dimension];
        sums = new double[full ? dimension * dimension : dimension];
        deviation = new double[dimension];
    }

    Map<String, double[]> arrays(String name) {
        return Map.of(name + "Counts", counts, name + "Means", means, name + "Scatter", sums);
    }

    void add(int group, double[] x) {
        double share = 1 / ++counts[group];
        for (int i = 0; i < dimension; i++) {
            deviation[i] = x[i] - means[group * dimension + i];
            means[group * dimension + i] += share * deviation[i];
        }
        for (int i = 0; i < dimension; i++) {
            double weighted = (1 - share) * deviation[i];
            if (full) {
                for (int j = 0; j < dimension; j++) {
                    sums[i * dimension + j] += weighted * deviation[j];
                }
            } else {
                sums[i] += weighted * deviation[i];
            }
        }
    }

    double degreesOfFreedom() {
        return Arrays.stream(counts).map(count -> Math.max(0, count - 1)).sum();
    }

    double[] variances() {
        double freedom = degreesOfFreedom();
        return IntStream.range(0, dimension)
                .mapToDouble(i -> sums[full ? i * dimension + i : i] / freedom)
                .toArray();
    }

    /** The covariance of x · scales, drawn towards its own diagonal by the share {@code shrinkage}. */
    RealMatrix covariance(double[] scales, double shrinkage) {
        double freedom = degreesOfFreedom();
        RealMatrix covariance = MatrixUtils.createRealMatrix(dimension, dimension);
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                covariance.setEntry(
                        i, j, sums[i * dimension + j] * scales[i] * scales[j] / freedom * (i == j ? 1 : 1 - shrinkage));
            }
        }
        return covariance;
    }

    void clear() {
        Arrays.fill(counts, 0);
        Arrays.fill(means, 0);
        Arrays.fill(sums, 0);
    }

    static boolean areUsable(double[] variances) {
        return Arrays.stream(variances).allMatch(variance -> variance > 1e-100 && variance < 1e100);
    }
}

package dev.posterra.chains;

import dev.posterra.dense.Dense;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;

/**
 * D is the points' spread, and U the directions in which the gradients vary most. Since E[g gᵀ] is the mean curvature,
 * those are the directions that the data constrain, and that would set the step size. Directions that are wider than
 * the marginal spreads suggest are left as they are, and mix slowly. Without gradients there is only D.
 */
final class LowRankWindow implements MetricWindow {
    private static final int MOST_RANK = 128;
    private static final int POINTS_PER_DIRECTION = 6;
    /** Bounds the gradients that a checkpoint holds. */
    private static final int MOST_VALUES = 1 << 22;

    private static final int POWER_ITERATIONS = 3;

    private final int dimension;
    private final int rank;
    private final Scatter points;
    /** The latest gradients, round and round. */
    private final double[] gradients;

    private final double[] added = {0};

    LowRankWindow(int dimension, boolean hasGradients) {
        this.dimension = dimension;
        rank = hasGradients ? rankFor(dimension) : 0;
        points = new Scatter(dimension, 1, false);
        gradients = new double[POINTS_PER_DIRECTION * rank * dimension];
    }

    private static int rankFor(int dimension) {
        return Math.min(Math.min(MOST_RANK, dimension - 1), MOST_VALUES / POINTS_PER_DIRECTION / dimension);
    }

    /** In its gradients and its metric's directions. */
    static double values(int dimension) {
        return (POINTS_PER_DIRECTION + 1.0) * rankFor(dimension) * dimension;
    }

    @Override
    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(points.arrays("windowPoint"));
        arrays.put("windowGradients", gradients);
        arrays.put("windowGradientCount", added);
        return arrays;
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int pointsWanted() {
        return Math.max(32, POINTS_PER_DIRECTION * rank);
    }

    @Override
    public void add(int chain, double[] theta, double[] gradient) {
        points.add(0, theta);
        if (rank > 0) {
            System.arraycopy(
                    gradient,
                    0,
                    gradients,
                    (int) ((long) added[0]++ % ((long) POINTS_PER_DIRECTION * rank)) * dimension,
                    dimension);
        }
    }

    /** The gradients stay until later ones replace them, since one window may have too few. */
    @Override
    public void close(Metric metric) {
        double[] variances = points.variances();
        points.clear();
        if (!Scatter.areUsable(variances)) {
            return;
        }
        double[] scales = Arrays.stream(variances).map(Math::sqrt).toArray();
        double[] directions = new double[rank * dimension];
        double[] stretches = new double[rank];
        Arrays.fill(stretches, 1);
        int count = (int) Math.min(added[0], POINTS_PER_DIRECTION * rank);
        if (count >= 2) {
            double[] scaled = new double[count * dimension];
            Arrays.setAll(scaled, i -> gradients[i] * scales[i % dimension]);
            findStiffest(scaled, count, Math.min(rank, count / 2), directions, stretches);
        }
        metric.set(scales, directions, stretches);
    }

    /** Subspace iteration on GᵀG, for G with a gradient in each row. */
    private void findStiffest(double[] g, int count, int wanted, double[] directions, double[] stretches) {
        double[] basis = new double[wanted * dimension];
        double[] transposed = new double[basis.length];
        double[] projected = new double[count * wanted];
        new RandomStream(0, RandomStream.Purpose.FITTING).fillNormal(0, 0, projected);
        for (int round = 0; round < POWER_ITERATIONS; round++) {
            Arrays.fill(basis, 0);
            Dense.addTransposedProduct(wanted, dimension, count, 1, projected, 0, g, 0, basis, 0);
            orthonormalise(basis, wanted);
            Dense.transpose(wanted, dimension, basis, 0, transposed, 0);
            Arrays.fill(projected, 0);
            Dense.addProduct(count, wanted, dimension, 1, g, 0, transposed, 0, projected, 0);
        }
        double[] small = new double[wanted * wanted];
        Dense.addTransposedProduct(wanted, wanted, count, 1.0 / count, projected, 0, projected, 0, small, 0);
        Spectrum spectrum = Spectrum.of(MatrixUtils.createRealMatrix(IntStream.range(0, wanted)
                .mapToObj(row -> Arrays.copyOfRange(small, row * wanted, (row + 1) * wanted))
                .toArray(double[][]::new)));
        Dense.addProduct(wanted, dimension, wanted, 1, spectrum.flatVectors(), 0, basis, 0, directions, 0);

        // The curvature of all other directions. A marginal spread is never below the conditional one, so it is at
        // least 1.
        double rest = Math.max(
                1,
                (Dense.dot(g, g) / count - Arrays.stream(spectrum.values()).sum())
                        / (dimension - wanted)
                        / (1 - (double) wanted / count));
        for (int k = 0; k < wanted; k++) {
            // Chance adds about d/n of the rest to each large eigenvalue of n points.
            stretches[k] = 1 / Math.sqrt(Math.max(1, spectrum.values()[k] / rest - (double) dimension / count));
        }
    }

    /** Gram-Schmidt. A row that the earlier ones span becomes zero. */
    private void orthonormalise(double[] rows, int count) {
        for (int row = 0; row < count; row++) {
            int at = row * dimension;
            double before = Dense.dot(dimension, rows, at, rows, at);
            for (int earlier = 0; earlier < at; earlier += dimension) {
                double overlap = Dense.dot(dimension, rows, at, rows, earlier);
                for (int i = 0; i < dimension; i++) {
                    rows[at + i] -= overlap * rows[earlier + i];
                }
            }
            double after = Dense.dot(dimension, rows, at, rows, at);
            double scale = after > 1e-20 * before ? 1 / Math.sqrt(after) : 0;
            for (int i = 0; i < dimension; i++) {
                rows[at + i] *= scale;
            }
        }
    }
}

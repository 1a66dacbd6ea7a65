package dev.posterra.chains;

import dev.posterra.dense.Dense;
import java.util.Arrays;
import java.util.Map;

/**
 * The map θ = B z under which the posterior is about as wide as a standard normal in every direction:
 *
 * <pre>  B = D (I + Uᵀ diag(s − 1) U),</pre>
 *
 * with D diagonal, and the rows of U orthonormal directions that are stretched by s. With as many rows as parameters
 * it is a dense metric. Not safe for concurrent use.
 */
final class Metric {
    private final int dimension;
    private final int rank;
    private final double[] scales;
    private final double[] directions;
    private final double[] stretches;
    /** Uᵀ, so that both products run along rows. It is made again after a change, and after a resume. */
    private final double[] transposed;

    private final double[] along;
    private boolean isTransposed;

    Metric(int dimension, int rank) {
        this.dimension = dimension;
        this.rank = rank;
        scales = new double[dimension];
        directions = new double[rank * dimension];
        stretches = new double[rank];
        transposed = new double[directions.length];
        along = new double[rank];
        Arrays.fill(scales, 1);
        Arrays.fill(stretches, 1);
    }

    Map<String, double[]> arrays() {
        return Map.of("metricScales", scales, "metricDirections", directions, "metricStretches", stretches);
    }

    void set(double[] scales, double[] directions, double[] stretches) {
        System.arraycopy(scales, 0, this.scales, 0, dimension);
        System.arraycopy(directions, 0, this.directions, 0, this.directions.length);
        System.arraycopy(stretches, 0, this.stretches, 0, rank);
        isTransposed = false;
    }

    /** to = from + size · B z. */
    void move(double[] from, double size, double[] z, double[] to, double[] scratch) {
        System.arraycopy(z, 0, scratch, 0, dimension);
        stretch(scratch);
        for (int i = 0; i < dimension; i++) {
            to[i] = from[i] + size * scales[i] * scratch[i];
        }
    }

    /** byZ = Bᵀ byTheta. */
    void pullBack(double[] byTheta, double[] byZ) {
        for (int i = 0; i < dimension; i++) {
            byZ[i] = scales[i] * byTheta[i];
        }
        stretch(byZ);
    }

    private void stretch(double[] x) {
        if (!isTransposed) {
            Dense.transpose(rank, dimension, directions, 0, transposed, 0);
            isTransposed = true;
        }
        Arrays.fill(along, 0);
        Dense.addProduct(1, rank, dimension, 1, x, 0, transposed, 0, along, 0);
        for (int k = 0; k < rank; k++) {
            along[k] *= stretches[k] - 1;
        }
        Dense.addProduct(1, dimension, rank, 1, along, 0, directions, 0, x, 0);
    }
}

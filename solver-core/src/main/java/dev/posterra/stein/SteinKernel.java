package dev.posterra.stein;

import dev.posterra.dense.Dense;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import org.hipparchus.util.KthSelector;

/**
 * kᵢⱼ = exp(−|S⁻¹(θᵢ − θⱼ)|² / h) between n particles, and the direction in which it moves them,
 *
 * <pre>  φᵢ = S² Σⱼ (kᵢⱼ ∇ ln p(θⱼ) + ∇ⱼ kᵢⱼ) = Σⱼ kᵢⱼ (S² ∇ ln p(θⱼ) + 2 (θᵢ − θⱼ) / h).</pre>
 *
 * This is equation 16 of Zhang, Lomas, Zhou, Zheng and Curtis (2023) in the coordinates S⁻¹θ, with S diagonal. Its 1/n
 * is left to the step size. In high dimension all distances are alike, so the kernel tells little of who is near whom.
 */
final class SteinKernel {
    /** Added to the diagonal for the Cholesky factor, since particles that nearly meet make the kernel singular. */
    private static final double JITTER = 1e-8;

    private final int size;
    private final int dimension;
    private final double[] squaredDistances;
    private final double[] matrix;
    private final double[] rows;

    SteinKernel(int size, int dimension) {
        this.size = size;
        this.dimension = dimension;
        squaredDistances = new double[size * (size - 1) / 2];
        matrix = new double[size * size];
        rows = new double[Math.multiplyExact(size, dimension)];
    }

    /** Finds the distances between the particles, in units of the diagonal {@code scales} of S. */
    void measure(double[] positions, double[] scales) {
        double[] squares = new double[size];
        for (int p = 0, pair = 0; p < size; p++) {
            int at = p * dimension;
            // From the first particle, so that the squares below do not cancel in a narrow swarm far from the origin.
            for (int i = 0; i < dimension; i++) {
                rows[at + i] = (positions[at + i] - positions[i]) / scales[i];
            }
            squares[p] = Dense.dot(dimension, rows, at, rows, at);
            for (int q = 0; q < p; q++) {
                double product = Dense.dot(dimension, rows, at, rows, q * dimension);
                squaredDistances[pair++] = Math.max(0, squares[p] + squares[q] - 2 * product);
            }
        }
    }

    /** The median rule, h = median² / ln n, by which all the others together weigh about as much as a particle itself. */
    double medianBandwidth() {
        return median(squaredDistances) / Math.log(size);
    }

    static double median(double[] values) {
        return new KthSelector().select(values.clone(), null, values.length / 2);
    }

    /** Forms the kernel from the distances last measured, times {@code coupling} off the diagonal, and writes φ. */
    void direction(
            double[] positions, double[] gradients, double[] scales, double bandwidth, double coupling, double[] out) {
        for (int p = 0, pair = 0; p < size; p++) {
            for (int q = 0; q < p; q++) {
                matrix[p * size + q] = coupling * Math.exp(-squaredDistances[pair++] / bandwidth);
                matrix[q * size + p] = matrix[p * size + q];
            }
            matrix[p * size + p] = 1;
        }
        for (int p = 0; p < size; p++) {
            double total = 0;
            for (int q = 0; q < size; q++) {
                total += matrix[p * size + q];
            }
            for (int i = 0, at = p * dimension; i < dimension; i++, at++) {
                double repulsion = 2 / bandwidth * (positions[at] - positions[i]);
                rows[at] = scales[i] * scales[i] * gradients[at] - repulsion;
                out[at] = total * repulsion;
            }
        }
        Dense.addProduct(size, dimension, size, 1, matrix, 0, rows, 0, out, 0);
    }

    /** Writes noise of covariance k ⊗ S², for the kernel last formed. Returns false if that has no Cholesky factor. */
    boolean noise(RandomStream random, long iteration, double[] scales, double[] out) {
        double[] factor = matrix.clone();
        for (int p = 0; p < size; p++) {
            factor[p * size + p] += JITTER;
            random.at(iteration, p);
            for (int i = 0; i < dimension; i++) {
                rows[p * dimension + i] = scales[i] * random.nextNormal();
            }
        }
        if (!Dense.cholesky(size, factor)) {
            return false;
        }
        Arrays.fill(out, 0);
        Dense.addProduct(size, dimension, size, 1, factor, 0, rows, 0, out, 0);
        return true;
    }

    /** aᵀ S⁻² b for one particle's rows. */
    static double scaledProduct(double[] a, double[] b, int particle, double[] scales) {
        double sum = 0;
        for (int i = 0, at = particle * scales.length; i < scales.length; i++, at++) {
            sum += a[at] * b[at] / (scales[i] * scales[i]);
        }
        return sum;
    }
}

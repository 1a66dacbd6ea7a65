package dev.posterra.dense;

import dev.ludovic.netlib.blas.BLAS;
import dev.ludovic.netlib.blas.JavaBLAS;
import java.util.Arrays;

/**
 * Products of row-major matrices in flat arrays, through BLAS.
 *
 * <p>All are built on the untransposed dgemv, which works lane by lane. The library's dgemm, ddot and transposed dgemv
 * add across the lanes of a vector, in an order that changes when the JIT compiles them, and a native BLAS may split
 * sums over threads. Either would cost a resumed run its bits.
 */
public final class Dense {
    private static final BLAS KERNELS = load();
    /** So many entries of B stay in the second-level cache while every row of A passes over them. */
    private static final int PANEL_ENTRIES = 32_768;

    private Dense() {}

    private static BLAS load() {
        System.getProperties().putIfAbsent(BLAS.ALLOW_NATIVE_BLAS, "false");
        return JavaBLAS.getInstance();
    }

    /** C (m × n) += α A (m × k) B (k × n). */
    public static void addProduct(
            int m, int n, int k, double alpha, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        addRows(m, n, k, alpha, a, aAt, k, 1, b, bAt, c, cAt);
    }

    /** C (m × n) += α Aᵀ B, where A is k × m and B is k × n. */
    public static void addTransposedProduct(
            int m, int n, int k, double alpha, double[] a, int aAt, double[] b, int bAt, double[] c, int cAt) {
        addRows(m, n, k, alpha, a, aAt, 1, m, b, bAt, c, cAt);
    }

    private static void addRows(
            int m,
            int n,
            int k,
            double alpha,
            double[] a,
            int aAt,
            int rowStride,
            int innerStride,
            double[] b,
            int bAt,
            double[] c,
            int cAt) {
        if (n == 0) {
            return;
        }
        int panel = Math.max(4, PANEL_ENTRIES / n / 4 * 4);
        // The vector kernel needs its factors side by side.
        double[] gathered = innerStride == 1 ? a : new double[Math.min(panel, k)];
        for (int first = 0; first < k; first += panel) {
            int depth = Math.min(panel, k - first);
            for (int row = 0; row < m; row++) {
                int start = aAt + row * rowStride + first * innerStride;
                for (int i = 0; innerStride != 1 && i < depth; i++) {
                    gathered[i] = a[start + i * innerStride];
                }
                KERNELS.dgemv(
                        "N",
                        n,
                        depth,
                        alpha,
                        b,
                        bAt + first * n,
                        n,
                        gathered,
                        innerStride == 1 ? start : 0,
                        1,
                        1,
                        c,
                        cAt + row * n,
                        1);
            }
        }
    }

    /** Writes the transpose of A (rows × columns). */
    public static void transpose(int rows, int columns, double[] a, int aAt, double[] out, int outAt) {
        for (int row = 0; row < rows; row++) {
            for (int column = 0; column < columns; column++) {
                out[outAt + column * rows + row] = a[aAt + row * columns + column];
            }
        }
    }

    public static double dot(double[] a, double[] b) {
        return dot(a.length, a, 0, b, 0);
    }

    /** Four sums, so that it is not bound by the latency of addition. */
    public static double dot(int n, double[] a, int aAt, double[] b, int bAt) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < n; i += 4) {
            first += a[aAt + i] * b[bAt + i];
            second += a[aAt + i + 1] * b[bAt + i + 1];
            third += a[aAt + i + 2] * b[bAt + i + 2];
            fourth += a[aAt + i + 3] * b[bAt + i + 3];
        }
        for (; i < n; i++) {
            first += a[aAt + i] * b[bAt + i];
        }
        return (first + second) + (third + fourth);
    }

    /** Replaces a symmetric n × n matrix by its lower Cholesky factor. Returns false if it is not positive definite. */
    public static boolean cholesky(int n, double[] a) {
        for (int row = 0; row < n; row++) {
            for (int column = 0; column <= row; column++) {
                double rest = a[row * n + column] - dot(column, a, row * n, a, column * n);
                if (column == row && !(rest > 0)) {
                    return false;
                }
                a[row * n + column] = column == row ? Math.sqrt(rest) : rest / a[column * n + column];
            }
            Arrays.fill(a, row * n + row + 1, (row + 1) * n, 0);
        }
        return true;
    }
}

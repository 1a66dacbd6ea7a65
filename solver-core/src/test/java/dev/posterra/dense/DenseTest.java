package dev.posterra.dense;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DenseTest {
    private final Random random = new Random(1);

    private static RealMatrix matrix(int rows, int columns, double[] flat, int start) {
        RealMatrix matrix = MatrixUtils.createRealMatrix(rows, columns);
        for (int i = 0; i < rows * columns; i++) {
            matrix.setEntry(i / columns, i % columns, flat[start + i]);
        }
        return matrix;
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 1", "3, 17, 5", "9, 1, 7", "1, 13, 1", "2, 4001, 23"})
    void productsMatchAnotherLibrary(int m, int n, int k) {
        double[] a = random.doubles((long) m * k + 3L).toArray();
        double[] b = random.doubles((long) k * n + 5L).toArray();
        double[] plain = random.doubles((long) m * n + 2L).toArray();
        double[] transposed = plain.clone();
        RealMatrix before = matrix(m, n, plain, 2);

        Dense.addProduct(m, n, k, 2, a, 3, b, 5, plain, 2);
        Dense.addTransposedProduct(m, n, k, 1, a, 3, b, 5, transposed, 2);

        RealMatrix right = matrix(k, n, b, 5);
        assertThat(matrix(m, n, plain, 2)
                        .subtract(before.add(matrix(m, k, a, 3).multiply(right).scalarMultiply(2)))
                        .getFrobeniusNorm())
                .isLessThan(1e-11);
        assertThat(matrix(m, n, transposed, 2)
                        .subtract(before.add(matrix(k, m, a, 3).transposeMultiply(right)))
                        .getFrobeniusNorm())
                .isLessThan(1e-11);
    }

    /** Enough calls for the JIT to go through all of its tiers. */
    @Test
    void theBitsDoNotChangeAsTheKernelIsCompiled() {
        double[] a = random.doubles(3 * 21).toArray();
        double[] b = random.doubles(21 * 37).toArray();
        double[] first = new double[3 * 37];
        Dense.addProduct(3, 37, 21, 1, a, 0, b, 0, first, 0);
        for (int call = 0; call < 100_000; call++) {
            double[] again = new double[first.length];
            Dense.addProduct(3, 37, 21, 1, a, 0, b, 0, again, 0);
            assertThat(Arrays.equals(again, first)).isTrue();
        }
    }

    @Test
    void choleskyFactorsWhatIsPositiveDefiniteAlone() {
        double[] matrix = {4, 2, -2, 2, 10, 5, -2, 5, 21};
        assertThat(Dense.cholesky(3, matrix)).isTrue();
        assertThat(matrix).containsExactly(2, 0, 0, 1, 3, 0, -1, 2, 4);
        assertThat(Dense.cholesky(2, new double[] {1, 2, 2, 1})).isFalse();
    }
}

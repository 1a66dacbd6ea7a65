package dev.posterra.chains;

import java.util.Arrays;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The eigenvalues of a covariance, held above zero, with its eigenvectors as rows. */
record Spectrum(double[] values, RealMatrix vectors) {
    private static final double LEAST_SHARE = 1e-14;

    static Spectrum of(RealMatrix nearlySymmetric) {
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(
                nearlySymmetric.add(nearlySymmetric.transpose()).scalarMultiply(0.5));
        double[] values = eigen.getEigenvalues();
        double least = LEAST_SHARE * Arrays.stream(values).max().orElseThrow();
        return new Spectrum(
                Arrays.stream(values).map(value -> Math.max(least, value)).toArray(), eigen.getVT());
    }

    RealMatrix power(double exponent) {
        double[] powers =
                Arrays.stream(values).map(value -> Math.pow(value, exponent)).toArray();
        return vectors.transposeMultiply(
                MatrixUtils.createRealDiagonalMatrix(powers).multiply(vectors));
    }

    double[] flatVectors() {
        return Arrays.stream(vectors.getData()).flatMapToDouble(Arrays::stream).toArray();
    }
}

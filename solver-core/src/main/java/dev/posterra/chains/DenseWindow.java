package dev.posterra.chains;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.linear.RealMatrix;

/**
 * BBᵀ is the geometric mean of the points' covariance C and the inverse of the gradients' covariance G: the solution of
 * X G X = C. For a Gaussian that is exact from any d + 1 points, however badly the chains mix. Without gradients it is C.
 * Both are taken within chains, so that chains in different modes do not widen the metric.
 */
final class DenseWindow implements MetricWindow {
    private final int dimension;
    private final boolean hasGradients;
    private final Scatter points;
    private final Scatter gradients;

    DenseWindow(int dimension, int chains, boolean hasGradients) {
        this.dimension = dimension;
        this.hasGradients = hasGradients;
        points = new Scatter(dimension, chains, true);
        gradients = new Scatter(dimension, chains, true);
    }

    @Override
    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(points.arrays("windowPoint"));
        arrays.putAll(gradients.arrays("windowGradient"));
        return arrays;
    }

    @Override
    public int rank() {
        return dimension;
    }

    @Override
    public int pointsWanted() {
        return 32 + 4 * dimension;
    }

    @Override
    public void add(int chain, double[] theta, double[] gradient) {
        points.add(chain, theta);
        if (hasGradients) {
            gradients.add(chain, gradient);
        }
    }

    @Override
    public void close(Metric metric) {
        if (Scatter.areUsable(points.variances())) {
            estimate(metric, hasGradients && Scatter.areUsable(gradients.variances()));
        }
        points.clear();
        gradients.clear();
    }

    private void estimate(Metric metric, boolean withGradients) {
        double[] scales = Arrays.stream(points.variances()).map(Math::sqrt).toArray();
        double freedom = points.degreesOfFreedom();
        double shrinkage = Math.min(1, Math.max(1e-9, Math.pow(dimension / freedom, 3)));
        RealMatrix covariance =
                points.covariance(Arrays.stream(scales).map(scale -> 1 / scale).toArray(), shrinkage);
        if (withGradients) {
            Spectrum ofPoints = Spectrum.of(covariance);
            RealMatrix root = ofPoints.power(0.5);
            covariance = root.multiply(Spectrum.of(root.multiply(gradients.covariance(scales, shrinkage))
                                    .multiply(root))
                            .power(-0.5))
                    .multiply(root);
        }
        Spectrum spectrum = Spectrum.of(covariance);
        metric.set(
                scales,
                spectrum.flatVectors(),
                Arrays.stream(spectrum.values()).map(Math::sqrt).toArray());
    }
}

package dev.posterra.flow;

import java.util.Arrays;

/**
 * The rational-quadratic spline (Durkan et al. 2019). In a bin from (x₀, y₀), of width w and height h, with slopes d₀
 * and d₁ at its ends, s = h / w, ξ = (x − x₀) / w and t = ξ (1 − ξ):
 *
 * <pre>  y  = y₀ + h (s ξ² + d₀ t) / D,   D = s + (d₀ + d₁ − 2s) t,
 *  y′ = s² (d₁ ξ² + 2 s t + d₀ (1 − ξ)²) / D².</pre>
 *
 * Beyond ±{@link #REACH} it is the identity, so it cannot change the far tails.
 *
 * <p>The coefficients are the K widths, the K heights and the K − 1 inner slopes, each through {@link Positive}. Widths
 * and heights are then scaled to fill the interval, and the two outer slopes are 1.
 */
final class SplineCurve implements Curve {
    /** Part of the stored format. */
    static final double REACH = 4;

    private final int bins;
    private final Side widths;
    private final Side heights;
    private boolean inside;
    private int bin;
    private double d0;
    private double d1;
    private double s;
    private double xi;

    /** The bins along x or along y. */
    private static final class Side {
        final double[] sizes;
        final double[] bySelf;
        /** The distance from −REACH to the chosen bin. */
        double before;

        Side(int bins) {
            sizes = new double[bins];
            bySelf = new double[bins];
        }

        void read(double[] coefficients, int at) {
            double sum = 0;
            for (int k = 0; k < sizes.length; k++) {
                sizes[k] = Positive.of(coefficients[at + k]);
                bySelf[k] = Positive.logSlope(sizes[k]);
                sum += sizes[k];
            }
            double scale = 2 * REACH / sum;
            for (int k = 0; k < sizes.length; k++) {
                sizes[k] *= scale;
                bySelf[k] *= sizes[k];
            }
        }

        int binOf(double value) {
            int bin = 0;
            for (double end = sizes[0]; bin < sizes.length - 1 && value + REACH >= end; end += sizes[bin]) {
                bin++;
            }
            return bin;
        }

        void choose(int bin) {
            before = 0;
            for (int k = 0; k < bin; k++) {
                before += sizes[k];
            }
        }

        void pullBack(int bin, double byStart, double bySize, double[] byCoefficients, int at) {
            double mean = (byStart * before + bySize * sizes[bin]) / (2 * REACH);
            for (int k = 0; k < sizes.length; k++) {
                byCoefficients[at + k] = ((k < bin ? byStart : k == bin ? bySize : 0) - mean) * bySelf[k];
            }
        }
    }

    SplineCurve(int bins) {
        this.bins = bins;
        widths = new Side(bins);
        heights = new Side(bins);
    }

    static int coefficientCount(int bins) {
        return 3 * bins - 1;
    }

    @Override
    public int coefficientCount() {
        return coefficientCount(bins);
    }

    @Override
    public double map(double x, double[] coefficients, int at) {
        if (!locate(x, widths, coefficients, at)) {
            return x;
        }
        xi = (x + REACH - widths.before) / widths.sizes[bin];
        return heights.before - REACH + heights.sizes[bin] * numerator() / denominator();
    }

    @Override
    public double slope() {
        double ratio = s / denominator();
        return inside ? ratio * ratio * slopeNumerator() : 1;
    }

    @Override
    public double differentiate(double byValue, double byLogSlope, double[] byCoefficients, int at) {
        Arrays.fill(byCoefficients, inside ? at + 2 * bins : at, at + coefficientCount(), 0);
        if (!inside) {
            return byValue;
        }
        double t = xi * (1 - xi);
        double share = numerator() / denominator();
        double byNumerator = byValue * heights.sizes[bin] / denominator();
        double byDenominator = -byNumerator * share - 2 * byLogSlope / denominator();
        double bySlopeNumerator = byLogSlope / slopeNumerator();
        double byS = byNumerator * xi * xi + byDenominator * (1 - 2 * t) + 2 * (bySlopeNumerator * t + byLogSlope / s);
        double byT = byNumerator * d0 + byDenominator * (d0 + d1 - 2 * s) + 2 * bySlopeNumerator * s;
        double byXi = 2 * (byNumerator * s * xi + bySlopeNumerator * (d1 * xi - d0 * (1 - xi))) + byT * (1 - 2 * xi);
        double width = widths.sizes[bin];
        double byX = byXi / width;
        widths.pullBack(bin, -byX, -byX * xi - byS * s / width, byCoefficients, at);
        heights.pullBack(bin, byValue, byValue * share + byS / width, byCoefficients, at + bins);
        if (bin > 0) {
            double byD0 = (byNumerator + byDenominator) * t + bySlopeNumerator * (1 - xi) * (1 - xi);
            byCoefficients[at + 2 * bins + bin - 1] = byD0 * d0 * Positive.logSlope(d0);
        }
        if (bin < bins - 1) {
            double byD1 = byDenominator * t + bySlopeNumerator * xi * xi;
            byCoefficients[at + 2 * bins + bin] = byD1 * d1 * Positive.logSlope(d1);
        }
        return byX;
    }

    /** The root in [0, 1] of a ξ² + b ξ − s η = 0, where η = (y − y₀) / h. */
    @Override
    public double invert(double y, double[] coefficients, int at) {
        if (!locate(y, heights, coefficients, at)) {
            return y;
        }
        double eta = (y + REACH - heights.before) / heights.sizes[bin];
        double b = d0 - eta * (d0 + d1 - 2 * s);
        double a = s - b;
        double root = Math.sqrt(Math.max(0, b * b + 4 * a * s * eta));
        xi = b > 0 ? 2 * s * eta / (b + root) : (root - b) / (2 * a);
        return widths.before - REACH + xi * widths.sizes[bin];
    }

    /** Takes up the bin that holds a value along one side. Returns false if there is none. */
    private boolean locate(double value, Side along, double[] coefficients, int at) {
        inside = Math.abs(value) < REACH;
        if (inside) {
            widths.read(coefficients, at);
            heights.read(coefficients, at + bins);
            bin = along.binOf(value);
            widths.choose(bin);
            heights.choose(bin);
            s = heights.sizes[bin] / widths.sizes[bin];
            d0 = bin == 0 ? 1 : Positive.of(coefficients[at + 2 * bins + bin - 1]);
            d1 = bin == bins - 1 ? 1 : Positive.of(coefficients[at + 2 * bins + bin]);
        }
        return inside;
    }

    private double numerator() {
        return xi * (s * xi + d0 * (1 - xi));
    }

    private double denominator() {
        return s + (d0 + d1 - 2 * s) * xi * (1 - xi);
    }

    private double slopeNumerator() {
        return d1 * xi * xi + (2 * s * xi + d0 * (1 - xi)) * (1 - xi);
    }
}

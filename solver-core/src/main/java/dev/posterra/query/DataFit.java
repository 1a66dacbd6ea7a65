package dev.posterra.query;

import dev.posterra.Internal;
import dev.posterra.random.StandardNormal;

/**
 * How well predictions explain some data. A datum's residual is (observed − median) / σ. It is covered if it lies in the
 * 90 % band of prediction plus normal noise, whose half-widths are taken as the root sum of squares of the two.
 */
@Internal
public final class DataFit {
    private static final double NOISE_REACH = StandardNormal.quantile(0.95);

    private final Bins bins = Bins.over(-5, 5, 40, false);
    private final long[] counts = new long[bins.size()];
    private long count;
    private long covered;
    private double sum;
    private double squares;

    /** Takes a datum with the 5, 50 and 95 % quantiles of its noise-free predictions, and returns its residual. */
    public double add(double observed, double sigma, double low, double median, double high) {
        double residual = (observed - median) / sigma;
        double spread = (residual < 0 ? median - low : high - median) / sigma;
        count++;
        covered += residual * residual <= spread * spread + NOISE_REACH * NOISE_REACH ? 1 : 0;
        sum += residual;
        squares += residual * residual;
        counts[bins.of(Math.max(-5, Math.min(5, residual)))]++;
        return residual;
    }

    public long count() {
        return count;
    }

    public double meanResidual() {
        return sum / count;
    }

    public double rmsResidual() {
        return Math.sqrt(squares / count);
    }

    /** The share of the data that are covered. */
    public double coverage() {
        return (double) covered / count;
    }

    /** Of the residuals. The outer bins take those beyond them too. */
    public Bins bins() {
        return bins;
    }

    public long[] counts() {
        return counts.clone();
    }
}

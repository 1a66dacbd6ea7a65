package dev.posterra.density;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.random.StandardNormal;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.special.Beta;

/**
 * Observed data with independent errors of scale s σ. With r = (d − f(m)) / (s σ), each datum adds to ln p(d | m)
 *
 * <pre>  −r²/2 − ln(s σ √2π)                          if it is normal,
 *  −(ν + 1)/2 · ln(1 + r²/ν) − ln(s σ) + c(ν)   if it is Student-t with ν degrees of freedom.</pre>
 *
 * The factor s is 1, or is inferred as the field {@link #SCALE}, which then follows the physics' fields in a model.
 */
public final class Noise {
    public static final Field SCALE = new Field("noiseScale", "", Grid.of(Axis.indices("index", 1)));

    private final double[] observed;
    private final double[] sigma;
    /** For each sigma, how many independent data it stands for. */
    private final double[] counts;

    private final int dataPerSigma;
    private final double effectiveCount;
    private final double degreesOfFreedom;
    private final boolean infersScale;
    private final double logNormaliser;

    /** Sums over some of the data. */
    @Internal
    public static final class Misfit {
        private double chiSquared;
        /** −ln p, less the terms that do not depend on r. */
        private double penalty;
        /** Σ r ∂penalty/∂r. */
        private double pull;

        /** The inverse of {@link #toArray}. */
        public static Misfit of(double[] sums) {
            Misfit misfit = new Misfit();
            misfit.chiSquared = sums[0];
            misfit.penalty = sums[1];
            misfit.pull = sums[2];
            return misfit;
        }

        public double[] toArray() {
            return new double[] {chiSquared, penalty, pull};
        }

        public void clear() {
            chiSquared = 0;
            penalty = 0;
            pull = 0;
        }

        public void add(Misfit other) {
            chiSquared += other.chiSquared;
            penalty += other.penalty;
            pull += other.pull;
        }

        void multiply(double factor) {
            chiSquared *= factor;
            penalty *= factor;
            pull *= factor;
        }

        public boolean isFinite() {
            return Double.isFinite(chiSquared);
        }

        public double chiSquared() {
            return isFinite() ? chiSquared : Double.POSITIVE_INFINITY;
        }
    }

    /** Normal errors of known size. */
    public Noise(double[] observed, double[] sigma) {
        this(
                observed.clone(),
                sigma.clone(),
                DoubleStream.generate(() -> 1).limit(observed.length).toArray(),
                Double.POSITIVE_INFINITY,
                false);
    }

    /**
     * Normal errors of one size along each trace. A mute or a filter leaves a trace with fewer independent data than
     * samples, and with a count of 0 it is left out. The observed values are not copied, since they may be gigabytes.
     */
    public static Noise ofTraces(double[] observed, double[] sigmaByTrace, double[] countByTrace) {
        return new Noise(observed, sigmaByTrace.clone(), countByTrace.clone(), Double.POSITIVE_INFINITY, false);
    }

    private Noise(double[] observed, double[] sigma, double[] counts, double degreesOfFreedom, boolean infersScale) {
        if (counts.length != sigma.length
                || sigma.length == 0
                || observed.length % sigma.length != 0
                || !Arrays.stream(observed).allMatch(Double::isFinite)
                || !Arrays.stream(sigma).allMatch(value -> value > 0 && Double.isFinite(value))
                || !(degreesOfFreedom > 0)) {
            throw new IllegalArgumentException(
                    "Each datum needs a finite value, a positive sigma and positive degrees of freedom");
        }
        this.observed = observed;
        this.sigma = sigma;
        this.counts = counts;
        dataPerSigma = observed.length / sigma.length;
        effectiveCount = Arrays.stream(counts).sum();
        this.degreesOfFreedom = degreesOfFreedom;
        this.infersScale = infersScale;
        double width = isNormal()
                ? StandardNormal.LOG_SQRT_TWO_PI
                : Beta.logBeta(0.5, degreesOfFreedom / 2) + Math.log(degreesOfFreedom) / 2;
        logNormaliser = -IntStream.range(0, sigma.length)
                .mapToDouble(k -> counts[k] * (Math.log(sigma[k]) + width))
                .sum();
    }

    public Noise asStudentT(double degreesOfFreedom) {
        return new Noise(observed, sigma, counts, degreesOfFreedom, infersScale);
    }

    public Noise withInferredScale() {
        return new Noise(observed, sigma, counts, degreesOfFreedom, true);
    }

    @Internal
    public boolean isNormal() {
        return degreesOfFreedom == Double.POSITIVE_INFINITY;
    }

    @Internal
    public boolean infersScale() {
        return infersScale;
    }

    /** The fields of a model whose noise scale is inferred, given those of the physics. */
    public static List<Field> withScale(List<Field> ofPhysics) {
        return Stream.concat(ofPhysics.stream(), Stream.of(SCALE)).toList();
    }

    @Internal
    public int dataCount() {
        return observed.length;
    }

    /** The number of independent data. */
    @Internal
    public double effectiveCount() {
        return effectiveCount;
    }

    /** False for a trace that is left out. */
    @Internal
    public boolean uses(int trace) {
        return counts[trace] > 0;
    }

    @Internal
    public double observed(int datum) {
        return observed[datum];
    }

    @Internal
    public double sigma(int datum) {
        return sigma[datum / dataPerSigma];
    }

    /** One for each datum, or for each trace. */
    @Internal
    public double[] sigmas() {
        return sigma.clone();
    }

    /** Adds the listed data to {@code sums}, and turns each prediction into the log likelihood's derivative by it. */
    @Internal
    public void addMisfit(int[] data, double[] predictedThenWeights, double scale, Misfit sums) {
        // Sums in fields would make each of a shot's millions of samples wait for the last one's stores.
        double chiSquared = sums.chiSquared;
        double penalty = sums.penalty;
        double pull = sums.pull;
        for (int k = 0; k < data.length; ) {
            int row = data[k] / dataPerSigma;
            int first = row * dataPerSigma;
            double width = scale > 0 ? scale * (counts[row] > 0 ? sigma[row] : Double.POSITIVE_INFINITY) : Double.NaN;
            for (; k < data.length && data[k] >= first && data[k] - first < dataPerSigma; k++) {
                double residual = (observed[data[k]] - predictedThenWeights[k]) / width;
                double square = residual * residual;
                double weight = isNormal() ? 1 : (degreesOfFreedom + 1) / (degreesOfFreedom + square);
                chiSquared += square;
                penalty += isNormal() ? square / 2 : (degreesOfFreedom + 1) / 2 * Math.log1p(square / degreesOfFreedom);
                pull += weight * square;
                predictedThenWeights[k] = weight * residual / width;
            }
        }
        sums.chiSquared = chiSquared;
        sums.penalty = penalty;
        sums.pull = pull;
    }

    /** From the sums over all data. −∞ if any could not be predicted. */
    @Internal
    public double logLikelihood(Misfit sums, double scale) {
        return sums.isFinite()
                ? logNormaliser - effectiveCount * Math.log(scale) - sums.penalty
                : Double.NEGATIVE_INFINITY;
    }

    /** The derivative of {@link #logLikelihood} by the scale. */
    @Internal
    public double scaleDerivative(Misfit sums, double scale) {
        return (sums.pull - effectiveCount) / scale;
    }
}

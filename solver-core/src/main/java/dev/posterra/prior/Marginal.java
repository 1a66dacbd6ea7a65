package dev.posterra.prior;

import dev.posterra.Internal;
import dev.posterra.random.StandardNormal;

/**
 * The prior of one parameter m, with an increasing map m = T(θ) from the real line onto its support. Methods work on θ.
 */
public sealed interface Marginal {
    @Internal
    double toModel(double theta);

    /** T⁻¹(m). Not finite outside the support or on its edge. */
    @Internal
    double toUnconstrained(double value);

    /** dT/dθ, given T(θ). */
    @Internal
    double slope(double value);

    /** The log density of θ, which includes the Jacobian of T. */
    @Internal
    double logDensity(double theta);

    /** The derivative of {@link #logDensity}, given θ and T(θ). */
    @Internal
    double score(double theta, double value);

    /** The value at which the prior's distribution function equals that of a standard normal at {@code z}. */
    @Internal
    double atNormalScore(double z);

    /** The prior's standard deviation. */
    double std();

    /** Whether it has two bounds. θ is then logistic, and otherwise standard normal. */
    @Internal
    default boolean isBounded() {
        return this instanceof Uniform || this instanceof LogUniform;
    }

    /** The logit transform (Zhao and Curtis, GeoPVI, equations 6 and 7), under which θ is logistic. */
    record Uniform(double lower, double upper) implements Marginal {
        public Uniform {
            if (!(lower < upper) || !Double.isFinite(upper - lower)) {
                throw new IllegalArgumentException("A uniform prior needs finite bounds with lower below upper");
            }
        }

        @Internal
        @Override
        public double toModel(double theta) {
            return Math.min(upper, lower + (upper - lower) / (1 + Math.exp(-theta)));
        }

        @Internal
        @Override
        public double toUnconstrained(double value) {
            return Math.log(value - lower) - Math.log(upper - value);
        }

        @Internal
        @Override
        public double slope(double value) {
            return (value - lower) * (upper - value) / (upper - lower);
        }

        @Internal
        @Override
        public double logDensity(double theta) {
            return logisticLogDensity(theta);
        }

        @Internal
        @Override
        public double score(double theta, double value) {
            return 1 - 2 * (value - lower) / (upper - lower);
        }

        @Internal
        @Override
        public double atNormalScore(double z) {
            return lower + (upper - lower) * StandardNormal.cumulative(z);
        }

        @Override
        public double std() {
            return (upper - lower) / Math.sqrt(12);
        }
    }

    /** Uniform in ln m, with the logit transform applied there. */
    record LogUniform(double lower, double upper) implements Marginal {
        public LogUniform {
            if (!(0 < lower && lower < upper) || !Double.isFinite(upper / lower)) {
                throw new IllegalArgumentException("A log-uniform prior needs finite bounds with 0 < lower < upper");
            }
        }

        @Internal
        @Override
        public double toModel(double theta) {
            return atShare(1 / (1 + Math.exp(-theta)));
        }

        @Internal
        @Override
        public double toUnconstrained(double value) {
            return Math.log(Math.log(value / lower)) - Math.log(Math.log(upper / value));
        }

        @Internal
        @Override
        public double slope(double value) {
            return value * Math.log(value / lower) * Math.log(upper / value) / Math.log(upper / lower);
        }

        @Internal
        @Override
        public double logDensity(double theta) {
            return logisticLogDensity(theta);
        }

        @Internal
        @Override
        public double score(double theta, double value) {
            return -Math.tanh(theta / 2);
        }

        @Internal
        @Override
        public double atNormalScore(double z) {
            return atShare(StandardNormal.cumulative(z));
        }

        @Override
        public double std() {
            double half = Math.log(upper / lower) / 2;
            // The series spares narrow bounds a difference of equal numbers.
            double relativeVariance = half < 1e-3 ? half * half / 3 : half / Math.tanh(half) - 1;
            return (upper - lower) / (2 * half) * Math.sqrt(relativeVariance);
        }

        private double atShare(double share) {
            return Math.min(upper, lower * Math.exp(share * Math.log(upper / lower)));
        }
    }

    /** Standardised, so that θ has the same scale whatever the units. */
    record Normal(double mean, double std) implements Marginal {
        public Normal {
            if (!Double.isFinite(mean) || !Double.isFinite(std) || std <= 0) {
                throw new IllegalArgumentException("A normal prior needs a finite mean and a positive std");
            }
        }

        @Internal
        @Override
        public double toModel(double theta) {
            return mean + std * theta;
        }

        @Internal
        @Override
        public double toUnconstrained(double value) {
            return (value - mean) / std;
        }

        @Internal
        @Override
        public double slope(double value) {
            return std;
        }

        @Internal
        @Override
        public double logDensity(double theta) {
            return StandardNormal.logDensity(theta);
        }

        @Internal
        @Override
        public double score(double theta, double value) {
            return -theta;
        }

        @Internal
        @Override
        public double atNormalScore(double z) {
            return toModel(z);
        }
    }

    /** ln m is normal, about ln {@code median} and with the standard deviation {@code logStd}. */
    record LogNormal(double median, double logStd) implements Marginal {
        public LogNormal {
            if (!(median > 0 && logStd > 0) || !Double.isFinite(median + logStd)) {
                throw new IllegalArgumentException("A log-normal prior needs a positive median and a positive logStd");
            }
        }

        @Internal
        @Override
        public double toModel(double theta) {
            return median * Math.exp(logStd * theta);
        }

        @Internal
        @Override
        public double toUnconstrained(double value) {
            return Math.log(value / median) / logStd;
        }

        @Internal
        @Override
        public double slope(double value) {
            return logStd * value;
        }

        @Internal
        @Override
        public double logDensity(double theta) {
            return StandardNormal.logDensity(theta);
        }

        @Internal
        @Override
        public double score(double theta, double value) {
            return -theta;
        }

        @Internal
        @Override
        public double atNormalScore(double z) {
            return toModel(z);
        }

        @Override
        public double std() {
            return median * Math.exp(logStd * logStd / 2) * Math.sqrt(Math.expm1(logStd * logStd));
        }
    }

    /** A known value. It has no θ: {@link Prior} leaves it out of the unconstrained space. */
    record Fixed(double value) implements Marginal {
        public Fixed {
            if (!Double.isFinite(value)) {
                throw new IllegalArgumentException("A fixed value must be finite");
            }
        }

        @Internal
        @Override
        public double toModel(double theta) {
            return value;
        }

        /** Zero at the value, which may have passed through single precision. */
        @Internal
        @Override
        public double toUnconstrained(double other) {
            return Math.abs(other - value) <= 1e-6 * Math.abs(value) ? 0 : Double.NaN;
        }

        @Internal
        @Override
        public double slope(double other) {
            return 0;
        }

        @Internal
        @Override
        public double logDensity(double theta) {
            return 0;
        }

        @Internal
        @Override
        public double score(double theta, double other) {
            return 0;
        }

        @Internal
        @Override
        public double atNormalScore(double z) {
            return value;
        }

        @Override
        public double std() {
            return 0;
        }
    }

    private static double logisticLogDensity(double theta) {
        return -Math.abs(theta) - 2 * Math.log(1 + Math.exp(-Math.abs(theta)));
    }
}

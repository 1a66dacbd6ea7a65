package dev.posterra.dispersion;

import dev.posterra.Internal;

/** Vp as a function of Vs. Both are in the model's units, of which one is {@code kilometres} km/s. */
public sealed interface VpRule {
    double vp(double vs, double kilometres);

    /** dVp/dVs. */
    @Internal
    double derivative(double vs, double kilometres);

    /** Vp = slope · Vs + intercept, with the intercept in the model's units. */
    record Linear(double slope, double intercept) implements VpRule {
        public Linear {
            if (!Double.isFinite(slope) || !Double.isFinite(intercept)) {
                throw new IllegalArgumentException("A linear rule needs a finite slope and intercept");
            }
        }

        @Override
        public double vp(double vs, double kilometres) {
            return slope * vs + intercept;
        }

        @Internal
        @Override
        public double derivative(double vs, double kilometres) {
            return slope;
        }
    }

    /** Vp = ratio · Vs. */
    record Ratio(double ratio) implements VpRule {
        public Ratio {
            if (!(ratio > Layering.LEAST_VP_OVER_VS && Double.isFinite(ratio))) {
                throw new IllegalArgumentException("Vp/Vs must be above √(4/3), not " + ratio);
            }
        }

        @Override
        public double vp(double vs, double kilometres) {
            return ratio * vs;
        }

        @Internal
        @Override
        public double derivative(double vs, double kilometres) {
            return ratio;
        }
    }

    /** Brocher's (2005) regression for crustal rock, fitted for Vs up to 4.5 km/s. */
    record Brocher() implements VpRule {
        private static final Polynomial FIT = new Polynomial(0.9409, 2.0947, -0.8206, 0.2683, -0.0251);
        private static final Polynomial SLOPE = FIT.derivative();

        @Override
        public double vp(double vs, double kilometres) {
            return FIT.at(vs * kilometres) / kilometres;
        }

        @Internal
        @Override
        public double derivative(double vs, double kilometres) {
            return SLOPE.at(vs * kilometres);
        }
    }
}

package dev.posterra.dispersion;

import dev.posterra.Internal;

/** Density in g/cm³ as a function of Vp in km/s. */
public sealed interface DensityRule {
    double density(double vp);

    /** dρ/dVp. */
    @Internal
    double derivative(double vp);

    /** ρ = 1.74 Vp^¼, for sedimentary rock. */
    record Gardner() implements DensityRule {
        @Override
        public double density(double vp) {
            return 1.74 * Math.sqrt(Math.sqrt(vp));
        }

        @Internal
        @Override
        public double derivative(double vp) {
            return density(vp) / (4 * vp);
        }
    }

    /** Brocher's (2005) fit to the Nafe–Drake curve, for Vp from 1.5 to 8.5 km/s. */
    record Brocher() implements DensityRule {
        private static final Polynomial FIT = new Polynomial(0, 1.6612, -0.4721, 0.0671, -0.0043, 0.000106);
        private static final Polynomial SLOPE = FIT.derivative();

        @Override
        public double density(double vp) {
            return FIT.at(vp);
        }

        @Internal
        @Override
        public double derivative(double vp) {
            return SLOPE.at(vp);
        }
    }

    /** The same density in every layer. */
    record Constant(double value) implements DensityRule {
        public Constant {
            if (!(value > 0 && Double.isFinite(value))) {
                throw new IllegalArgumentException("A density must be positive, not " + value);
            }
        }

        @Override
        public double density(double vp) {
            return value;
        }

        @Internal
        @Override
        public double derivative(double vp) {
            return 0;
        }
    }
}

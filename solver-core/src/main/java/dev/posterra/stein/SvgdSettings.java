package dev.posterra.stein;

import dev.posterra.Internal;
import java.util.OptionalDouble;

/**
 * The hyperparameters of the method {@code svgd}.
 *
 * @param particles from 2 to {@value #MOST_PARTICLES}; each costs a gradient in every step
 * @param iterations the most steps to take, the first of which draws the particles
 * @param stepSize ε, in units of the particles' variance; if empty, each particle finds its own
 * @param leastVarianceRatio from 0 to 1: stop once the particles have less than this share of the variance that their
 *     gradients imply; zero never stops early
 */
public record SvgdSettings(int particles, long iterations, OptionalDouble stepSize, double leastVarianceRatio) {
    /** The kernel is n × n. */
    @Internal
    public static final int MOST_PARTICLES = 5000;

    /** Up to this dimension gradients are taken to be cheap, and the defaults spend more of them. */
    static final int SMALL_DIMENSION = 30;

    public SvgdSettings {
        check(particles, iterations, stepSize);
        if (!(leastVarianceRatio >= 0 && leastVarianceRatio <= 1)) {
            throw new IllegalArgumentException("The least variance ratio must be from 0 to 1");
        }
    }

    static void check(int particles, long iterations, OptionalDouble stepSize) {
        double step = stepSize.orElse(1);
        if (particles < 2 || particles > MOST_PARTICLES || iterations < 1 || !(step > 0 && Double.isFinite(step))) {
            throw new IllegalArgumentException(
                    "Settings need 2 to " + MOST_PARTICLES + " particles, a step, and a step size above 0");
        }
    }

    public static SvgdSettings defaults(int dimension) {
        return dimension <= SMALL_DIMENSION
                ? fixed(300, 2000)
                : new SvgdSettings(300, 500, OptionalDouble.empty(), 0.75);
    }

    /** Exactly this many steps, of a size that the method finds. */
    public static SvgdSettings fixed(int particles, long iterations) {
        return new SvgdSettings(particles, iterations, OptionalDouble.empty(), 0);
    }
}

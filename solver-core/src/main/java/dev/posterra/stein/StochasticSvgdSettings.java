package dev.posterra.stein;

import java.util.OptionalDouble;

/**
 * The hyperparameters of the method {@code ssvgd}.
 *
 * @param particles from 2 to {@value SvgdSettings#MOST_PARTICLES}; each is a chain, and costs a gradient in every step
 * @param iterations the steps to take, burn-in included
 * @param burnIn the first steps, which tune the method and keep nothing
 * @param thinning after burn-in, the particles are kept once in this many steps
 * @param stepSize ε, in units of the preconditioner; if empty, it is found in burn-in
 */
public record StochasticSvgdSettings(
        int particles, long iterations, long burnIn, long thinning, OptionalDouble stepSize) {
    private static final long DEFAULT_ROUNDS = 500;

    public StochasticSvgdSettings {
        SvgdSettings.check(particles, iterations, stepSize);
        if (burnIn < 0 || thinning < 1 || iterations - burnIn < thinning) {
            throw new IllegalArgumentException("Burn-in and thinning must leave a step whose particles are kept");
        }
        if ((iterations - burnIn) / thinning >= Integer.MAX_VALUE / particles) {
            throw new IllegalArgumentException("That would keep 2³¹ samples or more");
        }
    }

    public static StochasticSvgdSettings defaults(int dimension) {
        return of(20, dimension <= SvgdSettings.SMALL_DIMENSION ? 30_000 : 7500);
    }

    /** A third of the steps are burn-in, and about 500 of the others are kept. */
    public static StochasticSvgdSettings of(int particles, long iterations) {
        long burnIn = iterations / 3;
        return new StochasticSvgdSettings(
                particles,
                iterations,
                burnIn,
                Math.max(1, (iterations - burnIn) / DEFAULT_ROUNDS),
                OptionalDouble.empty());
    }

    /** How many times the particles are kept. */
    long rounds() {
        return (iterations - burnIn) / thinning;
    }
}

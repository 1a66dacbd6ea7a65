package dev.posterra.stein;

import java.util.OptionalDouble;

/**
 * The hyperparameters of the method {@code ssvgd}.
 *
 * @param particles from 2 to {@value SvgdSettings#MOST_PARTICLES}; each is a chain, and costs a gradient in every step
 * @param iterations the steps to take, warm-up included
 * @param warmup the first steps, which tune the method and keep nothing
 * @param thinning after the warm-up, the particles are kept once in this many steps
 * @param stepSize ε, in units of the preconditioner; if empty, it is found in the warm-up
 */
public record StochasticSvgdSettings(
        int particles, long iterations, long warmup, int thinning, OptionalDouble stepSize) {
    private static final long DEFAULT_ROUNDS = 500;

    public StochasticSvgdSettings {
        SvgdSettings.check(particles, iterations, stepSize);
        if (warmup < 0 || thinning < 1 || iterations - warmup < thinning) {
            throw new IllegalArgumentException("The warm-up and thinning must leave a step whose particles are kept");
        }
        if ((iterations - warmup) / thinning >= Integer.MAX_VALUE / particles) {
            throw new IllegalArgumentException("That would keep 2³¹ samples or more");
        }
    }

    public static StochasticSvgdSettings defaults(int dimension) {
        return of(20, dimension <= SvgdSettings.SMALL_DIMENSION ? 30_000 : 7500);
    }

    /** A third of the steps are the warm-up, and about 500 of the others are kept. */
    public static StochasticSvgdSettings of(int particles, long iterations) {
        long warmup = iterations / 3;
        return new StochasticSvgdSettings(
                particles,
                iterations,
                warmup,
                Math.toIntExact(Math.max(1, (iterations - warmup) / DEFAULT_ROUNDS)),
                OptionalDouble.empty());
    }

    /** How many times the particles are kept. */
    long rounds() {
        return (iterations - warmup) / thinning;
    }
}

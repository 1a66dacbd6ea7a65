package dev.posterra.stein;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * What {@link StochasticSvgd} learns in the warm-up and then holds fixed: the scales S, the step ε, the bandwidth h and the
 * usual length of a gradient. One S and one ε serve all places, so a narrow neck is crossed with too long a step.
 *
 * <p>Sᵢ² = sd(θᵢ) / sd(∂ ln p / ∂θᵢ) over the particles. For an uncorrelated normal target that is the variance wherever
 * the particles are, so it holds from the first step, however narrow the posterior.
 *
 * <p>ε is steered by the roughness |φ − φ′|² / |φ|² of successive directions. For a normal target that is ε times the
 * curvature, averaged with most weight on the stiffest directions, and a step is unstable where that product passes 2.
 */
final class Tuning {
    private static final double TARGET_ROUGHNESS = 0.4;
    /** That of a direction that turns right round. */
    private static final double MOST_ROUGHNESS = 4;
    /** Gradients are cut to this many times the usual length, so that a cliff cannot throw a particle far. */
    private static final double LONGEST_GRADIENT = 5;

    /** The share of moves that go back at which the coupling is halved. */
    private static final double HALVING_SHARE = 1e-3;

    private static final double FIRST_STEP_SIZE = 0.01;
    private static final double MOST_STEP_GAIN = 0.2;
    /** The running means remember about this share of the steps so far. */
    private static final double MEMORY = 0.05;

    private static final int UPDATES = 0;
    private static final int STEP_SIZE = 1;
    private static final int BANDWIDTH = 2;
    private static final int GRADIENT_LENGTH = 3;
    private static final int SHARE_GONE_BACK = 4;

    final double[] scales;
    private final double[] lastDirection;
    private final double[] values;
    private final boolean findsStepSize;

    Tuning(int particles, int dimension, OptionalDouble stepSize) {
        scales = new double[dimension];
        Arrays.fill(scales, 1);
        lastDirection = new double[particles * dimension];
        values = new double[] {0, stepSize.orElse(FIRST_STEP_SIZE), 1, 1, 0};
        findsStepSize = stepSize.isEmpty();
    }

    Map<String, double[]> arrays() {
        return Map.of("scales", scales, "lastDirection", lastDirection, "tuning", values);
    }

    double stepSize() {
        return values[STEP_SIZE];
    }

    double bandwidth() {
        return values[BANDWIDTH];
    }

    /**
     * The weight of the kernel between different particles: 1, unless they meet models that cannot be solved. The push
     * that sends one back does not pass through the kernel as other forces do, so coupled particles would crowd the edge.
     */
    double coupling() {
        return 1 / (1 + values[SHARE_GONE_BACK] / HALVING_SHARE);
    }

    /** Writes the swarm's gradients, with the overlong ones cut. */
    void limitGradients(Swarm swarm, double[] out) {
        limitGradients(swarm, values[GRADIENT_LENGTH], out);
    }

    private void limitGradients(Swarm swarm, double usualLength, double[] out) {
        for (int p = 0; p < swarm.size; p++) {
            double length = gradientLength(swarm, p);
            double share = length > LONGEST_GRADIENT * usualLength ? LONGEST_GRADIENT * usualLength / length : 1;
            for (int at = p * swarm.dimension; at < (p + 1) * swarm.dimension; at++) {
                out[at] = share * swarm.gradients[at];
            }
        }
    }

    private double gradientLength(Swarm swarm, int particle) {
        double square = 0;
        for (int i = 0; i < scales.length; i++) {
            double scaled = scales[i] * swarm.gradients[particle * scales.length + i];
            square += scaled * scaled;
        }
        return Math.sqrt(square);
    }

    private double medianGradientLength(Swarm swarm) {
        return SteinKernel.median(IntStream.range(0, swarm.size)
                .mapToDouble(p -> gradientLength(swarm, p))
                .toArray());
    }

    /** Learns all but the step from where the swarm stands. {@code scratch} has a row for each particle. */
    void learnShape(Swarm swarm, SteinKernel kernel, double[] scratch) {
        double rate = rate();
        double[] mean = new double[scales.length];
        double[] ofPositions = new double[scales.length];
        double[] ofGradients = new double[scales.length];
        limitGradients(swarm, medianGradientLength(swarm), scratch);
        swarm.moments(swarm.positions, mean, ofPositions);
        swarm.moments(scratch, mean, ofGradients);
        Arrays.setAll(scales, i -> blend(scales[i], Math.sqrt(ofPositions[i] / ofGradients[i]), rate));
        kernel.measure(swarm.positions, scales);
        values[BANDWIDTH] = blend(values[BANDWIDTH], kernel.medianBandwidth(), rate);
        values[GRADIENT_LENGTH] = blend(values[GRADIENT_LENGTH], medianGradientLength(swarm), rate);
        values[UPDATES]++;
    }

    /** Learns from the direction of a step, in which a share of the particles had to go back. */
    void learnStepSize(double[] direction, double shareGoneBack, boolean comparesWithLast) {
        double power = 0;
        double agreement = 0;
        for (int p = 0; p < direction.length / scales.length; p++) {
            power += SteinKernel.scaledProduct(direction, direction, p, scales)
                    + SteinKernel.scaledProduct(lastDirection, lastDirection, p, scales);
            agreement += SteinKernel.scaledProduct(direction, lastDirection, p, scales);
        }
        System.arraycopy(direction, 0, lastDirection, 0, direction.length);
        values[SHARE_GONE_BACK] += rate() * (shareGoneBack - values[SHARE_GONE_BACK]);
        if (findsStepSize && comparesWithLast && power > 0) {
            // A particle that goes back keeps its direction, which must not pass for smoothness.
            double roughness = Math.max(2 - 4 * agreement / power, MOST_ROUGHNESS * shareGoneBack);
            values[STEP_SIZE] *= Math.exp(Math.min(MOST_STEP_GAIN, 4 * rate()) * (TARGET_ROUGHNESS - roughness));
        }
    }

    private double rate() {
        return 1 / (1 + MEMORY * values[UPDATES]);
    }

    /** A running mean of logarithms, which soon forgets the far larger values of the first steps. */
    private static double blend(double mean, double value, double rate) {
        return value > 0 && Double.isFinite(value) ? mean * Math.pow(value / mean, rate) : mean;
    }
}

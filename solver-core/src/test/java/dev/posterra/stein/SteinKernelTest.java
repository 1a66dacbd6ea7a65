package dev.posterra.stein;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.random.RandomStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SteinKernelTest {
    private static final int SIZE = 3;
    private static final int DIMENSION = 2;

    private final double[] positions = {0, 0, 3, 0.4, -1, 0.2};
    private final double[] gradients = {1, -2, 0.5, 7, -3, 4};
    private final double[] scales = {2, 0.1};
    private final double[] direction = new double[SIZE * DIMENSION];
    private final SteinKernel kernel = new SteinKernel(SIZE, DIMENSION);

    @BeforeEach
    void form() {
        kernel.measure(positions, scales);
        kernel.direction(positions, gradients, scales, 9, 1, direction);
    }

    private double between(double[] at, int p, int q) {
        return Math.exp(-(Math.pow((at[2 * p] - at[2 * q]) / 2, 2) + Math.pow((at[2 * p + 1] - at[2 * q + 1]) / 0.1, 2))
                / 9);
    }

    @Test
    void theBandwidthFollowsTheMedianRule() {
        // The squared distances are 18.25, 4.25 and 8.
        assertThat(kernel.medianBandwidth()).isCloseTo(8 / Math.log(3), within(1e-12));
    }

    @Test
    void theDirectionIsThatOfTheDefinitionWithADifferencedKernel() {
        for (int p = 0; p < SIZE; p++) {
            for (int i = 0; i < DIMENSION; i++) {
                double sum = 0;
                for (int q = 0; q < SIZE; q++) {
                    double[] above = positions.clone();
                    double[] below = positions.clone();
                    above[2 * q + i] += 1e-6;
                    below[2 * q + i] -= 1e-6;
                    sum += between(positions, p, q) * gradients[2 * q + i]
                            + (between(above, p, q) - between(below, p, q)) / 2e-6;
                }
                assertThat(direction[2 * p + i]).isCloseTo(scales[i] * scales[i] * sum, within(1e-8));
            }
        }
    }

    @Test
    void theNoiseHasTheKernelForItsCovariance() {
        RandomStream random = new RandomStream(1, RandomStream.Purpose.FITTING);
        int draws = 40_000;
        double[] noise = new double[SIZE * DIMENSION];
        double[][] covariance = new double[noise.length][noise.length];
        for (int draw = 0; draw < draws; draw++) {
            kernel.noise(random, draw, scales, noise);
            for (int a = 0; a < noise.length; a++) {
                for (int b = 0; b < noise.length; b++) {
                    covariance[a][b] += noise[a] / scales[a % 2] * noise[b] / scales[b % 2] / draws;
                }
            }
        }
        for (int a = 0; a < noise.length; a++) {
            for (int b = 0; b < noise.length; b++) {
                assertThat(covariance[a][b])
                        .isCloseTo(a % 2 == b % 2 ? between(positions, a / 2, b / 2) : 0, within(0.025));
            }
        }
    }
}

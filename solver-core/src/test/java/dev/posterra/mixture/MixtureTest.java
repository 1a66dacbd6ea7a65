package dev.posterra.mixture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MixtureTest {
    private final Prior prior =
            Prior.of(List.of(new Field("m", "", Grid.of(Axis.indices("i", 2)))), new Marginal.Uniform(1, 4));
    private final MixturePosterior mixture = new MixturePosterior(
            List.of(
                    new GaussianPosterior(
                            prior, FactorPattern.full(2), new double[] {-2, 1}, new double[] {0.3, 0.2, 0.4}),
                    new GaussianPosterior(
                            prior, FactorPattern.full(2), new double[] {1, -1}, new double[] {0.5, -0.4, 0.2})),
            new double[] {0.25, 0.75});

    @Test
    void statisticsAreThoseOfItsSamples() {
        Statistics exact = mixture.statistics(0.1, 0.6);
        Statistics sampled = SampleSummary.of(mixture.sampler(1), 100_000, 2).statistics(mixture.sampler(1), 0.1, 0.6);
        assertThat(exact.mean()).containsExactly(sampled.mean(), within(0.008));
        assertThat(exact.std()).containsExactly(sampled.std(), within(0.008));
        assertThat(exact.quantiles()[0]).containsExactly(sampled.quantiles()[0], within(0.008));
        assertThat(exact.quantiles()[1]).containsExactly(sampled.quantiles()[1], within(0.008));
    }

    @Test
    void itsDensityAddsUpToOne() {
        int cells = 300;
        double total = IntStream.range(0, cells * cells)
                .mapToDouble(k -> Math.exp(mixture.logDensity(new double[] {
                    1 + 3 * (Math.floorDiv(k, cells) + 0.5) / cells, 1 + 3 * (k % cells + 0.5) / cells
                })))
                .sum();
        assertThat(total * 9 / cells / cells).isCloseTo(1, within(1e-4));
    }

    @Test
    void aFitToItsSamplesFindsItAgain() {
        ParametricPosterior.Draws draws = mixture.draws(new RandomStream(1, RandomStream.Purpose.SAMPLING));
        double[][] points = new double[4000][2];
        double own = IntStream.range(0, points.length)
                .mapToDouble(k -> draws.draw(k, points[k]))
                .average()
                .orElseThrow();
        MixturePosterior fit = MixtureFit.of(prior, points, 1);
        assertThat(Arrays.stream(fit.weights()).sorted().toArray()).containsExactly(mixture.weights(), within(0.02));
        assertThat(Arrays.stream(points)
                        .mapToDouble(fit::unconstrainedLogDensity)
                        .average()
                        .orElseThrow())
                .isCloseTo(own, within(0.005));
    }
}

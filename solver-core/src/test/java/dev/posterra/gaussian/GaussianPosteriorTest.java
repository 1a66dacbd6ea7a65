package dev.posterra.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GaussianPosteriorTest {
    private final Prior prior = new Prior(
            List.of(new Field("m", "", Grid.of(Axis.indices("i", 3)))),
            List.of(new Marginal.Uniform(1, 3), new Marginal.Fixed(5), new Marginal.LogUniform(1, 10)));

    @Test
    void statisticsMatchSamples() {
        GaussianPosterior posterior = new GaussianPosterior(
                prior, FactorPattern.full(2), new double[] {0.5, -1}, new double[] {4, -0.6, 0.8});
        int count = 200_000;
        double[][] samples = new double[count][3];
        Posterior.Sampler sampler = posterior.sampler(1);
        IntStream.range(0, count).forEach(k -> sampler.draw(k, samples[k]));
        Statistics statistics = posterior.statistics(0.3);
        for (int place = 0; place < 3; place++) {
            int column = place;
            double[] sorted = Arrays.stream(samples)
                    .mapToDouble(sample -> sample[column])
                    .sorted()
                    .toArray();
            double mean = Arrays.stream(sorted).sum() / count;
            double std = Math.sqrt(Arrays.stream(sorted)
                            .map(value -> Math.pow(value - mean, 2))
                            .sum()
                    / count);
            assertThat(statistics.mean()[place]).isCloseTo(mean, within(0.01 * std));
            assertThat(statistics.std()[place]).isCloseTo(std, within(0.01 * std));
            assertThat(statistics.quantiles()[0][place]).isCloseTo(sorted[(int) (0.3 * count)], within(0.02 * std));
        }
    }

    @Test
    void theDensityIntegratesToOneInModelUnitsAndHasTheRightMean() {
        GaussianPosterior posterior = new GaussianPosterior(
                prior, FactorPattern.full(2), new double[] {0.5, -1}, new double[] {0.7, -0.4, 0.5});
        int cells = 500;
        double mass = 0;
        double moment = 0;
        for (int i = 0; i < cells; i++) {
            for (int j = 0; j < cells; j++) {
                double[] model = {1 + 2 * (i + 0.5) / cells, 5, 1 + 9 * (j + 0.5) / cells};
                double weight = Math.exp(posterior.logDensity(model)) * 18 / cells / cells;
                mass += weight;
                moment += weight * model[2];
            }
        }
        assertThat(mass).isCloseTo(1, within(1e-5));
        assertThat(moment).isCloseTo(posterior.statistics().mean()[2], within(1e-5));
        assertThat(posterior.logDensity(new double[] {3.5, 5, 2})).isEqualTo(Double.NEGATIVE_INFINITY);
    }
}

package dev.posterra.reuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.density.BayesianTarget;
import dev.posterra.density.Noise;
import dev.posterra.density.Target;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.flow.FlowSettings;
import dev.posterra.flow.FlowVi;
import dev.posterra.flow.LayerSpec;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.gaussian.GaussianVi;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Method;
import dev.posterra.physics.Field;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.stein.StochasticSvgd;
import dev.posterra.stein.StochasticSvgdSettings;
import dev.posterra.stein.Svgd;
import dev.posterra.stein.SvgdSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StartTest {
    private static Field field(double step, int depths, int across) {
        return new Field("v", "m/s", Grid.of(new Axis("z", "m", 0, step, depths), new Axis("x", "m", 0, step, across)));
    }

    /** Its median is 10 + 2 z + x, and its spread 0.5. */
    private static GaussianPosterior ramp() {
        Prior prior = Prior.of(List.of(field(2, 3, 4)), new Marginal.Normal(0, 1));
        return new GaussianPosterior(
                prior,
                FactorPattern.diagonal(12),
                IntStream.range(0, 12)
                        .mapToDouble(node -> 10 + 4 * Math.floorDiv(node, 4) + 2 * (node % 4))
                        .toArray(),
                IntStream.range(0, 12).mapToDouble(node -> 0.5).toArray());
    }

    @Test
    void aPosteriorIsCarriedToAFinerAndWiderGridAndIntoOtherBounds() {
        Prior finer = Prior.of(List.of(field(1, 5, 9), Noise.SCALE), new Marginal.Uniform(0, 22));
        Statistics found = Start.from(ramp(), finer).gaussian().statistics(0.5);
        for (int node = 0; node < 45; node++) {
            double expected =
                    Math.min(22 / (1 + Math.exp(-4)), 10 + 2 * Math.floorDiv(node, 9) + Math.min(6, node % 9));
            assertThat(found.quantiles()[0][node]).isCloseTo(expected, within(1e-9));
        }
        assertThat(found.std()[1]).isCloseTo(0.5, within(0.01));
        assertThat(found.quantiles()[0][45])
                .as("a new field starts in its middle")
                .isEqualTo(11);
    }

    @Test
    void everyMethodBeginsThere() {
        GaussianPosterior earlier = ramp();
        Prior prior = earlier.prior();
        Start start = Start.from(earlier, prior);
        Target target = new BayesianTarget(prior, models -> {});
        Optional<ParametricPosterior> density = Optional.of(start.density());
        List<Method<?>> methods = List.of(
                new GaussianVi(
                        prior,
                        target,
                        FactorPattern.kernel(prior, 3),
                        GaussianSettings.DEFAULT,
                        1,
                        Optional.of(start.gaussian())),
                new FlowVi(prior, target, LayerSpec.defaultStack(12), FlowSettings.defaults(12), 1, density),
                new Svgd(prior, target, SvgdSettings.defaults(12), BlockStore.inMemory(), 1, density),
                new StochasticSvgd(
                        prior, target, StochasticSvgdSettings.defaults(12), BlockStore.inMemory(), 1, density));
        for (Method<?> method : methods) {
            Statistics found = new Driver<>(method).posterior().statistics();
            assertThat(found.mean()).containsExactly(earlier.mean(), within(0.4));
            assertThat(Arrays.stream(found.std()).average().orElseThrow()).isCloseTo(0.5, within(0.06));
        }
    }
}

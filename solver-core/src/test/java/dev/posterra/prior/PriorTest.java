package dev.posterra.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PriorTest {
    static Stream<Marginal> marginals() {
        return Stream.of(
                new Marginal.Uniform(0.5, 3), new Marginal.LogUniform(0.1, 2000), new Marginal.Normal(3000, 200));
    }

    @ParameterizedTest
    @MethodSource("marginals")
    void transformDerivativesAndDensityAgree(Marginal marginal) {
        double h = 1e-5;
        for (double theta = -5; theta <= 5; theta += 0.7) {
            double value = marginal.toModel(theta);
            double slope = (marginal.toModel(theta + h) - marginal.toModel(theta - h)) / (2 * h);
            double score = (marginal.logDensity(theta + h) - marginal.logDensity(theta - h)) / (2 * h);
            assertThat(marginal.toUnconstrained(value)).isCloseTo(theta, within(1e-10));
            assertThat(marginal.slope(value)).isCloseTo(slope, withinPercentage(1e-5));
            assertThat(marginal.score(theta, value)).isCloseTo(score, within(1e-8));
            assertThat(Math.exp(marginal.logDensity(theta)) / slope)
                    .isCloseTo(density(marginal, value), withinPercentage(1e-5));
        }
    }

    private static double density(Marginal marginal, double value) {
        if (marginal instanceof Marginal.Normal) {
            return Math.exp(-0.5 * Math.pow((value - 3000) / 200, 2)) / (200 * Math.sqrt(2 * Math.PI));
        }
        return marginal instanceof Marginal.Uniform ? 1 / 2.5 : 1 / (value * Math.log(20_000));
    }

    @Test
    void fixedValuesAreLeftOutOfTheUnconstrainedSpace() {
        Prior prior = new Prior(
                List.of(new Field("m", "", Grid.of(Axis.indices("i", 3)))),
                List.of(new Marginal.Uniform(0, 2), new Marginal.Fixed(7), new Marginal.Normal(1, 2)));
        double[] model = new double[3];
        prior.toModel(new double[] {0, 1}, model);

        assertThat(prior.dimension()).isEqualTo(2);
        assertThat(model).containsExactly(1, 7, 3);
        assertThat(prior.toUnconstrained(model, new double[2])).isCloseTo(-Math.log(0.5 * 2), within(1e-12));
        assertThat(prior.toUnconstrained(new double[] {1, 7.1, 3}, new double[2]))
                .isNegative()
                .isInfinite();
        assertThat(prior.toUnconstrained(new double[] {2.5, 7, 3}, new double[2]))
                .isNegative()
                .isInfinite();
    }
}

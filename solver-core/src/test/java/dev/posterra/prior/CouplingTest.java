package dev.posterra.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.gaussian.LinearProblem;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.random.RandomStream;
import dev.posterra.random.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class CouplingTest {
    private final Field before = new Field("a", "", Grid.of(Axis.indices("i", 2)));
    private final Field field = new Field(
            "v", "", Grid.of(new Axis("z", "m", 0, 2, 3), new Axis("y", "m", 0, 1, 2), new Axis("x", "m", 0, 0.5, 4)));
    private final Correlation correlation = new Correlation(field, new double[] {3, 0, 2});
    private final Smoothing smoothing = new Smoothing(field, new double[] {0.7, 1, 0.4});
    private final Random random = new Random(1);

    /** A fixed value comes first, so that places and parameters differ. */
    private Prior prior(Marginal marginal, Coupling... couplings) {
        List<Marginal> marginals = new ArrayList<>(List.of(new Marginal.Fixed(1), new Marginal.Normal(0, 1)));
        marginals.addAll(Collections.nCopies(24, marginal));
        return new Prior(List.of(before, field), marginals, List.of(couplings));
    }

    private static double logDensity(Prior prior, double[] theta) {
        double[] model = new double[prior.modelSize()];
        prior.toModel(theta, model);
        return prior.logDensity(theta, model);
    }

    private static double correlationOf(int a, int b) {
        return a / 4 % 2 != b / 4 % 2
                ? 0
                : Math.exp(-2.0 * Math.abs(Math.floorDiv(a, 8) - Math.floorDiv(b, 8)) / 3
                        - 0.5 * Math.abs(a % 4 - b % 4) / 2);
    }

    @Test
    void aGaussianFieldHasTheDensityOfItsFullCovariance() {
        RealMatrix covariance = MatrixUtils.createRealMatrix(24, 24);
        for (int i = 0; i < 24 * 24; i++) {
            covariance.setEntry(i / 24, i % 24, correlationOf(i / 24, i % 24));
        }
        double[] theta = random.doubles(25, -2, 2).toArray();
        assertThat(logDensity(prior(new Marginal.Normal(3, 2), correlation), theta))
                .isCloseTo(
                        StandardNormal.logDensity(theta[0])
                                + LinearProblem.normalLogDensity(Arrays.copyOfRange(theta, 1, 25), covariance),
                        within(1e-10));
    }

    @Test
    void itsDrawsHaveThatCovariance() {
        Prior prior = prior(new Marginal.Normal(0, 2), correlation);
        RandomStream stream = new RandomStream(1, RandomStream.Purpose.SAMPLING);
        List<double[]> draws =
                IntStream.range(0, 40_000).mapToObj(k -> prior.draw(stream, k)).toList();
        for (int node = 0; node < 24; node++) {
            int other = node;
            assertThat(draws.stream()
                            .mapToDouble(model -> model[2 + 9] * model[2 + other])
                            .average()
                            .orElseThrow())
                    .isCloseTo(4 * correlationOf(9, node), within(0.1));
        }
    }

    @Test
    void smoothingChargesForCurvatureAndNotForSlope() {
        // 3 z + y + x², by index: six rows with two second differences of 2.
        double[] values = IntStream.range(0, 24)
                .mapToDouble(k -> 3 * Math.floorDiv(k, 8) + Math.floorDiv(k, 4) % 2 + (k % 4) * (k % 4))
                .toArray();
        assertThat(smoothing.logFactor(values, 0, new double[0]))
                .isCloseTo(-12 * Math.pow(2 / 0.4, 2) / 2, within(1e-9));
    }

    @Test
    void gradientsMatchFiniteDifferences() {
        for (Prior prior : List.of(
                prior(new Marginal.Uniform(1, 3), smoothing),
                prior(new Marginal.LogNormal(2, 0.3), correlation, smoothing))) {
            double[] theta = random.doubles(25, -1, 1).toArray();
            double[] model = new double[26];
            double[] gradient = new double[25];
            prior.toModel(theta, model);
            prior.gradient(theta, model, new double[26], gradient);
            for (int i = 0; i < 25; i++) {
                theta[i] += 1e-5;
                double above = logDensity(prior, theta);
                theta[i] -= 2e-5;
                assertThat(gradient[i]).isCloseTo((above - logDensity(prior, theta)) / 2e-5, within(1e-6));
                theta[i] += 1e-5;
            }
        }
    }

    @Test
    void eachMarginalKnowsItsSpreadAndItsInverse() {
        for (Marginal marginal : List.of(
                new Marginal.Uniform(1, 3),
                new Marginal.LogUniform(2, 500),
                new Marginal.LogUniform(2, 2.001),
                new Marginal.Normal(1, 3),
                new Marginal.LogNormal(5, 0.6))) {
            double[] moments = new double[3];
            for (double theta = -40; theta < 40; theta += 0.125) {
                for (int power = 1; power <= 2; power++) {
                    moments[power] += 0.125
                            * Math.exp(marginal.logDensity(theta))
                            * Math.pow(marginal.toModel(theta) - marginal.toModel(0), power);
                }
            }
            assertThat(marginal.std())
                    .isCloseTo(Math.sqrt(moments[2] - moments[1] * moments[1]), withinPercentage(1e-4));
            assertThat(marginal.toUnconstrained(marginal.toModel(0.7))).isCloseTo(0.7, within(1e-9));
        }
    }

    @Test
    void onlyNormalMarginalsCanBeCorrelated() {
        assertThatThrownBy(() -> prior(new Marginal.Uniform(0, 1), correlation)).hasMessageContaining("not normal");
    }
}

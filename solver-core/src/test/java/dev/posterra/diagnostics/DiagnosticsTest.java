package dev.posterra.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiagnosticsTest {
    private static final int CHAINS = 4;
    private static final int LENGTH = 10_000;

    private final Random random = new Random(1);
    private final Mixing.Meter meter = new Mixing.Meter(CHAINS, LENGTH);

    private double[] autoregression(double rho) {
        double[] samples = new double[CHAINS * LENGTH];
        Arrays.setAll(
                samples,
                i -> i < CHAINS
                        ? random.nextGaussian()
                        : rho * samples[i - CHAINS] + Math.sqrt(1 - rho * rho) * random.nextGaussian());
        return samples;
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.3, 0, 0.5, 0.9})
    void theEssOfAnAutoregressionIsItsClosedForm(double rho) {
        double[] samples = autoregression(rho);
        Mixing mixing = meter.measure(samples);
        assertThat(mixing.bulkEss()).isCloseTo(CHAINS * LENGTH * (1 - rho) / (1 + rho), withinPercentage(12));
        assertThat(mixing.rHat()).isCloseTo(1, within(0.005));
        // The squares are an autoregression too, of ρ².
        assertThat(mixing.stdError())
                .isCloseTo(Math.sqrt((1 + rho * rho) / (1 - rho * rho) / (2 * CHAINS * LENGTH)), withinPercentage(12));
        // Ranks do not care about heavy tails.
        Mixing heavy =
                meter.measure(Arrays.stream(samples).map(x -> Math.sinh(9 * x)).toArray());
        assertThat(heavy.bulkEss()).isEqualTo(mixing.bulkEss());
        assertThat(heavy.tailEss()).isEqualTo(mixing.tailEss());
    }

    @Test
    void independentTailsAndTiesCountInFull() {
        assertThat(meter.measure(autoregression(0)).tailEss()).isCloseTo(CHAINS * LENGTH, withinPercentage(8));
        Mixing counts = meter.measure(
                Arrays.stream(autoregression(0)).map(x -> Math.floor(x) + 10).toArray());
        assertThat(counts.bulkEss()).isCloseTo(CHAINS * LENGTH, withinPercentage(8));
        assertThat(meter.measure(new double[CHAINS * LENGTH]).rHat()).isNaN();
    }

    @Test
    void rHatSeesAShiftADriftAndAWiderChain() {
        double[] x = autoregression(0);
        // Two of eight half-chains are moved by 1, so their means have a variance of 3/14.
        assertThat(meter.measure(IntStream.range(0, x.length)
                                .mapToDouble(i -> x[i] + (i % CHAINS == 0 ? 1 : 0))
                                .toArray())
                        .rHat())
                .isCloseTo(Math.sqrt(1 + 3.0 / 14), within(0.01));
        assertThat(meter.measure(IntStream.range(0, x.length)
                                .mapToDouble(i -> x[i] + (double) i / x.length)
                                .toArray())
                        .rHat())
                .isGreaterThan(1.02);
        assertThat(meter.measure(IntStream.range(0, x.length)
                                .mapToDouble(i -> x[i] * (i % CHAINS == 0 ? 3 : 1))
                                .toArray())
                        .rHat())
                .isGreaterThan(1.1);
    }

    /** U^−k, for U uniform, has a Pareto tail of shape k. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.5, 0.9, 2})
    void paretoKFindsTheShapeOfATail(double shape) {
        double[] logWeights =
                random.doubles(400_000).map(u -> 700 - shape * Math.log(u)).toArray();
        assertThat(ParetoTail.shape(logWeights)).isCloseTo(shape, within(0.06 * (1 + shape)));
    }

    @Test
    void paretoKCopesWithFewEqualAndWildWeights() {
        assertThat(ParetoTail.shape(new double[] {1, 2, 3})).isNaN();
        assertThat(ParetoTail.shape(new double[500])).isNaN();
        assertThat(ParetoTail.shape(random.doubles(500).map(u -> 3000 * u).toArray()))
                .isGreaterThan(5);
    }

    @Test
    void aPosteriorIsComparedWithItsPrior() {
        Field bounded = new Field("a", "", Grid.of(Axis.indices("i", 3)));
        Field open = new Field("b", "", Grid.of(Axis.indices("i", 1)));
        Marginal uniform = new Marginal.Uniform(1, 3);
        Prior prior = new Prior(
                List.of(bounded, open), List.of(new Marginal.Fixed(2), uniform, uniform, new Marginal.Normal(5, 2)));
        // The second parameter's θ is one spread above the start of the highest 5 %.
        double[] mean = {0, Math.log(19) + 0.5, 0};
        List<PriorComparison> fields = PriorComparison.measure(
                new GaussianPosterior(prior, FactorPattern.diagonal(3), mean, new double[] {0.01, 0.5, 0.3}), 1);

        assertThat(fields.get(0).boundMass()).isCloseTo(0.8413, within(0.03));
        assertThat(fields.get(0))
                .extracting(PriorComparison::boundNode, PriorComparison::atUpperBound, PriorComparison::pressedNodes)
                .containsExactly(2, true, 1);
        assertThat(fields.get(0).leastSpreadOverPrior()).isCloseTo(0.01 / 4 * Math.sqrt(12), withinPercentage(0.1));
        assertThat(fields.get(1).spreadOverPrior()).isCloseTo(0.3, within(1e-9));
        assertThat(fields.get(1).boundMass()).isNaN();
    }
}

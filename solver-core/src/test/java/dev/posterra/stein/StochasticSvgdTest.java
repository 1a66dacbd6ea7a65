package dev.posterra.stein;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.dense.Dense;
import dev.posterra.density.Target;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.inference.Driver;
import dev.posterra.inference.KnownTarget;
import dev.posterra.inference.Method;
import dev.posterra.inference.Runs;
import dev.posterra.posterior.Statistics;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StochasticSvgdTest {
    private static StochasticSvgd method(Target target, StochasticSvgdSettings settings, BlockStore store, long seed) {
        return new StochasticSvgd(Targets.prior(target.dimension()), target, settings, store, seed, Optional.empty());
    }

    private static Ensemble run(Target target, StochasticSvgdSettings settings, long seed) {
        return (Ensemble) Runs.toEnd(method(target, settings, BlockStore.inMemory(), seed));
    }

    @ParameterizedTest
    @CsvSource({"CORRELATED, 1", "FUNNEL, 1"})
    void findsTheMomentsUntuned(KnownTarget target, long seed) {
        target.assertMoments(run(target, StochasticSvgdSettings.defaults(target.dimension()), seed), 0.1, 0.1);
    }

    /** The spread of y comes from rare trips up the arms, of which a run of the default length makes too few. */
    @Test
    void findsTheMomentsOfTheBananaInALongerRun() {
        KnownTarget.BANANA.assertMoments(run(KnownTarget.BANANA, StochasticSvgdSettings.of(20, 100_000), 2), 0.1, 0.1);
    }

    /** Without the noise, ten particles would have a tenth of these spreads. */
    @Test
    void keepsTheSpreadOfManyParametersWhoseWidthsAreAThousandTimesApart() {
        double[] spreads = IntStream.range(0, 200)
                .mapToDouble(i -> Math.pow(1e-3, i / 199.0))
                .toArray();
        Statistics found = run(Targets.normal(1, spreads), StochasticSvgdSettings.of(10, 1500), 1)
                .statistics();
        double meanRatio = 0;
        for (int i = 0; i < spreads.length; i++) {
            assertThat(found.mean()[i]).isCloseTo(1, within(0.15 * spreads[i]));
            assertThat(found.std()[i]).isCloseTo(spreads[i], withinPercentage(10));
            meanRatio += found.std()[i] / spreads[i] / spreads.length;
        }
        // An Euler step of this size would give 1.1.
        assertThat(meanRatio).isCloseTo(1, within(0.015));
    }

    @Test
    void samplesATruncatedNormalAndStoresEachPointsOwnValues() {
        Ensemble ensemble = run(Targets.cutBelow(0), StochasticSvgdSettings.of(20, 15_000), 1);
        Statistics found = ensemble.statistics();
        assertThat(found.mean()[0]).isCloseTo(Math.sqrt(2 / Math.PI), within(0.04));
        assertThat(found.std()[0]).isCloseTo(Math.sqrt(1 - 2 / Math.PI), withinPercentage(5));
        assertThat(found.std()[1]).isCloseTo(1, withinPercentage(5));
        assertThat(ensemble.table().chains()).isEqualTo(20);
        assertThat(ensemble.table().count()).isEqualTo(20 * 500);
        SampleTable.Reader reader = ensemble.table().reader();
        double[] model = new double[2];
        for (int row = 0; row < ensemble.table().count(); row += 7) {
            reader.draw(row, model);
            assertThat(reader.chiSquaredPerDatum(row)).isNotNegative().isEqualTo(model[0]);
            assertThat(reader.logDensity(row)).isEqualTo(-Dense.dot(model, model) / 2);
        }
    }

    @Test
    void noParticleIsLeftInAMaximumOfNoMass() {
        Ensemble ensemble = run(Targets.withTrap(), StochasticSvgdSettings.of(30, 3000), 1);
        assertThat(ensemble.statistics().std()[0]).isCloseTo(0.1, withinPercentage(10));
    }

    @Test
    void aGivenStepIsKept() {
        StochasticSvgdSettings settings = new StochasticSvgdSettings(5, 100, 50, 5, OptionalDouble.of(0.02));
        Driver<?> driver = new Driver<>(method(KnownTarget.BANANA, settings, BlockStore.inMemory(), 1));
        driver.run();
        assertThat(driver.figures()).containsEntry("stepSize", 0.02);
    }

    @Test
    void aStepThatFailsLeavesTheStateAsItWas() {
        boolean[] broken = {false};
        int dimension = 40_000;
        Target target = Targets.of(dimension, (theta, gradient) -> {
            Arrays.setAll(gradient, i -> -theta[i]);
            return broken[0] ? Double.NaN : -Dense.dot(theta, theta) / 2;
        });
        BlockStore full = new BlockStore() {
            @Override
            public int put(int block, double[] values) {
                throw new IllegalStateException("full");
            }

            @Override
            public double[] get(int block, int receipt) {
                throw new IllegalStateException("empty");
            }
        };
        StochasticSvgd method =
                method(target, new StochasticSvgdSettings(4, 10, 2, 1, OptionalDouble.empty()), full, 1);
        StochasticSvgdState state = method.start();
        method.step(state, 1);
        method.step(state, 2);
        Map<String, Integer> before = fingerprints(state);
        assertThatThrownBy(() -> method.step(state, 3)).hasMessage("full");
        broken[0] = true;
        assertThat(method.step(state, 3)).isEqualTo(Method.Step.UNDONE);
        assertThat(fingerprints(state)).isEqualTo(before);
    }

    /** The rows of the tail beyond the count are scratch. */
    private static Map<String, Integer> fingerprints(StochasticSvgdState state) {
        Map<String, Integer> hashes = new TreeMap<>();
        state.arrays().forEach((name, array) -> hashes.put(name, Arrays.hashCode(array)));
        hashes.remove("keptTail");
        return hashes;
    }

    @Test
    void resumesWithTheSameBits() {
        Runs.assertResumesWithTheSameBits((guard, store) ->
                method(Runs.guarded(Targets.cutBelow(-0.5), guard), StochasticSvgdSettings.of(6, 600), store, 3));
    }

    @Test
    void refusesSettingsThatKeepNothing() {
        assertThatThrownBy(() -> new StochasticSvgdSettings(5, 100, 95, 10, OptionalDouble.empty()))
                .isInstanceOf(IllegalArgumentException.class);
    }
}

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
import dev.posterra.inference.Runs;
import dev.posterra.inference.StopReason;
import dev.posterra.posterior.Statistics;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SvgdTest {
    private static Driver<SvgdState> driver(Target target, int particles, long iterations) {
        SvgdSettings settings = SvgdSettings.fixed(particles, iterations);
        return new Driver<>(new Svgd(
                Targets.prior(target.dimension()), target, settings, BlockStore.inMemory(), 1, Optional.empty()));
    }

    @ParameterizedTest
    @CsvSource({"CORRELATED, 0.1", "BANANA, 0.15"})
    void findsTheMomentsInLowDimension(KnownTarget target, double stdError) {
        Driver<SvgdState> driver = driver(target, 150, 800);
        assertThat(driver.run().change()).isLessThan(0.05);
        assertThat(driver.gradientEvaluations()).isEqualTo(150 * 800);
        Ensemble ensemble = (Ensemble) driver.posterior();
        assertThat(ensemble.table().chains()).isEqualTo(1);
        assertThat(ensemble.table().count()).isEqualTo(150);
        target.assertMoments(ensemble, 0.05, stdError);
    }

    @Test
    void findsItsOwnStepForWidthsAThousandTimesApart() {
        double[] spreads = {1e-3, 1};
        Driver<SvgdState> driver = driver(Targets.normal(2, spreads), 100, 600);
        driver.run();
        Statistics found = driver.posterior().statistics();
        for (int i = 0; i < spreads.length; i++) {
            assertThat(found.mean()[i]).isCloseTo(2, within(0.05 * spreads[i]));
            assertThat(found.std()[i]).isCloseTo(spreads[i], withinPercentage(10));
        }
    }

    @Test
    void theChangeIsTheMovementOverTheLatterHalf() {
        // Both runs are too short for a search for stragglers, so the first is the start of the second.
        Driver<SvgdState> half = driver(Targets.normal(5, 1), 20, 3);
        Driver<SvgdState> whole = driver(Targets.normal(5, 1), 20, 6);
        half.run();
        double change = whole.run().change();
        Statistics before = half.posterior().statistics();
        Statistics after = whole.posterior().statistics();
        assertThat(change)
                .isGreaterThan(0.2)
                .isCloseTo((after.mean()[0] - before.mean()[0]) / after.std()[0], withinPercentage(3));
    }

    @Test
    void stopsBeforeItCollapsesInHighDimension() {
        double[] spreads = new double[100];
        Arrays.fill(spreads, 0.1);
        Target target = Targets.normal(0.5, spreads);
        SvgdSettings settings = new SvgdSettings(40, 500, OptionalDouble.empty(), 0.75);
        Driver<?> guarded = new Driver<>(
                new Svgd(Targets.prior(100), target, settings, BlockStore.inMemory(), 1, Optional.empty()));
        Driver<?> unguarded = driver(target, 40, 500);
        assertThat(guarded.run().stopReason()).isEqualTo(StopReason.CONVERGED);
        unguarded.run();
        assertThat(meanVariance(guarded) / 0.01).isBetween(0.5, 0.75);
        assertThat(meanVariance(unguarded) / 0.01).isLessThan(0.1);
        assertThat(guarded.figures().get("varianceRatio")).isCloseTo(meanVariance(guarded) / 0.01, withinPercentage(3));
    }

    private static double meanVariance(Driver<?> driver) {
        double[] spreads = driver.posterior().statistics().std();
        return Dense.dot(spreads, spreads) / spreads.length;
    }

    @Test
    void particlesStayOnSolvableModels() {
        Driver<SvgdState> driver = driver(Targets.cutBelow(0.5), 40, 100);
        assertThat(driver.run().stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
        SampleTable.Reader reader = ((Ensemble) driver.posterior()).table().reader();
        for (int row = 0; row < 40; row++) {
            assertThat(reader.value(row, 0)).isGreaterThanOrEqualTo(0.5).isEqualTo(reader.chiSquaredPerDatum(row));
        }
    }

    @Test
    void noParticleIsLeftInAMaximumOfNoMass() {
        Driver<SvgdState> driver = driver(Targets.withTrap(), 60, 400);
        driver.run();
        assertThat(driver.posterior().statistics().std()[0]).isCloseTo(0.1, withinPercentage(10));
    }

    @Test
    void divergesIfNothingCanBeSolved() {
        assertThat(driver(Targets.cutBelow(50), 4, 500).run().stopReason()).isEqualTo(StopReason.DIVERGED);
    }

    @Test
    void resumesWithTheSameBits() {
        SvgdSettings settings = SvgdSettings.fixed(12, 400);
        Runs.assertResumesWithTheSameBits((guard, store) -> new Svgd(
                Targets.prior(2), Runs.guarded(Targets.cutBelow(-0.5), guard), settings, store, 3, Optional.empty()));
    }

    @Test
    void refusesSettingsOutOfRange() {
        assertThatThrownBy(() -> SvgdSettings.fixed(1, 10)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> new SvgdSettings(10, 10, OptionalDouble.of(0), 0))
                .isInstanceOf(IllegalArgumentException.class);
    }
}

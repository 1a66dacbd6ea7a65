package dev.posterra.boosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.diagnostics.FitQuality;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.inference.Driver;
import dev.posterra.inference.KnownTarget;
import dev.posterra.inference.Runs;
import dev.posterra.inference.StopReason;
import dev.posterra.mixture.MixturePosterior;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BoostingTest {
    private static final BoostingSettings DEFAULTS = BoostingSettings.defaults(2);

    private static BoostingSettings settings(int components, long steps, double entropyWeight, WeightRule rule) {
        return new BoostingSettings(components, steps, 2, 0.1, entropyWeight, rule, 0);
    }

    private static Driver<BoostingState> driver(KnownTarget target, BoostingSettings settings, long seed) {
        return new Driver<>(new Boosting(
                target.prior(), target, FactorPattern.full(target.dimension()), settings, seed, Optional.empty()));
    }

    private static MixturePosterior run(KnownTarget target, BoostingSettings settings, long seed) {
        Driver<BoostingState> driver = driver(target, settings, seed);
        driver.run();
        return (MixturePosterior) driver.posterior();
    }

    @ParameterizedTest
    @CsvSource({"BANANA, 1", "FUNNEL, 2"})
    void findsMomentsThatOneGaussianMisses(KnownTarget target, long seed) {
        MixturePosterior one = run(target, settings(1, 5000, 0, WeightRule.OPTIMISED), seed);
        assertThatThrownBy(() -> target.assertMoments(one, 0.2, 0.2)).isInstanceOf(AssertionError.class);
        Driver<BoostingState> driver = driver(target, DEFAULTS, seed);
        double objective = driver.run().progress().objective();
        MixturePosterior mixture = (MixturePosterior) driver.posterior();
        target.assertMoments(mixture, 0.05, 0.1);
        // The targets are normalised, so the ELBO is minus the divergence.
        double elbo = FitQuality.measure(mixture, target, 1, 4000).elbo();
        assertThat(elbo).isGreaterThan(-0.05).isCloseTo(objective, within(0.04));
    }

    @ParameterizedTest
    @CsvSource({"1", "2", "3", "4"})
    void weighsTwoModes(long seed) {
        MixturePosterior mixture = run(KnownTarget.TWO_MODES, DEFAULTS, seed);
        double right = IntStream.range(0, mixture.weights().length)
                .filter(k -> mixture.components().get(k).mean()[0] > 0)
                .mapToDouble(k -> mixture.weights()[k])
                .sum();
        assertThat(right).isCloseTo(0.7, within(0.005));
        KnownTarget.TWO_MODES.assertMoments(mixture, 0.02, 0.02);
    }

    @Test
    void stopsWhenComponentsChangeNothing() {
        Driver<BoostingState> driver = driver(
                KnownTarget.CORRELATED, new BoostingSettings(30, 3000, 2, 0.1, 0, WeightRule.OPTIMISED, 0.01), 1);
        Driver.Outcome outcome = driver.run();
        assertThat(outcome.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(outcome.change()).isLessThan(0.01);
        assertThat(driver.figures().get("components")).isLessThan(10);
        KnownTarget.CORRELATED.assertMoments(driver.posterior(), 0.01, 0.01);
    }

    @Test
    void meanFieldComponentsTogetherFollowACurve() {
        KnownTarget target = KnownTarget.BANANA;
        target.assertMoments(
                Runs.toEnd(
                        new Boosting(target.prior(), target, FactorPattern.diagonal(2), DEFAULTS, 1, Optional.empty())),
                0.1,
                0.2);
    }

    @Test
    void theEmpiricalRuleGivesWeightsInProportionToTheirNumber() {
        Driver<BoostingState> driver = driver(KnownTarget.BANANA, settings(4, 500, 0, WeightRule.EMPIRICAL), 1);
        assertThat(driver.run().stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
        assertThat(((MixturePosterior) driver.posterior()).weights())
                .containsExactly(new double[] {0.1, 0.2, 0.3, 0.4}, within(1e-12));
        assertThat(driver.gradientEvaluations()).isEqualTo(4 * (1000 + Survey.SAMPLES) + Scout.PRIOR_DRAWS);
    }

    @Test
    void theEntropyWeightWidensAComponentThatStandsAlone() {
        MixturePosterior mixture = run(KnownTarget.TWO_MODES, settings(2, 2000, 1, WeightRule.OPTIMISED), 1);
        assertThat(mixture.components().get(0).spreads()[0]).isCloseTo(0.3, withinPercentage(3));
        assertThat(mixture.components().get(1).spreads()[0]).isCloseTo(0.3 * Math.sqrt(2), withinPercentage(3));
    }

    private static Target cut(DoublePredicate isBeyond) {
        return new Target() {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public void evaluate(Batch batch) {
                KnownTarget.BANANA.evaluate(batch);
                for (int s = 0; s < batch.size(); s++) {
                    if (isBeyond.test(batch.point(s)[0])) {
                        batch.setResult(s, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
                    }
                }
            }
        };
    }

    private static Boosting onBanana(Target target, BoostingSettings settings) {
        return new Boosting(KnownTarget.BANANA.prior(), target, FactorPattern.full(2), settings, 1, Optional.empty());
    }

    @Test
    void staysOnTheSolvableSideOfAnEdge() {
        Target target = cut(x -> x < 0);
        MixturePosterior mixture =
                (MixturePosterior) Runs.toEnd(onBanana(target, settings(8, 1000, 0, WeightRule.OPTIMISED)));
        assertThat(FitQuality.measure(mixture, target, 1, 2000).unsolvableSamples())
                .isLessThan(100);
        assertThat(mixture.statistics().mean()[0]).isCloseTo(Math.sqrt(2 / Math.PI), within(0.1));
    }

    @Test
    void divergesIfNothingCanBeSolved() {
        Driver<?> driver = new Driver<>(onBanana(cut(x -> true), settings(3, 20, 0, WeightRule.OPTIMISED)));
        assertThat(driver.run().stopReason()).isEqualTo(StopReason.DIVERGED);
    }

    @Test
    void resumesWithTheSameBits() {
        Runs.assertResumesWithTheSameBits((guard, store) ->
                onBanana(Runs.guarded(cut(x -> x < -1.5), guard), settings(5, 100, 0.1, WeightRule.OPTIMISED)));
    }

    @Test
    void refusesSettingsOutOfRange() {
        assertThatThrownBy(() -> settings(0, 10, 0, WeightRule.OPTIMISED)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> settings(2, 10, -1, WeightRule.OPTIMISED))
                .isInstanceOf(IllegalArgumentException.class);
    }
}

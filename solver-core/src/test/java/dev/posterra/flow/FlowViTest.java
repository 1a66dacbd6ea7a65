package dev.posterra.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.diagnostics.FitQuality;
import dev.posterra.inference.Driver;
import dev.posterra.inference.KnownTarget;
import dev.posterra.inference.Method;
import dev.posterra.inference.Runs;
import dev.posterra.inference.StopReason;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.Statistics;
import dev.posterra.random.StandardNormal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FlowViTest {
    private static FlowVi method(Target target, List<LayerSpec> stack, long iterations, int samples) {
        FlowSettings settings = new FlowSettings(iterations, samples, 0.01, 0);
        return new FlowVi(Stacks.normalPrior(target.dimension()), target, stack, settings, 1, Optional.empty());
    }

    private static FlowVi method(Target target, long iterations, int samples) {
        return method(target, LayerSpec.defaultStack(target.dimension()), iterations, samples);
    }

    /** Independent normal values, with zero likelihood and a useless gradient where the first is above the edge. */
    private static Target normal(int dimension, double mean, double std, double edge) {
        return new Target() {
            @Override
            public int dimension() {
                return dimension;
            }

            @Override
            public void evaluate(Batch batch) {
                for (int s = 0; s < batch.size(); s++) {
                    double[] theta = batch.point(s);
                    boolean beyond = theta[0] > edge;
                    double logDensity = Arrays.stream(theta)
                            .map(value -> StandardNormal.logDensity((value - mean) / std) - Math.log(std))
                            .sum();
                    batch.setResult(s, beyond ? Double.NEGATIVE_INFINITY : logDensity, 1);
                    if (batch.wantsGradients()) {
                        Arrays.setAll(batch.gradient(s), i -> beyond ? Double.NaN : (mean - theta[i]) / (std * std));
                    }
                }
            }
        };
    }

    @ParameterizedTest
    @EnumSource(names = {"CORRELATED", "BANANA", "FUNNEL"})
    void theDefaultsFindKnownMomentsAndTheEvidence(KnownTarget target) {
        int dimension = target.dimension();
        Driver<?> driver = new Driver<>(new FlowVi(
                target.prior(),
                target,
                LayerSpec.defaultStack(dimension),
                FlowSettings.defaults(dimension),
                1,
                Optional.empty()));
        assertThat(driver.run().change()).isLessThan(0.2);
        target.assertMoments(driver.posterior(), 0.05, 0.05);
        assertThat(FitQuality.measure((FlowPosterior) driver.posterior(), target, 1, 2000)
                        .elbo())
                .isCloseTo(0, within(0.03));
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"PERMUTATION", "ACTNORM", "LINEAR"})
    void eachNonlinearLayerFitsABananaBetterThanAGaussian(LayerSpec.Type type) {
        List<LayerSpec> gaussian = List.of(LayerSpec.of(LayerSpec.Type.LINEAR, 2));
        List<LayerSpec> stack =
                new ArrayList<>(Collections.nCopies(type.takesHidden() ? 4 : 16, LayerSpec.of(type, 2)));
        stack.addAll(gaussian);
        assertThat(bananaElbo(stack)).isGreaterThan(bananaElbo(gaussian) + 0.2);
    }

    private static double bananaElbo(List<LayerSpec> stack) {
        Posterior posterior = Runs.toEnd(method(KnownTarget.BANANA, stack, 2000, 16));
        return FitQuality.measure((FlowPosterior) posterior, KnownTarget.BANANA, 1, 4000)
                .elbo();
    }

    @ParameterizedTest
    @CsvSource({"1, 16", "40, 4"})
    void aNarrowPosteriorFarFromTheStartIsReached(int dimension, int samples) {
        Statistics found = Runs.toEnd(method(normal(dimension, 4, 1e-3, Double.POSITIVE_INFINITY), 3000, samples))
                .statistics();
        assertThat(Arrays.stream(found.mean())).allMatch(mean -> Math.abs(mean - 4) < 1e-4);
        assertThat(Arrays.stream(found.std())).allMatch(std -> Math.abs(std / 1e-3 - 1) < 0.1);
    }

    /** The edge is at 0, and the peak {@code offset} standard deviations beyond it. */
    @ParameterizedTest
    @CsvSource({
        "2, 16, -1.28, 0.195, 0.844",
        "2, 16, 0, 0.798, 0.603",
        "2, 16, 5, 5.187, 0.181",
        "34, 4, 0, 0.798, 0.603"
    })
    void aFitStaysOnTheNearSideOfAnEdge(int dimension, int samples, double offset, double shift, double std) {
        Target target = normal(dimension, offset * 0.3, 0.3, 0);
        FlowPosterior posterior = (FlowPosterior) Runs.toEnd(method(target, 2000, samples));
        assertThat(FitQuality.measure(posterior, target, 1, 2000).unsolvableSamples())
                .isLessThan(100);
        assertThat(posterior.statistics().mean()[0] / 0.3).isCloseTo(offset - shift, within(0.15));
        assertThat(posterior.statistics().std()[0] / 0.3).isCloseTo(std, withinPercentage(25));
    }

    /** A lone sample's push is cut short as an outlier, so more draws are left beyond the edge than with a batch. */
    @Test
    void oneSampleAStepDoesNotStallAtAnEdge() {
        Statistics found = Runs.toEnd(method(normal(2, 0, 0.3, 0), 2000, 1)).statistics(0.8);
        assertThat(found.quantiles()[0][0]).isNegative();
        assertThat(found.std()[0] / 0.3).isCloseTo(0.603, withinPercentage(25));
    }

    @Test
    void theDefaultsWeighTwoModes() {
        KnownTarget target = KnownTarget.TWO_MODES;
        Posterior posterior = Runs.toEnd(new FlowVi(
                target.prior(), target, LayerSpec.defaultStack(2), FlowSettings.defaults(2), 1, Optional.empty()));
        assertThat(KnownTarget.rightWeight(posterior)).isCloseTo(0.7, within(0.06));
    }

    @Test
    void aFitWithNoSolvableSampleDiverges() {
        Driver.Outcome outcome = new Driver<>(method(normal(2, 0, 1, Double.NEGATIVE_INFINITY), 1000, 4)).run();
        assertThat(outcome.stopReason()).isEqualTo(StopReason.DIVERGED);
        assertThat(outcome.progress().iteration()).isEqualTo(Driver.MOST_UNDONE_IN_A_ROW);
    }

    @Test
    void aStepThatIsNotFiniteOrThrowsLeavesTheStateAlone() {
        FlowVi healthy = method(KnownTarget.BANANA, 100, 4);
        FlowState state = healthy.start();
        for (int iteration = 1; iteration <= 10; iteration++) {
            assertThat(healthy.step(state, iteration)).isEqualTo(Method.Step.TAKEN);
        }
        long[][] before = bits(state);
        List<Consumer<Batch>> faults = List.of(
                batch -> batch.setResult(1, Double.NaN, 1),
                batch -> batch.setResult(1, Double.POSITIVE_INFINITY, 1),
                batch -> batch.gradient(2)[0] = Double.NaN,
                batch -> batch.gradient(2)[1] = 1e200);
        for (Consumer<Batch> fault : faults) {
            assertThat(method(faulty(fault), 100, 4).step(state, 11)).isEqualTo(Method.Step.UNDONE);
        }
        FlowVi abandoned = method(
                faulty(batch -> {
                    throw new CancellationException();
                }),
                100,
                4);
        assertThatThrownBy(() -> abandoned.step(state, 11)).isInstanceOf(CancellationException.class);
        assertThat(bits(state)).isDeepEqualTo(before);
    }

    private static long[][] bits(FlowState state) {
        return state.arrays().values().stream()
                .map(array ->
                        Arrays.stream(array).mapToLong(Double::doubleToLongBits).toArray())
                .toArray(long[][]::new);
    }

    private static Target faulty(Consumer<Batch> fault) {
        return new Target() {
            @Override
            public int dimension() {
                return 2;
            }

            @Override
            public void evaluate(Batch batch) {
                KnownTarget.BANANA.evaluate(batch);
                fault.accept(batch);
            }
        };
    }

    @ParameterizedTest
    @CsvSource({"3, 9", "34, 2"})
    void aResumedRunHasTheSameBits(int dimension, int samples) {
        List<LayerSpec> stack =
                dimension > 3 ? List.of(LayerSpec.of(LayerSpec.Type.LINEAR, dimension)) : Stacks.mixed();
        Runs.assertResumesWithTheSameBits(
                (guard, store) -> method(Runs.guarded(normal(dimension, 0, 0.5, 0.7), guard), stack, 400, samples));
    }

    @Test
    void aSettledFitStopsEarlyUnlessTheToleranceIsZero() {
        Target target = normal(2, 1, 0.5, Double.POSITIVE_INFINITY);
        List<LayerSpec> stack = List.of(LayerSpec.of(LayerSpec.Type.ACTNORM, 2));
        FlowSettings settings = new FlowSettings(2000, 4, 0.01, 0.05);
        Driver.Outcome early =
                new Driver<>(new FlowVi(Stacks.normalPrior(2), target, stack, settings, 1, Optional.empty())).run();
        assertThat(early.stopReason()).isEqualTo(StopReason.CONVERGED);
        assertThat(early.progress().gradientEvaluations()).isEqualTo(4000);
        assertThat(new Driver<>(method(target, stack, 2000, 4)).run().stopReason())
                .isEqualTo(StopReason.ITERATION_LIMIT);
    }

    @Test
    void aFitThatIsStillTravellingSaysSo() {
        List<LayerSpec> stack = List.of(LayerSpec.of(LayerSpec.Type.ACTNORM, 2));
        Target far = normal(2, 50, 0.5, Double.POSITIVE_INFINITY);
        assertThat(new Driver<>(method(far, stack, 400, 4)).run().change()).isGreaterThan(0.2);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 0.01, 0", "1, 0, 0.01, 0", "1, 1, 0, 0", "1, 1, 1.5, 0", "1, 1, 0.01, -1", "1, 1, NaN, 0"})
    void badSettingsAreRefused(long iterations, int samples, double rate, double tolerance) {
        assertThatThrownBy(() -> new FlowSettings(iterations, samples, rate, tolerance))
                .isInstanceOf(IllegalArgumentException.class);
    }
}

package dev.posterra.automatic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.chains.ChainSettings;
import dev.posterra.chains.NutsSettings;
import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.diagnostics.FitQuality;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.gaussian.GaussianVi;
import dev.posterra.gaussian.LinearProblem;
import dev.posterra.inference.Choice;
import dev.posterra.inference.Driver;
import dev.posterra.inference.KnownTarget;
import dev.posterra.inference.Runs;
import dev.posterra.inference.StopReason;
import dev.posterra.inference.Supervisor;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Prior;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StagedTest {
    private static final double UNLIMITED = Double.POSITIVE_INFINITY;

    /** Under a clock by which every evaluation takes {@code seconds}. */
    private static Staged auto(
            Prior prior, Target target, Budget budget, double expected, double seconds, BlockStore store, long seed) {
        long[] now = {0};
        Target timed = new Target() {
            @Override
            public int dimension() {
                return target.dimension();
            }

            @Override
            public void evaluate(Batch batch) {
                target.evaluate(batch);
                now[0] += (long) (1e9 * seconds * batch.size());
            }
        };
        FactorPattern pattern =
                prior.dimension() <= 64 ? FactorPattern.full(prior.dimension()) : FactorPattern.kernel(prior, 5);
        GaussianVi gaussian = new GaussianVi(prior, timed, pattern, GaussianSettings.DEFAULT, seed);
        return Staged.automatic(
                new Staged.Setup(prior, timed, "gaussian", gaussian, store, seed),
                new Planner(prior.dimension(), budget, expected, 1),
                () -> now[0]);
    }

    private static Driver<?> run(
            Prior prior, Target target, Budget budget, double expected, double seconds, long seed) {
        Driver<?> driver = new Driver<>(auto(prior, target, budget, expected, seconds, BlockStore.inMemory(), seed));
        driver.run();
        return driver;
    }

    @ParameterizedTest
    @EnumSource
    void withCheapGradientsEveryKnownTargetComesOutRight(KnownTarget target) {
        for (long seed = 1; seed <= 2; seed++) {
            Driver<?> driver = run(target.prior(), target, Budget.NONE, 1e-6, 1e-6, seed);
            assertThat(driver.outcome().stopReason()).isEqualTo(StopReason.CONVERGED);
            assertThat(driver.choice().orElseThrow().methods()).containsExactly("gaussian", "tempering", "nuts");
            Posterior posterior = driver.posterior();
            ParametricPosterior fit = posterior.fit().orElseThrow();
            target.assertMoments(posterior, 0.07, 0.08);
            target.assertMoments(fit, 0.08, 0.1);
            // The targets are normalised, so this is minus the divergence of the fit from the truth.
            assertThat(FitQuality.measure(fit, target, 1, 2000).elbo()).isBetween(-0.2, 0.02);
            if (target == KnownTarget.TWO_MODES) {
                assertThat(KnownTarget.rightWeight(posterior)).isCloseTo(0.7, within(0.035));
            }
        }
    }

    @Test
    void aLargeProblemEndsInMicrocanonicalChainsAndAFitWithTheirSpreads() {
        LinearProblem problem = new LinearProblem(100, 30, 60, 0.2, 1);
        Driver<?> driver = run(problem.prior, problem.target(), Budget.NONE, 3e-3, 3e-3, 1);
        assertThat(driver.choice().orElseThrow().methods()).containsExactly("gaussian", "mclmc");
        assertThat(driver.outcome().stopReason()).isEqualTo(StopReason.CONVERGED);
        problem.assertMoments(driver.posterior(), 0.06, 0.04);
        problem.assertMoments(driver.posterior().fit().orElseThrow(), 0.06, 0.04);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, gaussian", "1e-6, 1, gaussian", "0.01, 0.01, gaussian nuts", "1, 1e-6, gaussian tempering nuts"})
    void theMeasuredCostDecides(double expected, double measured, String methods) {
        Driver<?> driver = run(KnownTarget.BANANA.prior(), KnownTarget.BANANA, Budget.NONE, expected, measured, 1);
        Choice choice = driver.choice().orElseThrow();
        assertThat(choice.methods()).containsExactly(methods.split(" "));
        assertThat(choice.reason()).contains("2 parameters", "a gradient took");
        assertThat(driver.posterior() instanceof Ensemble).isEqualTo(methods.contains("nuts"));
    }

    @Test
    void aSlowerOrFasterRunKeepsItsBits() {
        LinearProblem problem = new LinearProblem(70, 5, 4, 0.5, 1);
        assertThat(run(problem.prior, problem.target(), Budget.NONE, 0.03, 0.01, 1)
                        .posterior()
                        .statistics()
                        .std())
                .isEqualTo(run(problem.prior, problem.target(), Budget.NONE, 0.03, 0.1, 1)
                        .posterior()
                        .statistics()
                        .std());
    }

    @ParameterizedTest
    @CsvSource({"2, 101", "2, 13000", "70, 3000", "70, 14000"})
    void aBudgetIsKept(int dimension, int gradients) {
        LinearProblem problem = new LinearProblem(dimension, 5, 2, 0.5, 1);
        Driver<?> byCount = run(problem.prior, problem.target(), new Budget(UNLIMITED, gradients), 1e-6, 1e-3, 1);
        assertThat(byCount.gradientEvaluations()).isLessThanOrEqualTo(gradients);
        assertThat(byCount.posterior() instanceof Ensemble).isEqualTo(gradients > 12_000);
        Driver<?> byTime = run(problem.prior, problem.target(), new Budget(gradients * 1e-3, UNLIMITED), 1e-6, 1e-3, 1);
        assertThat(byTime.gradientEvaluations()).isLessThanOrEqualTo(gradients + 2);
    }

    @ParameterizedTest
    @CsvSource({"3, 2e-4", "3, 0.03", "70, 0.03"})
    void aResumedRunHasTheSameBits(int dimension, double seconds) {
        LinearProblem problem = new LinearProblem(dimension, 5, 2, 0.5, 1);
        Runs.assertResumesWithTheSameBits((guard, store) ->
                auto(problem.prior, Runs.guarded(problem.target(), guard), Budget.NONE, seconds, seconds, store, 1));
    }

    @ParameterizedTest
    @CsvSource({
        "3, 2e-4, Infinity, Infinity",
        "70, 3e-3, Infinity, Infinity",
        "70, 1e-3, Infinity, 600",
        "70, 1e-3, 0.6, Infinity"
    })
    void theExpectedEndIsNearTheRealOneAndNotAtTheCap(int dimension, double cost, double seconds, double gradients) {
        LinearProblem problem = new LinearProblem(dimension, 5, 2, 0.5, 1);
        Driver<?> driver = new Driver<>(auto(
                problem.prior, problem.target(), new Budget(seconds, gradients), cost, cost, BlockStore.inMemory(), 1));
        List<Long> expected = new ArrayList<>();
        Supervisor watcher = new Supervisor() {
            @Override
            public void onIteration(long iteration) {
                expected.add(driver.iterations());
            }
        };
        long end = driver.run(watcher, Duration.ofDays(1), System::nanoTime)
                .progress()
                .iteration();

        assertThat(expected.subList(expected.size() * 9 / 10, expected.size()))
                .allSatisfy(value -> assertThat(value).isBetween(end * 3 / 4, end * 3 / 2));
    }

    @Test
    void nutsMayStartFromAFit() {
        KnownTarget target = KnownTarget.CORRELATED;
        GaussianVi gaussian =
                new GaussianVi(target.prior(), target, FactorPattern.full(6), GaussianSettings.DEFAULT, 1);
        Posterior posterior = Runs.toEnd(Staged.nutsFromFit(
                new Staged.Setup(target.prior(), target, "gaussian", gaussian, BlockStore.inMemory(), 1),
                new ChainSettings(4, 1020, 20, 1),
                NutsSettings.suitedTo(6)));
        assertThat(((Ensemble) posterior).table().count()).isEqualTo(4000);
        target.assertMoments(posterior, 0.07, 0.06);
    }
}

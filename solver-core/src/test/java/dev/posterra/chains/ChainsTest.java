package dev.posterra.chains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.density.BayesianTarget;
import dev.posterra.density.Target;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.gaussian.LinearProblem;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.inference.Driver;
import dev.posterra.inference.KnownTarget;
import dev.posterra.inference.Method;
import dev.posterra.inference.Runs;
import dev.posterra.inference.StopReason;
import dev.posterra.physics.Field;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ChainsTest {
    private static Chains chains(
            String kind,
            Prior prior,
            Target target,
            ChainSettings settings,
            Optional<ParametricPosterior> fit,
            BlockStore store,
            long seed) {
        Chains.Setup setup = new Chains.Setup(prior, target, settings, fit, store, seed);
        return switch (kind) {
            case "metropolis" -> Chains.metropolis(setup);
            case "nuts" -> Chains.nuts(setup, NutsSettings.defaults(prior.dimension()));
            case "jumps" -> Chains.nutsWithJumps(setup, NutsSettings.defaults(prior.dimension()));
            default -> Chains.microcanonical(setup);
        };
    }

    private static Driver<?> run(String kind, Prior prior, Target target, ChainSettings settings, long seed) {
        Driver<?> driver =
                new Driver<>(chains(kind, prior, target, settings, Optional.empty(), BlockStore.inMemory(), seed));
        assertThat(driver.run().stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
        return driver;
    }

    private static GaussianPosterior wide(Prior prior, double spread) {
        double[] spreads = new double[prior.dimension()];
        Arrays.fill(spreads, spread);
        return new GaussianPosterior(
                prior, FactorPattern.diagonal(prior.dimension()), new double[prior.dimension()], spreads);
    }

    @ParameterizedTest
    @EnumSource(names = {"CORRELATED", "BANANA", "FUNNEL"})
    void nutsAndMetropolisGiveTheMoments(KnownTarget target) {
        for (long seed = 1; seed <= 3; seed++) {
            Driver<?> nuts = run("nuts", target.prior(), target, new ChainSettings(4, 20_000, 1000, 1), seed);
            target.assertMoments(nuts.posterior(), 0.07, 0.08);
            assertThat(nuts.figures().get("acceptanceRate")).isBetween(0.92, 0.99);
            Driver<?> metropolis =
                    run("metropolis", target.prior(), target, new ChainSettings(4, 120_000, 20_000, 20), seed);
            target.assertMoments(metropolis.posterior(), 0.07, 0.08);
            assertThat(metropolis.figures().get("acceptanceRate")).isBetween(0.15, 0.35);
        }
    }

    /** Its spreads differ a hundredfold, so without a good metric a trajectory would take hundreds of steps. */
    @Test
    void aDenseMetricMakesACorrelatedTargetCheapAndExact() {
        KnownTarget target = KnownTarget.CORRELATED;
        Driver<?> driver = run("nuts", target.prior(), target, new ChainSettings(4, 20_000, 500, 1), 1);
        assertThat(driver.gradientEvaluations() / (4 * 20_000.0)).isLessThan(8);
        assertThat(driver.figures()).containsEntry("divergences", 0.0);
        target.assertMoments(driver.posterior(), 0.015, 0.012);
    }

    @Test
    void jumpsWeighTheModes() {
        KnownTarget target = KnownTarget.TWO_MODES;
        for (long seed = 1; seed <= 3; seed++) {
            Posterior posterior = Runs.toEnd(chains(
                    "jumps",
                    target.prior(),
                    target,
                    new ChainSettings(4, 8000, 500, 1),
                    Optional.of(wide(target.prior(), 1.5)),
                    BlockStore.inMemory(),
                    seed));
            assertThat(KnownTarget.rightWeight(posterior)).isCloseTo(0.7, within(0.06));
        }
    }

    /** Forty data pin as many directions of 150, each to about a hundredth of the prior's spread. */
    @ParameterizedTest
    @CsvSource({"nuts, 500, 150, 1, 60000", "microcanonical, 12000, 4000, 8, 48100"})
    void aLowRankMetricSamplesALargeLinearProblem(
            String kind, int iterations, int warmup, int thinning, int mostForSampling) {
        LinearProblem problem = new LinearProblem(150, 40, 90, 0.2, 1);
        Method<ChainState> method = chains(
                kind,
                problem.prior,
                problem.target(),
                new ChainSettings(4, iterations, warmup, thinning),
                Optional.empty(),
                BlockStore.inMemory(),
                1);
        ChainState state = method.start();
        long cost = 0;
        for (int iteration = 1; iteration <= iterations; iteration++) {
            method.step(state, iteration);
            cost += iteration > warmup ? method.lastStepCost() : 0;
        }
        assertThat(cost).isLessThan(mostForSampling);
        problem.assertMoments(method.posterior(state), 0.06, 0.04);
    }

    /** A half-normal: the other half cannot be solved. */
    @ParameterizedTest
    @CsvSource({"metropolis, 60000, 10", "nuts, 6000, 1", "microcanonical, 30000, 5"})
    void chainsKeepInsideAnEdge(String kind, int iterations, int thinning) {
        int dimension = kind.equals("microcanonical") ? 20 : 2;
        Prior prior =
                Prior.of(List.of(new Field("x", "", Grid.of(Axis.indices("i", dimension)))), new Marginal.Normal(0, 1));
        Target half = new BayesianTarget(prior, models -> {
            for (int k = 0; k < models.size(); k++) {
                models.setResult(k, models.point(k)[0] > 0 ? 0 : Double.NEGATIVE_INFINITY, 1);
                if (models.wantsGradients()) {
                    Arrays.fill(models.gradient(k), 0);
                }
            }
        });
        Driver<?> driver = run(kind, prior, half, new ChainSettings(4, iterations, iterations / 5, thinning), 1);
        Ensemble ensemble = (Ensemble) driver.posterior();
        assertThat(ensemble.summary().least()[0]).isPositive();
        assertThat(ensemble.summary().mean()[0]).isCloseTo(Math.sqrt(2 / Math.PI), within(0.04));
        assertThat(ensemble.summary().std()[0]).isCloseTo(Math.sqrt(1 - 2 / Math.PI), within(0.04));
        assertThat(driver.figures().getOrDefault("divergences", 0.0)).isZero();
    }

    @Test
    void stepsThatAreTooLongForAFunnelAreCountedAsDivergences() {
        KnownTarget target = KnownTarget.FUNNEL;
        Driver<?> driver = new Driver<>(Chains.nuts(
                new Chains.Setup(
                        target.prior(),
                        target,
                        new ChainSettings(4, 2000, 500, 1),
                        Optional.empty(),
                        BlockStore.inMemory(),
                        1),
                new NutsSettings(0.3, 10)));
        driver.run();
        assertThat(driver.figures().get("divergences")).isGreaterThan(20);
    }

    @Test
    void withNothingSolvableTheRunDiverges() {
        Prior prior = KnownTarget.BANANA.prior();
        Target nowhere = new BayesianTarget(
                prior,
                models -> IntStream.range(0, models.size())
                        .forEach(k -> models.setResult(k, Double.NEGATIVE_INFINITY, 1)));
        assertThat(new Driver<>(chains(
                                "nuts",
                                prior,
                                nowhere,
                                new ChainSettings(2, 500, 100, 1),
                                Optional.empty(),
                                BlockStore.inMemory(),
                                1))
                        .run()
                        .stopReason())
                .isEqualTo(StopReason.DIVERGED);
    }

    @ParameterizedTest
    @CsvSource({
        "metropolis, 6, 3000",
        "metropolis, 70, 12000",
        "nuts, 6, 200",
        "nuts, 70, 60",
        "jumps, 6, 200",
        "microcanonical, 70, 900"
    })
    void aResumedRunHasTheSameBits(String kind, int dimension, int iterations) {
        LinearProblem problem = new LinearProblem(dimension, 5, 4, 0.5, 1);
        Optional<ParametricPosterior> fit =
                Optional.<ParametricPosterior>of(wide(problem.prior, 0.5)).filter(any -> kind.equals("jumps"));
        Runs.assertResumesWithTheSameBits((guard, store) -> chains(
                kind,
                problem.prior,
                Runs.guarded(problem.target(), guard),
                new ChainSettings(3, iterations, iterations * 2L / 3, 2),
                fit,
                store,
                1));
    }
}

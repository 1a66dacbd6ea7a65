package dev.posterra.reuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.density.Batch;
import dev.posterra.density.BayesianTarget;
import dev.posterra.density.Target;
import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.flow.FlowPosterior;
import dev.posterra.flow.LayerSpec;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.gaussian.GaussianVi;
import dev.posterra.gaussian.LinearProblem;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Runs;
import dev.posterra.mixture.MixturePosterior;
import dev.posterra.physics.Field;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.prior.Smoothing;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplacementTest {
    private static final int SIZE = 8;
    private final LinearProblem problem = new LinearProblem(SIZE, 6, 3, 1, 3);
    private final Field field = problem.fields().get(0);
    private final Prior smooth = new Prior(
            problem.fields(),
            Collections.nCopies(SIZE, new Marginal.Normal(2, 1.5)),
            List.of(new Smoothing(field, new double[] {0.8})));

    private static GaussianVi fit(Prior prior, Target target, long steps, Optional<Posterior> earlier) {
        return new GaussianVi(
                prior,
                target,
                FactorPattern.full(SIZE),
                GaussianSettings.fixed(steps, 2),
                1,
                earlier.map(known -> Start.from(known, prior).gaussian()));
    }

    private ParametricPosterior original() {
        return (ParametricPosterior) Runs.toEnd(fit(problem.prior, problem.target(), 3000, Optional.empty()));
    }

    /** The mean and the covariance under {@link #smooth}, by linear algebra alone. */
    private void assertClosedForm(Posterior found, double tolerance) {
        RealMatrix bend = MatrixUtils.createRealMatrix(SIZE - 2, SIZE);
        for (int row = 0; row < SIZE - 2; row++) {
            bend.setSubMatrix(new double[][] {{1 / 0.8, -2 / 0.8, 1 / 0.8}}, row, row);
        }
        RealMatrix covariance = MatrixUtils.inverse(problem.precision
                .add(MatrixUtils.createRealIdentityMatrix(SIZE).scalarMultiply(1 / (1.5 * 1.5) - 1 / (2.0 * 2)))
                .add(bend.transposeMultiply(bend)));
        double[] mean = covariance.operate(Arrays.stream(problem.precision.operate(problem.mean))
                .map(value -> value - 3 / (2.0 * 2) + 2 / (1.5 * 1.5))
                .toArray());
        Statistics statistics = found.statistics();
        for (int i = 0; i < SIZE; i++) {
            double std = Math.sqrt(covariance.getEntry(i, i));
            assertThat(statistics.mean()[i]).isCloseTo(mean[i], within(tolerance * std));
            assertThat(statistics.std()[i]).isCloseTo(std, within(tolerance * std));
        }
    }

    @Test
    void itMatchesTheClosedFormWithNoGradientOfThePhysics() {
        ParametricPosterior original = original();
        Target implied = new BayesianTarget(smooth, new ImpliedLikelihood(original));
        Driver<?> driver =
                new Driver<>(new Replacement(fit(smooth, implied, 3000, Optional.of(original)), Optional.empty()));
        assertThat(driver.run().progress().gradientEvaluations()).isZero();
        assertClosedForm(driver.posterior(), 0.01);
    }

    private Replacement refined(ParametricPosterior original, Runnable guard, long steps) {
        Target implied = Runs.guarded(new BayesianTarget(smooth, new ImpliedLikelihood(original)), guard);
        Target real =
                Runs.guarded(new BayesianTarget(smooth, new ThreadedLikelihood(problem, problem.noise, 1)), guard);
        return new Replacement(
                fit(smooth, implied, steps, Optional.of(original)),
                Optional.of(new Replacement.Refinement(steps, first -> fit(smooth, real, steps, Optional.of(first)))));
    }

    @Test
    void aRefinementMendsWhatAPoorFitGotWrongAndResumesWithTheSameBits() {
        ParametricPosterior meanField = (ParametricPosterior) Runs.toEnd(new GaussianVi(
                problem.prior, problem.target(), FactorPattern.diagonal(SIZE), GaussianSettings.fixed(1000, 2), 1));
        Driver<?> driver = new Driver<>(refined(meanField, () -> {}, 800));
        assertThat(driver.run().progress().gradientEvaluations()).isEqualTo(1600);
        assertClosedForm(driver.posterior(), 0.02);
        Runs.assertResumesWithTheSameBits((guard, store) -> refined(meanField, guard, 300));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "mixture", "flow"})
    void theImpliedLikelihoodIsTheRatioOfTheDensitiesAndHasItsGradient(String family) {
        List<Marginal> marginals = List.of(
                new Marginal.Uniform(1, 4),
                new Marginal.LogUniform(1, 5),
                new Marginal.Normal(2, 1),
                new Marginal.Fixed(2),
                new Marginal.LogNormal(2, 0.5),
                new Marginal.Uniform(0, 3),
                new Marginal.Uniform(0, 3),
                new Marginal.Uniform(1, 9));
        Prior prior = new Prior(problem.fields(), marginals, List.of(new Smoothing(field, new double[] {2})));
        Random random = new Random(1);
        FactorPattern pattern = FactorPattern.kernel(prior, 3);
        Supplier<GaussianPosterior> gaussian = () -> new GaussianPosterior(
                prior,
                pattern,
                random.doubles(SIZE - 1, -0.5, 0.5).toArray(),
                random.doubles(pattern.entryCount(), 0.6, 1).toArray());
        List<LayerSpec> layers = LayerSpec.defaultStack(SIZE - 1);
        ParametricPosterior fit = switch (family) {
            case "gaussian" -> gaussian.get();
            case "mixture" ->
                new MixturePosterior(
                        List.of(gaussian.get(), gaussian.get(), gaussian.get()), new double[] {0, 0.3, 0.7});
            default ->
                new FlowPosterior(
                        prior,
                        layers,
                        random.doubles(LayerSpec.parameterCount(layers, SIZE - 1), -0.1, 0.1)
                                .toArray());
        };
        double[] model = {2.2, 2.4, 1.7, 2, 2.3, 1.2, 1.9, 4};
        Batch batch = Batch.withGradients(1, SIZE);
        System.arraycopy(model, 0, batch.point(0), 0, SIZE);
        new ImpliedLikelihood(fit).evaluate(batch);

        ToDoubleFunction<double[]> logRatio = m -> {
            double[] theta = new double[SIZE - 1];
            double logJacobian = prior.toUnconstrained(m, theta);
            return fit.logDensity(m) - prior.logDensity(theta, m) - logJacobian;
        };
        assertThat(batch.logDensity(0)).isCloseTo(logRatio.applyAsDouble(model), within(1e-9));
        for (int parameter = 0; parameter < SIZE - 1; parameter++) {
            int place = prior.placeOf(parameter);
            double[] above = model.clone();
            double[] below = model.clone();
            above[place] += 1e-5;
            below[place] -= 1e-5;
            assertThat(batch.gradient(0)[place])
                    .isCloseTo((logRatio.applyAsDouble(above) - logRatio.applyAsDouble(below)) / 2e-5, within(1e-4));
        }
    }

    private boolean covers(Marginal earlier, Marginal later) {
        return ImpliedLikelihood.firstUncovered(Prior.of(problem.fields(), earlier), Prior.of(problem.fields(), later))
                .isEmpty();
    }

    @Test
    void aNewPriorMustLieWithinTheOldOne() {
        Marginal uniform = new Marginal.Uniform(1, 3);
        Marginal normal = new Marginal.Normal(2, 0.1);
        Marginal logNormal = new Marginal.LogNormal(2, 0.1);
        assertThat(List.of(uniform, new Marginal.Uniform(1.5, 3), new Marginal.LogUniform(1, 3), new Marginal.Fixed(2)))
                .allMatch(later -> covers(uniform, later)
                        && covers(new Marginal.LogUniform(1, 3), later)
                        && covers(logNormal, later));
        assertThat(List.of(
                        normal,
                        logNormal,
                        new Marginal.Uniform(0.999, 3),
                        new Marginal.Uniform(1, 3.001),
                        new Marginal.Fixed(3)))
                .noneMatch(later -> covers(uniform, later));
        assertThat(covers(normal, logNormal) && covers(normal, new Marginal.Normal(9, 9)))
                .isTrue();
        assertThat(covers(logNormal, normal) || covers(new Marginal.Fixed(2), uniform))
                .isFalse();
    }
}

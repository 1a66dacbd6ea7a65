package dev.posterra.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.ensemble.BlockStore;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianSettings;
import dev.posterra.gaussian.GaussianVi;
import dev.posterra.gaussian.LinearProblem;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Method;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.stein.StochasticSvgd;
import dev.posterra.stein.StochasticSvgdSettings;
import dev.posterra.stein.Svgd;
import dev.posterra.stein.SvgdSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MinibatchesTest {
    private static final int PARTS = 7;
    private final LinearProblem problem = new LinearProblem(6, 10 * PARTS, 2, 2, 1);

    /** Datum k is in part k mod 7. */
    private Physics inParts() {
        return new Physics() {
            @Override
            public List<Field> fields() {
                return problem.fields();
            }

            @Override
            public int dataCount() {
                return problem.dataCount();
            }

            @Override
            public int partCount() {
                return PARTS;
            }

            @Override
            public int[] dataIndices(int part) {
                return IntStream.range(0, 10).map(k -> part + PARTS * k).toArray();
            }

            @Override
            public Solver newSolver() {
                Solver whole = problem.newSolver();
                double[] all = new double[dataCount()];
                return new Solver() {
                    private int[] indices;

                    @Override
                    public void predict(int part, double[] model, double[] predicted) {
                        indices = dataIndices(part);
                        whole.predict(0, model, all);
                        Arrays.setAll(predicted, k -> all[indices[k]]);
                    }

                    @Override
                    public void pullBack(double[] weights, double[] gradient) {
                        Arrays.fill(all, 0);
                        IntStream.range(0, indices.length).forEach(k -> all[indices[k]] = weights[k]);
                        whole.pullBack(all, gradient);
                    }
                };
            }
        };
    }

    private Minibatches minibatches(int size, int stepsPerDraw, long seed) {
        return new Minibatches(
                new BayesianTarget(problem.prior, new ThreadedLikelihood(inParts(), problem.noise, 1)),
                PARTS,
                size,
                stepsPerDraw,
                seed);
    }

    private static Batch evaluated(Target target, Batch batch) {
        Arrays.setAll(batch.point(0), i -> 0.3 * i - 1);
        target.evaluate(batch);
        return batch;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 6})
    void theMeanOverDrawsIsTheWholeAndValuesAloneAreExact(int size) {
        Batch exact = evaluated(problem.target(), Batch.withGradients(1, 6));
        Minibatches target = minibatches(size, 1, 5);
        int draws = 4000;
        double[] mean = new double[6];
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (int iteration = 1; iteration <= draws; iteration++) {
            target.moveTo(iteration);
            Batch batch = evaluated(target, Batch.withGradients(1, 6));
            Arrays.setAll(mean, i -> mean[i] + batch.gradient(0)[i] / draws);
            values.accept(batch.logDensity(0));
        }
        assertThat(values.getMax() - values.getMin()).isGreaterThan(1);
        assertThat(values.getAverage()).isCloseTo(exact.logDensity(0), within(2e-3 * Math.abs(exact.logDensity(0))));
        assertThat(mean).containsExactly(exact.gradient(0), within(0.1));
        assertThat(evaluated(target, Batch.ofValues(1, 6)).logDensity(0)).isCloseTo(exact.logDensity(0), within(1e-9));
    }

    @Test
    void aDrawDependsOnTheIterationAndTheSeedAlone() {
        Minibatches walked = minibatches(2, 2, 5);
        List<Double> values = new ArrayList<>();
        for (int iteration = 1; iteration <= 8; iteration++) {
            walked.moveTo(iteration);
            values.add(evaluated(walked, Batch.withGradients(1, 6)).logDensity(0));
            assertThat(walked.isRedrawnAt(iteration)).isEqualTo(iteration % 2 == 1);
        }
        Minibatches jumped = minibatches(2, 2, 5);
        jumped.moveTo(6);
        assertThat(evaluated(jumped, Batch.withGradients(1, 6)).logDensity(0))
                .isEqualTo(values.get(4))
                .isEqualTo(values.get(5))
                .isNotEqualTo(values.get(3));
    }

    @ParameterizedTest
    @CsvSource({"gaussian, 1, 0.1, 0.05", "svgd, 2, 0.5, 0.3", "ssvgd, 2, 0.15, 0.15"})
    void methodsFindTheClosedFormFromThreeOfSevenParts(
            String name, int stepsPerDraw, double meanError, double stdError) {
        Minibatches target = minibatches(3, stepsPerDraw, 1);
        Method<?> method = switch (name) {
            case "gaussian" ->
                new GaussianVi(problem.prior, target, FactorPattern.full(6), GaussianSettings.fixed(5000, 2), 1);
            case "svgd" ->
                new Svgd(
                        problem.prior,
                        target,
                        new SvgdSettings(100, 300, OptionalDouble.empty(), 0),
                        BlockStore.inMemory(),
                        1,
                        Optional.empty());
            default ->
                new StochasticSvgd(
                        problem.prior,
                        target,
                        new StochasticSvgdSettings(20, 2000, 500, 3, OptionalDouble.empty()),
                        BlockStore.inMemory(),
                        1,
                        Optional.empty());
        };
        Driver<?> driver = new Driver<>(method, target::moveTo);
        driver.run();
        problem.assertMoments(driver.posterior(), meanError, stdError);
    }
}

package dev.posterra.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.diagnostics.FitQuality;
import dev.posterra.inference.Driver;
import dev.posterra.inference.StopReason;
import dev.posterra.posterior.Statistics;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeTest {
    private static final int SIZE = 6;

    private final LinearProblem problem = new LinearProblem(SIZE, 12, 3, 0.5, 1);

    /** The problem's target, with zero likelihood and a useless gradient for some models. */
    private Target cut(Predicate<double[]> isBeyond) {
        Target whole = problem.target();
        double[] model = new double[SIZE];
        return new Target() {
            @Override
            public int dimension() {
                return SIZE;
            }

            @Override
            public void evaluate(Batch batch) {
                whole.evaluate(batch);
                for (int s = 0; s < batch.size(); s++) {
                    problem.prior.toModel(batch.point(s), model);
                    if (isBeyond.test(model)) {
                        batch.setResult(s, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
                        if (batch.wantsGradients()) {
                            Arrays.fill(batch.gradient(s), Double.NaN);
                        }
                    }
                }
            }
        };
    }

    private Driver<?> driver(Target target, FactorPattern pattern, int samples) {
        return new Driver<>(new GaussianVi(problem.prior, target, pattern, GaussianSettings.fixed(6000, samples), 1));
    }

    /**
     * The edge lies {@code offset} standard deviations from the peak, towards the start. The moments of a normal
     * truncated there are known.
     */
    @ParameterizedTest
    @CsvSource({
        "1, -1.28, 0.195, 0.844",
        "8, -1.28, 0.195, 0.844",
        "1, 0, 0.798, 0.603",
        "2, 0, 0.798, 0.603",
        "1, 5, 5.187, 0.181",
        "8, 5, 5.187, 0.181"
    })
    void aFitStaysOnTheNearSide(int samples, double offset, double truncatedMean, double truncatedStd) {
        int cutAt = 0;
        for (int i = 1; i < SIZE; i++) {
            cutAt = Math.abs(problem.mean[i] - 3) > Math.abs(problem.mean[cutAt] - 3) ? i : cutAt;
        }
        int at = cutAt;
        double inward = Math.copySign(Math.sqrt(problem.covariance.getEntry(at, at)), 3 - problem.mean[at]);
        Target target = cut(model -> (model[at] - problem.mean[at]) / inward < offset);
        for (FactorPattern pattern : List.of(
                FactorPattern.full(SIZE), FactorPattern.kernel(problem.prior, 3), FactorPattern.diagonal(SIZE))) {
            Driver<?> driver = driver(target, pattern, samples);
            Driver.Outcome outcome = driver.run();
            GaussianPosterior posterior = (GaussianPosterior) driver.posterior();
            Statistics statistics = posterior.statistics();
            double mean = (statistics.mean()[at] - problem.mean[at]) / inward;
            assertThat(outcome.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
            assertThat(outcome.progress().undoneSteps()).isLessThan(samples == 1 ? 60 : 20);
            assertThat(outcome.progress().objective()).isFinite();
            assertThat(FitQuality.measure(posterior, target, 1, 2000).unsolvableSamples())
                    .isLessThan(100);
            assertThat(mean).isCloseTo(truncatedMean, within(0.15));
            assertThat(statistics.std()[at] / Math.abs(inward)).isBetween(truncatedStd / 3, truncatedStd);
        }
    }

    @Test
    void aFitWithNoSolvableSampleDiverges() {
        Driver.Outcome outcome =
                driver(cut(model -> true), FactorPattern.full(SIZE), 2).run();
        assertThat(outcome.stopReason()).isEqualTo(StopReason.DIVERGED);
        assertThat(outcome.progress().iteration()).isEqualTo(Driver.MOST_UNDONE_IN_A_ROW);
    }
}

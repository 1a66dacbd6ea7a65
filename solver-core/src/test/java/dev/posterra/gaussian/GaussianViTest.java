package dev.posterra.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.diagnostics.FitQuality;
import dev.posterra.inference.Driver;
import dev.posterra.inference.StopReason;
import dev.posterra.posterior.Statistics;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianViTest {
    private static GaussianPosterior fit(LinearProblem problem, FactorPattern pattern) {
        Driver<?> driver =
                new Driver<>(new GaussianVi(problem.prior, problem.target(), pattern, GaussianSettings.DEFAULT, 1));
        assertThat(driver.run().stopReason()).isEqualTo(StopReason.CONVERGED);
        return (GaussianPosterior) driver.posterior();
    }

    /** Well and badly determined, wide and a million times narrower than the prior, all with the defaults. */
    @ParameterizedTest
    @CsvSource({"1, 3, 1, 0.1", "12, 20, 4, 0.5", "12, 20, 4, 1e-4", "12, 6, 7, 0.01", "60, 40, 21, 0.1"})
    void fullRankRecoversTheExactPosteriorAndEvidence(int size, int data, int reach, double sigma) {
        LinearProblem problem = new LinearProblem(size, data, reach, sigma, 1);
        GaussianPosterior posterior = fit(problem, FactorPattern.full(size));
        Statistics statistics = posterior.statistics();
        RealMatrix covariance = covariance(posterior);
        for (int i = 0; i < size; i++) {
            double std = Math.sqrt(problem.covariance.getEntry(i, i));
            assertThat(statistics.mean()[i]).isCloseTo(problem.mean[i], within(0.005 * std));
            assertThat(statistics.std()[i]).isCloseTo(std, withinPercentage(0.5));
            for (int j = 0; j < i; j++) {
                assertThat(covariance.getEntry(i, j))
                        .isCloseTo(
                                problem.covariance.getEntry(i, j),
                                within(0.005 * std * statistics.std()[j]));
            }
        }
        assertThat(FitQuality.measure(posterior, problem.target(), 1, 1000).elbo())
                .isCloseTo(problem.logEvidence, within(0.005));
        assertThat(posterior.logDensity(problem.mean))
                .isCloseTo(LinearProblem.normalLogDensity(new double[size], problem.covariance), within(0.05));
    }

    @ParameterizedTest
    @CsvSource({"12, 20, 4, 0.5", "12, 20, 4, 1e-4", "12, 6, 7, 0.1"})
    void meanFieldFindsTheMeanAndItsKnownTooSmallVariances(int size, int data, int reach, double sigma) {
        LinearProblem problem = new LinearProblem(size, data, reach, sigma, 1);
        Statistics statistics = fit(problem, FactorPattern.diagonal(size)).statistics();
        for (int i = 0; i < size; i++) {
            double std = Math.sqrt(problem.covariance.getEntry(i, i));
            assertThat(statistics.mean()[i]).isCloseTo(problem.mean[i], within(0.01 * std));
            assertThat(statistics.std()[i])
                    .isCloseTo(1 / Math.sqrt(problem.precision.getEntry(i, i)), withinPercentage(3));
            assertThat(statistics.std()[i]).isLessThan(std);
        }
    }

    /** At the optimum, P L equals diag(1/Lᵢᵢ) on the pattern, where P is the true precision. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1e-4})
    void psviReachesTheOptimumOfItsFamilyBetweenTheOtherTwo(double sigma) {
        LinearProblem problem = new LinearProblem(12, 20, 4, sigma, 1);
        GaussianPosterior psvi = fit(problem, FactorPattern.kernel(problem.prior, 5));
        RealMatrix factor = factor(psvi);
        RealMatrix product = problem.precision.multiply(factor);
        for (int i = 0; i < 12; i++) {
            for (int j = Math.max(0, i - 2); j <= i; j++) {
                assertThat(product.getEntry(i, j) * factor.getEntry(i, i)).isCloseTo(i == j ? 1 : 0, within(0.1));
            }
        }
        double meanField = FitQuality.measure(fit(problem, FactorPattern.diagonal(12)), problem.target(), 1, 4000)
                .elbo();
        assertThat(FitQuality.measure(psvi, problem.target(), 1, 4000).elbo())
                .isBetween(meanField + 1, problem.logEvidence);
    }

    @Test
    void aShortRunReportsThatItWasStillMoving() {
        LinearProblem problem = new LinearProblem(12, 20, 4, 1e-4, 1);
        GaussianSettings settings = new GaussianSettings(800, 2, 0.1, 0.05);
        Driver.Outcome outcome = new Driver<>(
                        new GaussianVi(problem.prior, problem.target(), FactorPattern.full(12), settings, 1))
                .run();
        assertThat(outcome.stopReason()).isEqualTo(StopReason.ITERATION_LIMIT);
        assertThat(outcome.progress().gradientEvaluations()).isEqualTo(1600);
        assertThat(outcome.change()).isGreaterThan(1);
    }

    private static RealMatrix factor(GaussianPosterior posterior) {
        FactorPattern pattern = posterior.pattern();
        double[] values = posterior.factor();
        RealMatrix factor = MatrixUtils.createRealMatrix(pattern.dimension(), pattern.dimension());
        for (int row = 0; row < pattern.dimension(); row++) {
            for (int k = pattern.rowStarts[row]; k < pattern.rowStarts[row + 1]; k++) {
                factor.setEntry(row, pattern.columns[k], values[k]);
            }
        }
        // To the model's units: the prior's standard deviation is 2.
        return factor.scalarMultiply(2);
    }

    private static RealMatrix covariance(GaussianPosterior posterior) {
        return factor(posterior).multiplyTransposed(factor(posterior));
    }
}

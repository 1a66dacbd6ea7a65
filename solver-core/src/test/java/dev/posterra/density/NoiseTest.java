package dev.posterra.density;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.dense.Dense;
import dev.posterra.gaussian.LinearProblem;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseTest {
    private final LinearProblem problem = new LinearProblem(4, 9, 2, 0.5, 1);

    private Batch evaluate(Noise noise, double[] model) {
        try (ThreadedLikelihood likelihood = new ThreadedLikelihood(problem, noise, 1)) {
            Batch batch = Batch.withGradients(1, model.length);
            System.arraycopy(model, 0, batch.point(0), 0, model.length);
            likelihood.evaluate(batch);
            return batch;
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 4.5, Double.POSITIVE_INFINITY})
    void theLikelihoodIsAnotherLibrarysAndItsGradientTheFiniteDifference(double degrees) {
        double[] observed = new Random(1).doubles(9, -5, 5).toArray();
        double[] sigma = new Random(2).doubles(9, 0.5, 2).toArray();
        Noise noise = new Noise(observed, sigma).asStudentT(degrees).withInferredScale();
        double[] model = {1, -2, 0.5, 3, 1.7};
        double[] predicted = problem.predict(model);
        RealDistribution errors = noise.isNormal() ? new NormalDistribution() : new TDistribution(degrees);
        double[] residuals = IntStream.range(0, 9)
                .mapToDouble(k -> (observed[k] - predicted[k]) / (1.7 * sigma[k]))
                .toArray();

        Batch batch = evaluate(noise, model);

        assertThat(batch.logDensity(0))
                .isCloseTo(
                        IntStream.range(0, 9)
                                .mapToDouble(k -> errors.logDensity(residuals[k]) - Math.log(1.7 * sigma[k]))
                                .sum(),
                        within(1e-10));
        assertThat(batch.chiSquaredPerDatum(0)).isCloseTo(Dense.dot(residuals, residuals) / 9, within(1e-10));
        for (int i = 0; i < model.length; i++) {
            model[i] += 1e-5;
            double above = evaluate(noise, model).logDensity(0);
            model[i] -= 2e-5;
            assertThat(batch.gradient(0)[i])
                    .isCloseTo((above - evaluate(noise, model).logDensity(0)) / 2e-5, within(1e-6));
            model[i] += 1e-5;
        }
    }

    @Test
    void aScaleThatIsNotPositiveCannotBeSolved() {
        assertThat(evaluate(problem.noise.withInferredScale(), new double[] {1, 1, 1, 1, -1})
                        .logDensity(0))
                .isEqualTo(Double.NEGATIVE_INFINITY);
    }
}

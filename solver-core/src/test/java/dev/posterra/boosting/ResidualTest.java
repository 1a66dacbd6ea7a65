package dev.posterra.boosting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianDensity;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.inference.KnownTarget;
import dev.posterra.prior.Prior;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResidualTest {
    private static final double SHARE = 0.2;
    private static final double ENTROPY_WEIGHT = 0.5;

    private final Prior prior = KnownTarget.BANANA.prior();
    private final FactorPattern pattern = FactorPattern.full(2);
    private final GaussianPosterior newcomer = gaussian(1, 0.6, 0.7, 0.5, 0.4);
    private final Components components = new Components(prior, pattern, 2);
    private final Residual residual = new Residual(KnownTarget.BANANA, ENTROPY_WEIGHT);

    private GaussianPosterior gaussian(double x, double y, double... factor) {
        return new GaussianPosterior(prior, pattern, new double[] {x, y}, factor);
    }

    @BeforeEach
    void mix() {
        components.add(gaussian(0, 0.2, 0.6, 0.1, 0.3));
        components.add(gaussian(-1, 0.7, 0.5, -0.4, 0.35));
        components.weights[0] = 0.7;
        components.weights[1] = 0.3;
        residual.set(components, new GaussianDensity(pattern, newcomer.mean(), newcomer.factor()), SHARE);
    }

    private static Batch evaluate(Target target, double... theta) {
        Batch batch = Batch.withGradients(1, 2);
        System.arraycopy(theta, 0, batch.point(0), 0, 2);
        target.evaluate(batch);
        return batch;
    }

    /** (ln p + ln r) / (1 + λ), from the posteriors' own densities. */
    private double expected(double... theta) {
        double own = SHARE * Math.exp(newcomer.unconstrainedLogDensity(theta));
        double others = (1 - SHARE) * Math.exp(components.mixture().unconstrainedLogDensity(theta));
        return (evaluate(KnownTarget.BANANA, theta).logDensity(0) + Math.log(own / (own + others)))
                / (1 + ENTROPY_WEIGHT);
    }

    @ParameterizedTest
    @CsvSource({"0.3, 0.3", "-0.6, 0.4", "2, 1.5"})
    void itsGradientIsThatOfItsDefinition(double x, double y) {
        Batch batch = evaluate(residual, x, y);
        double h = 1e-6;
        assertThat(batch.logDensity(0)).isCloseTo(expected(x, y), within(1e-10));
        assertThat(batch.gradient(0)[0]).isCloseTo((expected(x + h, y) - expected(x - h, y)) / (2 * h), within(1e-6));
        assertThat(batch.gradient(0)[1]).isCloseTo((expected(x, y + h) - expected(x, y - h)) / (2 * h), within(1e-6));
    }

    /** Along the banana's arm p / q grows without bound. */
    @Test
    void itIsBoundedWhereTheMixturesTailsAreTooLight() {
        double[] far = {20, 200};
        double logTarget = evaluate(KnownTarget.BANANA, far).logDensity(0);
        assertThat(logTarget - components.mixture().unconstrainedLogDensity(far))
                .isGreaterThan(1000);
        assertThat(evaluate(residual, far).logDensity(0)).isLessThanOrEqualTo(logTarget / (1 + ENTROPY_WEIGHT) + 1e-9);
    }
}

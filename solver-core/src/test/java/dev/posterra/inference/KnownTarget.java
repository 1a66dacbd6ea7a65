package dev.posterra.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.density.Batch;
import dev.posterra.density.LogSum;
import dev.posterra.density.Target;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.random.StandardNormal;
import java.util.List;

/** Normalised densities with known moments. Their prior is a standard normal, so a model is θ itself. */
public enum KnownTarget implements Target {
    /** Six values of very different spreads, neighbours correlated at 0.9. */
    CORRELATED(new double[] {1, -2, 0.5, 0, 3, -1}, new double[] {1, 0.1, 2, 0.02, 0.5, 1}) {
        @Override
        double logDensity(double[] x, double[] gradient) {
            double sum = 0;
            for (int i = 0; i < x.length; i++) {
                double before = i == 0 ? 0 : 0.9 * (x[i - 1] - mean[i - 1]) / std[i - 1];
                double width = i == 0 ? 1 : Math.sqrt(1 - 0.81);
                double z = ((x[i] - mean[i]) / std[i] - before) / width;
                sum += StandardNormal.logDensity(z) - Math.log(width * std[i]);
                gradient[i] = -z / width / std[i];
                if (i > 0) {
                    gradient[i - 1] += 0.9 * z / width / std[i - 1];
                }
            }
            return sum;
        }
    },
    /** x ~ N(0, 1) and y ~ N(x² / 2, 0.3²). */
    BANANA(new double[] {0, 0.5}, new double[] {1, Math.sqrt(0.5 + 0.09)}) {
        @Override
        double logDensity(double[] x, double[] gradient) {
            double z = (x[1] - x[0] * x[0] / 2) / 0.3;
            gradient[0] = -x[0] + z * x[0] / 0.3;
            gradient[1] = -z / 0.3;
            return StandardNormal.logDensity(x[0]) + StandardNormal.logDensity(z) - Math.log(0.3);
        }
    },
    /** v ~ N(0, 1), and three values ~ N(0, eᵛ). */
    FUNNEL(new double[4], new double[] {1, Math.exp(0.25), Math.exp(0.25), Math.exp(0.25)}) {
        @Override
        double logDensity(double[] x, double[] gradient) {
            double sum = StandardNormal.logDensity(x[0]);
            double width = Math.exp(x[0] / 2);
            gradient[0] = -x[0];
            for (int i = 1; i < x.length; i++) {
                double z = x[i] / width;
                sum += StandardNormal.logDensity(z) - x[0] / 2;
                gradient[0] += (z * z - 1) / 2;
                gradient[i] = -z / width;
            }
            return sum;
        }
    },
    /** 0.3 N((−1.5, −1), 0.3² I) + 0.7 N((1.5, 1), 0.3² I), twelve spreads apart. */
    TWO_MODES(new double[] {0.6, 0.4}, new double[] {Math.sqrt(0.09 + 0.84 * 2.25), Math.sqrt(0.09 + 0.84)}) {
        @Override
        double logDensity(double[] x, double[] gradient) {
            double left = Math.log(0.3) - (Math.pow(x[0] + 1.5, 2) + Math.pow(x[1] + 1, 2)) / 0.18;
            double right = Math.log(0.7) - (Math.pow(x[0] - 1.5, 2) + Math.pow(x[1] - 1, 2)) / 0.18;
            double total = LogSum.of(left, right);
            double lean = Math.exp(right - total) - Math.exp(left - total);
            gradient[0] = (1.5 * lean - x[0]) / 0.09;
            gradient[1] = (lean - x[1]) / 0.09;
            return total - Math.log(2 * Math.PI * 0.09);
        }
    };

    @SuppressWarnings("ImmutableEnumChecker") // Never written.
    final double[] mean;

    @SuppressWarnings("ImmutableEnumChecker")
    final double[] std;

    KnownTarget(double[] mean, double[] std) {
        this.mean = mean;
        this.std = std;
    }

    abstract double logDensity(double[] x, double[] gradient);

    public Prior prior() {
        return Prior.of(
                List.of(new Field("x", "", Grid.of(Axis.indices("i", dimension())))), new Marginal.Normal(0, 1));
    }

    @Override
    public int dimension() {
        return mean.length;
    }

    @Override
    public void evaluate(Batch batch) {
        for (int s = 0; s < batch.size(); s++) {
            batch.setResult(
                    s,
                    logDensity(batch.point(s), batch.wantsGradients() ? batch.gradient(s) : new double[mean.length]),
                    1);
        }
    }

    /** Every mean within {@code meanError} standard deviations, and every spread within the share {@code stdError}. */
    public void assertMoments(Posterior posterior, double meanError, double stdError) {
        Statistics found = posterior.statistics();
        for (int i = 0; i < mean.length; i++) {
            assertThat(found.mean()[i]).as("%s mean %d", this, i).isCloseTo(mean[i], within(meanError * std[i]));
            assertThat(found.std()[i]).as("%s std %d", this, i).isCloseTo(std[i], within(stdError * std[i]));
        }
    }

    /** The weight of the right-hand mode of {@link #TWO_MODES}, which is 0.7. */
    public static double rightWeight(Posterior posterior) {
        Posterior.Sampler sampler = posterior.sampler(1);
        double[] model = new double[2];
        int right = 0;
        for (int k = 0; k < 4000; k++) {
            sampler.draw(k, model);
            right += model[0] > 0 ? 1 : 0;
        }
        return right / 4000.0;
    }
}

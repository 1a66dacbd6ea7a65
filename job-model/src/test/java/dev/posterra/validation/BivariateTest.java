package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.external.BlackBox;
import dev.posterra.problems.ExternalModels;
import dev.posterra.spec.Environment;
import dev.posterra.spec.Inverted;
import dev.posterra.spec.JobSpec;
import dev.posterra.testing.Specs;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Figure 1 of Zhang and others: three methods on a Gaussian of two correlated values. */
@Tag("validation")
class BivariateTest {
    /** With unit priors and 3 (a − b) = 0 ± 1, the precision is [[10, −9], [−9, 10]], so the correlation is 0.9. */
    private static final double STD = Math.sqrt(10.0 / 19);

    private static final class Difference implements ExternalModels.Model, BlackBox {
        @Override
        public BlackBox connect(JsonNode config, BooleanSupplier abandoned) {
            return this;
        }

        @Override
        public Executor executor() {
            return Runnable::run;
        }

        @Override
        public int inputSize() {
            return 2;
        }

        @Override
        public int outputSize() {
            return 1;
        }

        @Override
        public double[] evaluate(double[] input) {
            return new double[] {3 * (input[0] - input[1])};
        }

        @Override
        public boolean hasGradient() {
            return true;
        }

        @Override
        public double[] gradient(double[] input, double[] weights) {
            return new double[] {3 * weights[0], -3 * weights[0]};
        }
    }

    private static double shareOfTheSpread(String method, String hyperparameters) {
        ObjectNode spec = Specs.json("""
                {'problem': {'type': 'external', 'model': 'difference'}, 'data': {'rows': [{'value': 0, 'sigma': 1}]},
                 'prior': {'parameters': {'type': 'normal', 'mean': 0, 'std': 1}}}""");
        spec.put("method", method).set("hyperparameters", Specs.json(hyperparameters));
        Inverted result = Inverted.of(JobSpec.read(
                spec,
                new Environment(
                        id -> Optional.empty(), () -> Map.of("difference", new Difference()), 1_000_000_000, 2)));
        double share = result.std("parameters")[0] / STD;
        System.out.printf("bivariate, %s: %s; %.3f of the true spread%n", method, result, share);
        return share;
    }

    @Test
    void spreads() {
        double meanField = shareOfTheSpread("advi-meanfield", "{'iterations': 5000}");
        double svgd = shareOfTheSpread("svgd", "{'particles': 20, 'iterations': 1000}");
        double ssvgd = shareOfTheSpread("ssvgd", "{'particles': 20, 'iterations': 10000}");
        assertThat(meanField).isCloseTo(Math.sqrt(1 - 0.9 * 0.9), within(0.02));
        assertThat(svgd).isBetween(0.8, 1.1);
        assertThat(ssvgd).isCloseTo(1, within(0.05));
    }
}

package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.posterior.Posterior;
import dev.posterra.spec.Inverted;
import dev.posterra.spec.WaveformExample;
import dev.posterra.testing.Specs;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Zhang and others' three inversions of an overthrust, on the 3-D example. */
@Tag("validation")
class ThrustTest {
    private final double[] truth = WaveformExample.THRUST.truth();

    private IntStream nodes() {
        return IntStream.range(0, truth.length);
    }

    /** Returns the error of the mean, as a share of that of the prior's middle. */
    private double invert(String method, String hyperparameters) {
        Inverted result = Inverted.of(WaveformExample.THRUST.read(spec -> spec.put("method", method)
                .set("hyperparameters", Specs.json(hyperparameters).put("shotsPerIteration", 1))));
        Posterior posterior = result.posterior();
        Recovery found = Recovery.of(posterior, truth, nodes());
        double ofPrior = Recovery.errorOfPrior(posterior, truth, nodes());
        int across = posterior.fields().get(0).grid().axis(2).count();
        System.out.printf(
                "thrust, %s: %s%n  %s%n  the prior's middle: error %.0f; correlation along x %.3f%n",
                method,
                result,
                found,
                ofPrior,
                Samples.correlation(posterior, nodes().filter(i -> i % across < across - 1), 1));
        assertThat(result.chiSquaredPerDatum()).isLessThan(1.5);
        return found.error() / ofPrior;
    }

    @Test
    void psvi() {
        assertThat(invert("psvi", "{'iterations': 800, 'kernel': 3}")).isLessThan(0.7);
    }

    @Test
    void meanField() {
        assertThat(invert("advi-meanfield", "{'iterations': 800}")).isLessThan(1);
    }

    @Test
    void svgd() {
        assertThat(invert("svgd", "{'particles': 6, 'iterations': 1000, 'leastVarianceRatio': 0}"))
                .isLessThan(1);
    }

    @Test
    void ssvgd() {
        assertThat(invert("ssvgd", "{'particles': 4, 'iterations': 1500}")).isLessThan(1);
    }
}

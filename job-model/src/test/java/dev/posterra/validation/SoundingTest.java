package dev.posterra.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.posterior.Statistics;
import dev.posterra.spec.Inverted;
import dev.posterra.testing.Specs;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** GeoPVI's sounding over four layers, of which the third conducts. */
@Tag("validation")
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class SoundingTest {
    private static final int THIRD_THICKNESS = 2;
    private static final int THIRD_RESISTIVITY = 5;

    @Test
    void flow() {
        ReferenceCase sounding = new ReferenceCase("sounding");
        Inverted result = Inverted.of(sounding.read(sounding.spec("flow", 1)));
        Statistics found = result.posterior().statistics();
        double[] truth = Specs.numbers(sounding.posterior().path("truth"));
        double tradeOff = Samples.correlation(
                result.posterior(), IntStream.of(THIRD_THICKNESS), THIRD_RESISTIVITY - THIRD_THICKNESS);
        System.out.printf(
                "sounding, flow: %s%n  truth %s%n  mean %s%n  spread %s%n  correlation within the third layer %.2f%n",
                result, Arrays.toString(truth), Arrays.toString(found.mean()), Arrays.toString(found.std()), tradeOff);
        assertThat(tradeOff).isGreaterThan(0.9);
        assertThat(found.mean()[THIRD_THICKNESS]).isGreaterThan(truth[THIRD_THICKNESS]);
        assertThat(found.mean()[THIRD_RESISTIVITY]).isGreaterThan(truth[THIRD_RESISTIVITY]);
    }
}

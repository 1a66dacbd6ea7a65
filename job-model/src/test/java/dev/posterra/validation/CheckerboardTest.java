package dev.posterra.validation;

import dev.posterra.spec.ExampleDataTest;
import dev.posterra.spec.Examples;
import dev.posterra.spec.Inverted;
import dev.posterra.spec.JobSpec;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The example of surface waves in 3-D, against the model that its times were made from. */
@Tag("validation")
class CheckerboardTest {
    private static final int SIDE = 9;

    /** The two depths that have a checkerboard, without their rims. */
    private static IntStream covered() {
        return IntStream.range(0, 2 * SIDE * SIDE)
                .filter(node -> node % SIDE % (SIDE - 1) > 0 && node / SIDE % SIDE % (SIDE - 1) > 0);
    }

    @Test
    void advi() {
        Inverted result = Inverted.of(JobSpec.read(Examples.spec("surface-wave-checkerboard"), Examples.NO_DATASETS));
        double[] truth = ExampleDataTest.checkerboardVs();
        Recovery found = Recovery.of(result.posterior(), truth, covered());
        double ofPrior = Recovery.errorOfPrior(result.posterior(), truth, covered());
        System.out.printf("checkerboard: %s%n  %s%n  the prior's middle: error %.3f%n", result, found, ofPrior);
        assertThat(found.error()).isLessThan(0.7 * ofPrior);
        assertThat(found.withinTwoStds()).isGreaterThan(0.9);
    }
}

package dev.posterra.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.physics.Adjoints;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RandomStreamTest {
    /** Stored posteriors give their samples through these numbers, so no upgrade may change them. */
    @Test
    void theNumbersNeverChange() {
        double[] numbers = new double[100_000];
        new RandomStream(1, RandomStream.Purpose.SAMPLING).fillNormal(0, 0, numbers);
        assertThat(Arrays.hashCode(numbers)).isEqualTo(904759444);
    }

    @Test
    void neighbouringAddressesAreIndependentStandardNormals() {
        int count = 50_000;
        double[][] draws = new double[5][count];
        new RandomStream(1, RandomStream.Purpose.FITTING).fillNormal(1, 0, draws[0]);
        new RandomStream(1, RandomStream.Purpose.FITTING).fillNormal(0, 1, draws[1]);
        new RandomStream(1, RandomStream.Purpose.FITTING).fillNormal(1, 1, draws[2]);
        new RandomStream(2, RandomStream.Purpose.FITTING).fillNormal(1, 0, draws[3]);
        new RandomStream(1, RandomStream.Purpose.SAMPLING).fillNormal(1, 0, draws[4]);
        for (int a = 0; a < draws.length; a++) {
            for (int b = 0; b <= a; b++) {
                assertThat(Adjoints.dot(draws[a], draws[b]) / count).isCloseTo(a == b ? 1 : 0, within(0.025));
            }
        }
    }
}

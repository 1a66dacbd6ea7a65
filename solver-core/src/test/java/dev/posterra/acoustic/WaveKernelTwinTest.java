package dev.posterra.acoustic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.physics.Adjoints;
import dev.posterra.physics.Physics;
import org.junit.jupiter.api.Test;

/** The build runs this at the machine's vector width, and at 128 and 256 bits. */
class WaveKernelTwinTest {
    @Test
    void theVectorKernelIsInUse() {
        assertThat(WaveKernel.fastest()).isEqualTo(WaveKernel.VECTOR);
    }

    @Test
    void theKernelsAgreeAtAwkwardSizes() {
        int[][] shapes = {{5, 5}, {7, 6}, {6, 7}, {5, 37}, {21, 260}, {67, 9}, {5, 7, 5}, {6, 5, 11}};
        for (int seed = 0; seed < shapes.length; seed++) {
            Experiment experiment = Experiment.random(seed, seed % 2 == 0 ? 4 : 8, seed % 3 == 0, 35, shapes[seed]);
            Physics vector = experiment.physics(Experiment.BAND);
            Physics plain = new AcousticPhysics(
                    experiment.medium(), experiment.survey(), Experiment.BAND, WaveKernel.PLAIN, () -> false);
            assertThat(Adjoints.relativeError(vector.predict(experiment.model()), plain.predict(experiment.model())))
                    .as("traces, seed " + seed)
                    .isLessThan(2e-5);
            assertThat(Adjoints.relativeError(
                            Adjoints.gradient(vector, experiment.model(), experiment.weights()),
                            Adjoints.gradient(plain, experiment.model(), experiment.weights())))
                    .as("gradient, seed " + seed)
                    .isLessThan(1e-4);
        }
    }
}

package dev.posterra.acoustic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.physics.Physics;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A shot's bits depend on its inputs alone. */
class RepeatabilityTest {
    static Stream<Experiment> experiments() {
        return Stream.of(
                Experiment.random(5, 4, true, 120, 80, 150).covered(), Experiment.random(4, 8, false, 40, 40, 6, 6));
    }

    /** The earlier solves fill more of the grid and leave NaN in the adjoint, and the next shot has fewer receivers. */
    @ParameterizedTest
    @MethodSource("experiments")
    void whatASolverDidBeforeLeavesNoTrace(Experiment experiment) {
        AcousticPhysics physics = experiment.physics(experiment.leastStorage(Storage.Snapshots.BAND));
        Physics.Solver used = physics.newSolver();
        double[] data = new double[physics.dataCount()];
        double[] fast = new double[experiment.model().length];
        Arrays.fill(fast, experiment.medium().maxVelocity());
        used.predict(1, fast, data);
        Arrays.fill(data, Double.NaN);
        used.pullBack(data, new double[fast.length]);
        assertThat(firstShot(experiment, used)).isEqualTo(firstShot(experiment, physics.newSolver()));
    }

    @Test
    void theTracesDoNotDependOnWhatIsKept() {
        Experiment experiment = Experiment.random(3, 8, false, 130, 90, 230);
        double[] alone = experiment.physics(Storage.forTraces(Experiment.AMPLE)).predict(experiment.model());
        assertThat(experiment.physics(Experiment.BAND).predict(experiment.model()))
                .isEqualTo(alone);
        assertThat(experiment.physics(Experiment.EXACT).predict(experiment.model()))
                .isEqualTo(alone);
    }

    /** Only the JIT's last tier makes vector instructions. The other JVM stops short of it. */
    @Test
    void theJitChangesNoBit() throws IOException {
        Process plain = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        RepeatabilityTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (InputStream output = plain.getInputStream()) {
            String expected = new String(output.readAllBytes(), UTF_8).strip();
            for (int round = 0; round < 10; round++) {
                assertThat(fingerprint()).isEqualTo(expected);
            }
        }
    }

    public static void main(String[] args) {
        System.out.println(fingerprint());
    }

    private static String fingerprint() {
        StringBuilder hashes = new StringBuilder();
        for (Experiment experiment :
                new Experiment[] {Experiment.random(1, 4, false, 20, 9, 20), Experiment.random(2, 8, true, 6, 5, 5, 6)
                }) {
            Physics.Solver solver = experiment.physics(Experiment.EXACT).newSolver();
            hashes.append(Arrays.deepHashCode(firstShot(experiment, solver))).append(';');
        }
        return hashes.toString();
    }

    /** Its traces and its gradient. */
    private static double[][] firstShot(Experiment experiment, Physics.Solver solver) {
        double[][] results = {new double[experiment.weights().length], new double[experiment.model().length]};
        solver.predict(0, experiment.model(), results[0]);
        solver.pullBack(experiment.weights(), results[1]);
        return results;
    }
}

package dev.posterra.acoustic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PairedStepsTest {
    /** Wide enough for several tiles of rows, or so thin that opposite layers meet. */
    static Stream<Experiment> experiments() {
        return Stream.of(
                Experiment.random(1, 4, true, 5, 70, 400),
                Experiment.random(2, 8, false, 5, 45, 700),
                Experiment.random(3, 8, true, 5, 5, 9),
                Experiment.random(4, 8, false, 5, 14, 31, 300),
                Experiment.random(5, 4, true, 5, 19, 40, 270),
                Experiment.random(6, 8, true, 5, 5, 33, 260));
    }

    @ParameterizedTest
    @MethodSource("experiments")
    void aPairGivesTheBitsOfTwoSteps(Experiment experiment) {
        Scheme scheme = Scheme.of(experiment.medium(), experiment.survey(), Experiment.BAND);
        CellVelocities velocities = new CellVelocities(scheme.lattice());
        assertThat(velocities.set(experiment.model())).isTrue();
        for (boolean adjoint : new boolean[] {false, true}) {
            Wavefield single = noisy(scheme, velocities.m, adjoint);
            Wavefield paired = noisy(scheme, velocities.m, adjoint);
            Random random = new Random(1);
            for (int pair = 0; pair < 8; pair++) {
                Region first = region(scheme.lattice(), pair / 2, random);
                Region second = region(scheme.lattice(), pair / 2, random);
                single.step(first, Wavefield.Visitor.NONE);
                single.step(second, Wavefield.Visitor.NONE);
                paired.stepTwice(first, Wavefield.Visitor.NONE, second, Wavefield.Visitor.NONE);
                assertThat(Arrays.mismatch(state(paired, scheme), state(single, scheme)))
                        .as("the first float that differs after pair %d, adjoint %s", pair, adjoint)
                        .isEqualTo(-1);
            }
        }
    }

    private static Wavefield noisy(Scheme scheme, float[] m, boolean adjoint) {
        Wavefield field = new Wavefield(scheme, WaveKernel.VECTOR, adjoint);
        field.memory.reset(m);
        Random random = new Random(2);
        for (int cell = 0; cell < m.length; cell++) {
            field.memory.values[field.memory.present + cell] = m[cell] * random.nextFloat();
        }
        return field;
    }

    private static Region region(Lattice lattice, int cuts, Random random) {
        Region region = new Region();
        region.cover(lattice);
        for (int cut = 0; cut < cuts; cut++) {
            int axis = random.nextInt(lattice.depthAxis, 3);
            int count = lattice.span(axis).count();
            double low = random.nextDouble(-0.3, 0.6) * count;
            region.narrow(lattice, axis, low, low + random.nextDouble(0.3, 1) * count);
        }
        return region;
    }

    /** Without the wall above a free surface, which is filled only when it is needed. */
    private static float[] state(Wavefield field, Scheme scheme) {
        Lattice lattice = scheme.lattice();
        float[] state = new float[Math.toIntExact(FieldMemory.stateLength(lattice))];
        field.memory.save(state);
        for (int level : new int[] {0, Math.toIntExact(lattice.length())}) {
            Arrays.fill(state, level, level + lattice.index(0, 0, 0), 0);
        }
        return state;
    }
}

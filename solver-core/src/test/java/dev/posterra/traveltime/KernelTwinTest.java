package dev.posterra.traveltime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.physics.Adjoints;
import dev.posterra.physics.Physics;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** The build runs this at the machine's vector width, and at 128 and 256 bits. */
class KernelTwinTest {
    @Test
    void theVectorKernelIsInUse() {
        assertThat(Kernel.fastest()).isEqualTo(Kernel.VECTOR);
    }

    @Test
    void sweepingAndMarchingAgreeAtAwkwardSizes() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Medium medium = Surveys.randomMedium(random);
            assertTwins(
                    "seed " + seed,
                    medium,
                    Surveys.randomPairs(medium, 2 + seed / 2, random),
                    Surveys.roughModel(medium, random),
                    random);
        }
    }

    /** The wall is thinner than the samples that set the horizon, so the first guess falls short. */
    @Test
    void aThinSlowWallMovesTheHorizonOut() {
        Medium medium = Surveys.square(41, Interpolation.BILINEAR, 1);
        for (int column = 18; column < 22; column++) {
            double wall = column * 0.25;
            double[] model = Surveys.model(medium, (y, x) -> x == wall ? 0.01 : 2 + 0.03 * y);
            assertTwins(
                    "column " + column,
                    medium,
                    List.of(new StationPair(new Station(5.1, 1.1), new Station(4.2, 9))),
                    model,
                    new Random(1));
        }
    }

    @Test
    void aSolverKeepsNothingFromOneModelToTheNext() {
        Random random = new Random(7);
        Medium medium = Surveys.square(12, Interpolation.BSPLINE, 3);
        Physics physics = new TraveltimePhysics(medium, "km", Surveys.randomPairs(medium, 20, random), Kernel.VECTOR);
        double[] weights = random.doubles(physics.dataCount(), -1, 1).toArray();
        Physics.Solver used = physics.newSolver();
        for (int round = 0; round < 6; round++) {
            double[] model = Surveys.roughModel(medium, random);
            double[][] results = new double[2][];
            for (int k = 0; k < 2; k++) {
                Physics.Solver solver = k == 0 ? used : physics.newSolver();
                results[k] = new double[model.length];
                solver.predict(round % physics.partCount(), model, new double[weights.length]);
                solver.pullBack(weights, results[k]);
            }
            assertThat(results[0]).isEqualTo(results[1]);
        }
    }

    @Test
    void anAbandonedSolveLeavesNoTrace() {
        Random random = new Random(8);
        Medium medium = Surveys.square(12, Interpolation.BSPLINE, 3);
        List<StationPair> pairs = Surveys.randomPairs(medium, 5, random);
        double[] model = Surveys.roughModel(medium, random);
        AtomicInteger asked = new AtomicInteger();
        Physics physics = new TraveltimePhysics(
                medium, "km", pairs, Kernel.VECTOR, () -> Set.of(2, 12).contains(asked.incrementAndGet()));
        Physics.Solver solver = physics.newSolver();
        for (String during : List.of("set-up", "sweeps")) {
            assertThatThrownBy(() -> physics.predict(solver, model), during).isInstanceOf(CancellationException.class);
        }
        assertThat(physics.predict(solver, model))
                .isEqualTo(new TraveltimePhysics(medium, "km", pairs, Kernel.VECTOR).predict(model));
    }

    static void assertTwins(String label, Medium medium, List<StationPair> pairs, double[] model, Random random) {
        Physics plain = new TraveltimePhysics(medium, "km", pairs, Kernel.PLAIN);
        Physics vector = new TraveltimePhysics(medium, "km", pairs, Kernel.VECTOR);
        double[] weights = random.doubles(pairs.size(), -1, 1).toArray();
        assertThat(Adjoints.relativeError(vector.predict(model), plain.predict(model)))
                .as("times, " + label)
                .isLessThan(1e-5);
        assertThat(Adjoints.relativeError(
                        Adjoints.gradient(vector, model, weights), Adjoints.gradient(plain, model, weights)))
                .as("gradient, " + label)
                .isLessThan(1e-3);
    }
}

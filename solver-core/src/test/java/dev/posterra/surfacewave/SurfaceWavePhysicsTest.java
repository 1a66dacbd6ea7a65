package dev.posterra.surfacewave;

import static dev.posterra.dispersion.Measurement.Kind.GROUP;
import static dev.posterra.dispersion.Measurement.Kind.PHASE;
import static dev.posterra.dispersion.Measurement.Wave.LOVE;
import static dev.posterra.dispersion.Measurement.Wave.RAYLEIGH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.dispersion.DensityRule;
import dev.posterra.dispersion.DispersionPhysics;
import dev.posterra.dispersion.Measurement;
import dev.posterra.dispersion.VpRule;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Adjoints;
import dev.posterra.physics.Physics;
import dev.posterra.traveltime.Interpolation;
import dev.posterra.traveltime.Kernel;
import dev.posterra.traveltime.Medium;
import dev.posterra.traveltime.Station;
import dev.posterra.traveltime.StationPair;
import dev.posterra.traveltime.Surface;
import dev.posterra.traveltime.TraveltimePhysics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SurfaceWavePhysicsTest {
    private static final int COLUMNS = 6 * 7;
    private static final double[] PROFILE = {2.4, 3, 3.4, 4.2};
    private static final List<Measurement> MAPS = List.of(
            new Measurement(RAYLEIGH, PHASE, 0, 8),
            new Measurement(LOVE, GROUP, 0, 5),
            new Measurement(RAYLEIGH, PHASE, 1, 2));

    private final List<Arrival> arrivals = arrivals();

    private static Volume volume(Surface surface, double firstDepth) {
        Grid grid = Grid.of(new Axis("y", "", 50, 1, 6), new Axis("x", "", 0, 1, 7));
        return new Volume(
                new Axis("z", "km", firstDepth, 4, PROFILE.length),
                new Medium(surface, grid, Interpolation.BSPLINE, 3),
                "km",
                new VpRule.Brocher(),
                new DensityRule.Brocher());
    }

    /** The maps take turns. Two share their paths, and all have more sources than a vector has lanes. */
    private static List<Arrival> arrivals() {
        Random random = new Random(1);
        List<Arrival> arrivals = new ArrayList<>();
        for (int path = 0; path < 40; path++) {
            StationPair pair = new StationPair(
                    new Station(random.nextDouble(50.5, 54.5), random.nextDouble(0.5, 2)),
                    new Station(random.nextDouble(50.5, 54.5), random.nextDouble(4, 5.5)));
            for (Measurement map : MAPS.subList(0, 2 + path % 2)) {
                arrivals.add(new Arrival(pair, map));
            }
        }
        return arrivals;
    }

    private static double[] model(double roughness) {
        Random random = new Random(2);
        return IntStream.range(0, PROFILE.length * COLUMNS)
                .mapToDouble(i -> PROFILE[i / COLUMNS] * (1 + roughness * random.nextDouble(-1, 1)))
                .toArray();
    }

    @Test
    void aLayeredEarthGivesDistanceOverVelocity() {
        Volume volume = volume(new Surface.Plane(), 0);
        double[] times = new SurfaceWavePhysics(volume, arrivals, Kernel.PLAIN).predict(model(0));
        double[] velocities =
                new DispersionPhysics(volume.layering(), MAPS).predict(new double[] {2, 4, 4, 2.4, 3, 3.4, 4.2});
        for (int i = 0; i < times.length; i++) {
            StationPair pair = arrivals.get(i).pair();
            double distance = new Surface.Plane().distance(pair.source(), pair.receiver());
            double velocity = velocities[MAPS.indexOf(arrivals.get(i).measurement())];
            assertThat(times[i]).isCloseTo(distance / velocity, withinPercentage(0.01));
        }
    }

    @Test
    void eachColumnSetsItsOwnNodeOfTheMap() {
        Volume volume = volume(new Surface.Sphere(6371), 1);
        double[] model = model(0.08);
        Physics dispersion = new DispersionPhysics(volume.layering(), MAPS.subList(0, 1));
        double[] map = IntStream.range(0, COLUMNS)
                .mapToDouble(node -> dispersion
                        .predict(IntStream.range(-3, 4)
                                .mapToDouble(z -> z == -3 ? 3 : z < 0 ? 4 : model[z * COLUMNS + node])
                                .toArray())[0])
                .toArray();
        List<Arrival> ofMap = arrivals.stream()
                .filter(arrival -> arrival.measurement().equals(MAPS.get(0)))
                .toList();
        List<StationPair> pairs = ofMap.stream().map(Arrival::pair).toList();
        assertThat(new SurfaceWavePhysics(volume, ofMap, Kernel.PLAIN).predict(model))
                .isEqualTo(new TraveltimePhysics(volume.medium(), "km", pairs, Kernel.PLAIN).predict(map));
    }

    /** The vector kernel works in single precision, which limits its differences. */
    @ParameterizedTest
    @EnumSource(Kernel.class)
    void theGradientMatchesFiniteDifferences(Kernel kernel) {
        Physics physics = new SurfaceWavePhysics(volume(new Surface.Sphere(6371), 0), arrivals, kernel);
        Random random = new Random(3);
        double[] model = model(0.05);
        double[] weights = random.doubles(arrivals.size(), -1, 1).toArray();
        double[] gradient = Adjoints.gradient(physics, model, weights);
        double step = kernel == Kernel.PLAIN ? 1e-6 : 3e-3;
        double[] actual = new double[6];
        double[] expected = new double[actual.length];
        for (int i = 0; i < actual.length; i++) {
            double[] direction = random.doubles(model.length, -1, 1).toArray();
            actual[i] = Adjoints.dot(gradient, direction);
            expected[i] = Adjoints.finiteDifference(physics, model, weights, direction, step);
        }
        assertThat(Adjoints.relativeError(actual, expected)).isLessThan(kernel == Kernel.PLAIN ? 1e-6 : 5e-3);
    }

    @Test
    void aColumnWithoutAModeSpoilsOnlyThatMap() {
        double[] model = model(0);
        for (int z = 0; z < PROFILE.length; z++) {
            model[z * COLUMNS + 10] = 3;
        }
        double[] times = new SurfaceWavePhysics(volume(new Surface.Plane(), 0), arrivals, Kernel.PLAIN).predict(model);
        assertThat(Arrays.stream(times).mapToObj(Double::isFinite))
                .containsExactlyElementsOf(arrivals.stream()
                        .map(arrival -> arrival.measurement().equals(MAPS.get(0)))
                        .toList());
    }
}

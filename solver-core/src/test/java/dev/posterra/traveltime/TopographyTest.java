package dev.posterra.traveltime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Adjoints;
import dev.posterra.physics.Physics;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TopographyTest {
    private static final Station FLOOR = new Station(3.83, 5.13);
    private static final Topography VALLEY =
            new Topography(new double[] {0, FLOOR.x(), 10}, new double[] {0.4, FLOOR.y(), 0.9});

    private static Medium under(Topography ground, int refinement) {
        return Surveys.square(21, Interpolation.BILINEAR, refinement).withTopography(ground);
    }

    private static List<StationPair> along(Topography ground) {
        return Surveys.allPairs(DoubleStream.of(0.37, 1.61, 2.9, 4.44, 5.71, 7.03, 8.27, 9.58)
                .mapToObj(x -> new Station(ground.depthAt(x), x))
                .toList());
    }

    private static double straight(Station from, Station to) {
        return new Surface.Plane().distance(from, to);
    }

    private static double roundTheFloor(StationPair pair, ToDoubleFunction<StationPair> leg) {
        return pair.source().x() < FLOOR.x() && pair.receiver().x() > FLOOR.x()
                ? leg.applyAsDouble(new StationPair(pair.source(), FLOOR))
                        + leg.applyAsDouble(new StationPair(FLOOR, pair.receiver()))
                : leg.applyAsDouble(pair);
    }

    /** The time along the circular ray of a medium whose velocity has a constant gradient. */
    private static double arc(StationPair pair, DoubleBinaryOperator velocity, double gradient) {
        double ends = velocity.applyAsDouble(pair.source().y(), pair.source().x())
                * velocity.applyAsDouble(pair.receiver().y(), pair.receiver().x());
        double z = 1 + Math.pow(gradient * straight(pair.source(), pair.receiver()), 2) / (2 * ends);
        return Math.log(z + Math.sqrt(z * z - 1)) / gradient;
    }

    private static double worstError(
            Medium medium,
            List<StationPair> pairs,
            Kernel kernel,
            DoubleBinaryOperator velocity,
            ToDoubleFunction<StationPair> exact) {
        double[] times = new TraveltimePhysics(medium, "km", pairs, kernel).predict(Surveys.model(medium, velocity));
        return IntStream.range(0, times.length)
                .mapToDouble(k -> Math.abs(times[k] / exact.applyAsDouble(pairs.get(k)) - 1))
                .max()
                .orElseThrow();
    }

    @ParameterizedTest
    @EnumSource
    void thePathGoesRoundAValley(Kernel kernel) {
        ToDoubleFunction<StationPair> exact =
                pair -> roundTheFloor(pair, leg -> straight(leg.source(), leg.receiver()) / 2);
        for (int refinement : new int[] {1, 2, 4}) {
            assertThat(worstError(under(VALLEY, refinement), along(VALLEY), kernel, (y, x) -> 2, exact))
                    .isLessThan(kernel == Kernel.PLAIN ? 1e-12 : 1e-5);
        }
    }

    /** Rays dive under each wall and meet at the floor, which is too sharp for one arc to pass under it. */
    @ParameterizedTest
    @EnumSource
    void raysCurveRoundAValley(Kernel kernel) {
        DoubleBinaryOperator velocity = (y, x) -> 2 + 0.1 * y;
        ToDoubleFunction<StationPair> exact = pair -> roundTheFloor(pair, leg -> arc(leg, velocity, 0.1));
        List<StationPair> pairs = along(VALLEY).stream()
                .filter(pair -> pair.source().x() < 4 && pair.receiver().x() > 6)
                .toList();
        assertThat(worstError(under(VALLEY, 2), pairs, kernel, velocity, exact)).isLessThan(5e-3);
        assertThat(worstError(under(VALLEY, 8), pairs, kernel, velocity, exact)).isLessThan(1e-3);
    }

    /** These rays never meet the air, so it must cost them no accuracy. */
    @ParameterizedTest
    @EnumSource
    void raysDiveUnderASlope(Kernel kernel) {
        for (double slope : new double[] {0.003, 0.1, -0.45}) {
            double middle = 2.63;
            Topography ground =
                    new Topography(new double[] {0, 10}, new double[] {middle - 5 * slope, middle + 5 * slope});
            DoubleBinaryOperator velocity = (y, x) -> Math.max(0.1, 2 + 0.4 * (y - ground.depthAt(x)));
            ToDoubleFunction<StationPair> exact = pair -> arc(pair, velocity, 0.4 * Math.hypot(1, slope));
            for (int refinement : new int[] {2, 8}) {
                Medium noAir = Surveys.square(21, Interpolation.BILINEAR, refinement);
                assertThat(worstError(under(ground, refinement), along(ground), kernel, velocity, exact))
                        .isLessThan(1.1 * worstError(noAir, along(ground), kernel, velocity, exact))
                        .isLessThan(refinement == 2 ? 6e-3 : 1e-3);
            }
        }
    }

    /** Without topography the first arrival would arch through the faster air. */
    @ParameterizedTest
    @EnumSource
    void aWaveClingsToASlopeThatIsFastestAtItsSurface(Kernel kernel) {
        Topography ground = new Topography(new double[] {0, 10}, new double[] {4.1, 1.3});
        assertThat(worstError(
                        under(ground, 4),
                        along(ground),
                        kernel,
                        (y, x) -> 3 - 0.3 * (y - ground.depthAt(x)),
                        pair -> straight(pair.source(), pair.receiver()) / 3))
                .isLessThan(5e-3);
    }

    private static Topography rugged(Random random) {
        double[] xs = random.doubles(random.nextInt(1, 14), -1, 11).sorted().toArray();
        return new Topography(xs, random.doubles(xs.length, -0.5, 4).toArray());
    }

    /** Half of them on the surface, and the others under it. */
    private static List<StationPair> scattered(Topography ground, Random random) {
        return Surveys.allPairs(random.doubles(8, 0, 10)
                .mapToObj(x -> ground.grounded(new Station(random.nextBoolean() ? 0 : random.nextDouble(0, 8), x)))
                .toList());
    }

    /** The shortest of all ways from corner to corner whose legs pass under every corner between. */
    private static double shortestWay(Topography ground, StationPair pair) {
        Station[] ends = {pair.source(), pair.receiver()};
        Arrays.sort(ends, (a, b) -> Double.compare(a.x(), b.x()));
        Station[] line = ground.between(ends[0].x(), ends[1].x());
        line[0] = ends[0];
        line[line.length - 1] = ends[1];
        double[] best = new double[line.length];
        for (int to = 1; to < line.length; to++) {
            best[to] = Double.POSITIVE_INFINITY;
            for (int from = 0; from < to; from++) {
                Station a = line[from];
                double slope = (line[to].y() - a.y()) / (line[to].x() - a.x());
                if (Arrays.stream(line, from + 1, to).allMatch(p -> p.y() <= a.y() + slope * (p.x() - a.x()))) {
                    best[to] = Math.min(best[to], best[from] + straight(a, line[to]));
                }
            }
        }
        return best[line.length - 1];
    }

    @Test
    void ruggedGroundGivesTheShortestWayThroughIt() {
        double worst = 0;
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Topography ground = rugged(random);
            List<StationPair> pairs = scattered(ground, random);
            Medium medium = under(ground, 3);
            double[] lengths = medium.distances(pairs);
            for (int k = 0; k < lengths.length; k++) {
                assertThat(lengths[k]).isCloseTo(shortestWay(ground, pairs.get(k)), within(1e-12));
            }
            worst = Math.max(
                    worst, worstError(medium, pairs, Kernel.PLAIN, (y, x) -> 1, pair -> shortestWay(ground, pair)));
        }
        assertThat(worst).isLessThan(1e-3);
    }

    @Test
    void theAdjointIsExactAndTheKernelsAgree() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            Topography ground = rugged(random);
            Medium medium = Surveys.square(
                            random.nextInt(5, 14),
                            seed % 2 == 0 ? Interpolation.BSPLINE : Interpolation.BILINEAR,
                            1 + seed % 4)
                    .withTopography(ground);
            List<StationPair> pairs = scattered(ground, random);
            double[] model = Surveys.roughModel(medium, random);
            double[] weights = random.doubles(pairs.size(), -1, 1).toArray();
            double[] direction = random.doubles(model.length, -1, 1).toArray();
            Physics plain = new TraveltimePhysics(medium, "km", pairs, Kernel.PLAIN);
            double expected = Adjoints.finiteDifference(plain, model, weights, direction, 1e-7);
            assertThat(Adjoints.dot(Adjoints.gradient(plain, model, weights), direction))
                    .as("seed " + seed)
                    .isCloseTo(expected, within(1e-5 * (1 + Math.abs(expected))));
            KernelTwinTest.assertTwins("seed " + seed, medium, pairs, model, random);
        }
    }

    @ParameterizedTest
    @EnumSource
    void nodesInTheAirHaveNoSay(Kernel kernel) {
        Medium medium = Surveys.square(21, Interpolation.BSPLINE, 2).withTopography(VALLEY);
        Physics physics = new TraveltimePhysics(medium, "km", along(VALLEY), kernel);
        double[] model = Surveys.roughModel(medium, new Random(1));
        double[] times = physics.predict(model);
        double[] gradient = Adjoints.gradient(physics, model, times);
        int[] air = IntStream.range(0, model.length).filter(medium::isInAir).toArray();
        // Above the floor, at x = 5, the ground rises to y = 3.41 within a step.
        assertThat(air).contains(5 * 21 + 10).doesNotContain(6 * 21 + 10, 0);
        for (int node : air) {
            assertThat(gradient[node]).isZero();
            model[node] = 1000;
        }
        assertThat(physics.predict(model)).isEqualTo(times);
    }

    @Test
    void groundBelowTheGridOrOnASphereIsRefused() {
        assertThatThrownBy(() -> under(new Topography(new double[] {5}, new double[] {11}), 1))
                .hasMessageContaining("bottom");
        Grid grid = Grid.of(new Axis("lat", "", 0, 1, 9), new Axis("lon", "", 0, 1, 9));
        assertThatThrownBy(() -> new Medium(new Surface.Sphere(1), grid, Interpolation.BSPLINE, 1, VALLEY))
                .hasMessageContaining("plane");
    }
}

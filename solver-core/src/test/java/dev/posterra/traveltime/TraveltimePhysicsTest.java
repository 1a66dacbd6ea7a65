package dev.posterra.traveltime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.density.Noise;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Adjoints;
import dev.posterra.physics.Physics;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TraveltimePhysicsTest {
    @ParameterizedTest
    @EnumSource(Kernel.class)
    void uniformMediaGiveStraightLinesAndGreatCircles(Kernel kernel) {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Medium medium = Surveys.randomMedium(random);
            List<StationPair> pairs = Surveys.randomPairs(medium, 7, random);
            double[] times =
                    new TraveltimePhysics(medium, "km", pairs, kernel).predict(Surveys.model(medium, (y, x) -> 2.5));
            for (int k = 0; k < times.length; k++) {
                double expected = independentDistance(medium, pairs.get(k)) / 2.5;
                assertThat(times[k])
                        .as("seed %d, pair %d", seed, k)
                        .isCloseTo(expected, within(1e-9 + expected * (kernel == Kernel.PLAIN ? 1e-10 : 1e-5)));
            }
        }
    }

    /** On a sphere, from the chord between unit vectors. */
    private static double independentDistance(Medium medium, StationPair pair) {
        if (medium.surface() instanceof Surface.Plane) {
            return Math.hypot(
                    pair.source().y() - pair.receiver().y(),
                    pair.source().x() - pair.receiver().x());
        }
        double[] chord = Adjoints.moved(unitVector(pair.source()), unitVector(pair.receiver()), -1);
        return 2 * 6371 * Math.asin(Math.sqrt(Adjoints.dot(chord, chord)) / 2);
    }

    private static double[] unitVector(Station station) {
        double lat = Math.toRadians(station.y());
        double lon = Math.toRadians(station.x());
        return new double[] {Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)};
    }

    @ParameterizedTest
    @EnumSource(Kernel.class)
    void aConstantGradientConvergesAtSecondOrder(Kernel kernel) {
        DoubleBinaryOperator velocity = (y, x) -> 1 + 0.2 * y + 0.05 * x;
        double gradient = Math.hypot(0.2, 0.05);
        // Some stations lie on the edge, as in a refraction survey. No ray leaves the grid.
        Random random = new Random(1);
        List<StationPair> pairs = Surveys.allPairs(IntStream.range(0, 12)
                .mapToObj(k -> new Station(k < 4 ? 0 : random.nextDouble(0, 7), random.nextDouble(1, 9)))
                .toList());
        double[] exact = pairs.stream()
                .mapToDouble(pair -> {
                    double distance = new Surface.Plane().distance(pair.source(), pair.receiver());
                    double z = 1
                            + Math.pow(gradient * distance, 2)
                                    / 2
                                    / velocity.applyAsDouble(
                                            pair.source().y(), pair.source().x())
                                    / velocity.applyAsDouble(
                                            pair.receiver().y(), pair.receiver().x());
                    return Math.log(z + Math.sqrt(z * z - 1)) / gradient;
                })
                .toArray();
        assertSecondOrder(
                refinement -> Surveys.square(11, Interpolation.BILINEAR, refinement), velocity, pairs, exact, kernel);
    }

    /** With c = c₀ cos(latitude), rays are rhumb lines: straight on Mercator's map. */
    @ParameterizedTest
    @EnumSource(Kernel.class)
    void rhumbLinesOnASphereConvergeAtSecondOrder(Kernel kernel) {
        Grid grid = Grid.of(new Axis("lat", "", 30, 1, 31), new Axis("lon", "", 165, 2, 16));
        IntFunction<Medium> medium = factor -> new Medium(
                new Surface.Sphere(6371),
                Grid.of(grid.axis(0).refined(factor), grid.axis(1).refined(factor)),
                Interpolation.BILINEAR,
                1);
        List<StationPair> pairs = Surveys.randomPairs(medium.apply(1), 10, new Random(2));
        DoubleUnaryOperator mercator = lat -> Math.log(Math.tan(Math.PI / 4 + Math.toRadians(lat) / 2));
        double[] exact = pairs.stream()
                .mapToDouble(pair -> 6371
                        / 4.0
                        * Math.hypot(
                                Math.toRadians(
                                        pair.source().x() - pair.receiver().x()),
                                mercator.applyAsDouble(pair.source().y())
                                        - mercator.applyAsDouble(pair.receiver().y())))
                .toArray();
        assertSecondOrder(medium, (lat, lon) -> 4 * Math.cos(Math.toRadians(lat)), pairs, exact, kernel);
    }

    private static void assertSecondOrder(
            IntFunction<Medium> refined,
            DoubleBinaryOperator velocity,
            List<StationPair> pairs,
            double[] exact,
            Kernel kernel) {
        double[] errors = IntStream.of(4, 16)
                .mapToObj(refined)
                .mapToDouble(medium -> Adjoints.relativeError(
                        new TraveltimePhysics(medium, "km", pairs, kernel).predict(Surveys.model(medium, velocity)),
                        exact))
                .toArray();
        assertThat(errors[1]).isLessThan(2e-4);
        // What is left of the source's singularity makes the error h² ln n, on a path of n cells: about 5 per
        // refinement.
        double logFactor = Math.log(5 * 16) / Math.log(5 * 4);
        assertThat(Math.log(logFactor * errors[0] / errors[1]) / Math.log(4))
                .as("order")
                .isGreaterThan(1.8);
    }

    @Test
    void theGradientMatchesFiniteDifferencesInRoughModels() {
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            Medium medium = Surveys.randomMedium(random);
            Physics physics = new TraveltimePhysics(medium, "km", Surveys.randomPairs(medium, 6, random), Kernel.PLAIN);
            double[] model = Surveys.roughModel(medium, random);
            double[] weights = random.doubles(physics.dataCount(), -1, 1).toArray();
            double[] direction = random.doubles(model.length, -1, 1).toArray();
            double[] gradient = Adjoints.gradient(physics, model, weights);
            assertThat(Adjoints.dot(gradient, direction))
                    .as("seed %d", seed)
                    .isCloseTo(
                            Adjoints.finiteDifference(physics, model, weights, direction, 1e-7),
                            within(1e-6 * Math.sqrt(Adjoints.dot(gradient, gradient))));
        }
    }

    /** A scheme that switches order would jump somewhere along the way, and its gradient would miss the jumps. */
    @Test
    void theGradientIntegratesToTheChangeBetweenTwoFarModels() {
        Random random = new Random(3);
        Medium medium = Surveys.square(7, Interpolation.BSPLINE, 2);
        Physics physics = new TraveltimePhysics(medium, "km", Surveys.randomPairs(medium, 5, random), Kernel.PLAIN);
        double[] from = Surveys.roughModel(medium, random);
        double[] way = Adjoints.moved(Surveys.roughModel(medium, random), from, -1);
        double[] weights = random.doubles(physics.dataCount(), 0.5, 1).toArray();
        int steps = 2000;
        double integral = IntStream.range(0, steps)
                        .mapToDouble(k -> Adjoints.dot(
                                way, Adjoints.gradient(physics, Adjoints.moved(from, way, (k + 0.5) / steps), weights)))
                        .sum()
                / steps;
        double change = Adjoints.finiteDifference(physics, Adjoints.moved(from, way, 0.5), weights, way, 0.5);
        assertThat(integral).isCloseTo(change, within(1e-3));
    }

    @Test
    void theDateLineIsLikeAnyOtherMeridian() {
        DoubleFunction<double[]> timesFrom = west -> {
            Grid grid = Grid.of(new Axis("lat", "", -25, 1, 9), new Axis("lon", "", west, 1, 11));
            Medium medium = new Medium(new Surface.Sphere(6371), grid, Interpolation.BSPLINE, 2);
            List<StationPair> pairs = Surveys.allPairs(IntStream.range(0, 5)
                    .mapToObj(k -> new Station(-24.3 + 1.7 * k, Math.IEEEremainder(west + 0.4 + 2.3 * k, 360)))
                    .toList());
            return new TraveltimePhysics(medium, "km", pairs, Kernel.PLAIN)
                    .predict(Surveys.roughModel(medium, new Random(4)));
        };
        assertThat(timesFrom.apply(175)).containsExactly(timesFrom.apply(10), within(1e-8));
    }

    @ParameterizedTest
    @EnumSource(Kernel.class)
    void aVelocityThatIsNotPositiveGivesNoTimes(Kernel kernel) {
        Medium medium = Surveys.square(4, Interpolation.BSPLINE, 2);
        Physics physics = new TraveltimePhysics(medium, "km", Surveys.randomPairs(medium, 3, new Random(5)), kernel);
        for (double bad : new double[] {0, -1, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThat(Arrays.stream(physics.predict(Surveys.model(medium, (y, x) -> y + x == 0 ? bad : 2))))
                    .allMatch(time -> time.isNaN());
        }
    }

    @Test
    void aStationOutsideTheGridIsRefused() {
        List<StationPair> pairs = List.of(new StationPair(new Station(1, 1), new Station(1, 10.1)));
        assertThatThrownBy(() ->
                        new TraveltimePhysics(Surveys.square(4, Interpolation.BSPLINE, 1), "km", pairs, Kernel.PLAIN))
                .hasMessageContaining("outside the grid");
    }

    @Test
    void reciprocitySolvesFromTheFewerEnds() {
        Station hub = new Station(5, 5);
        List<StationPair> pairs = IntStream.range(0, 9)
                .mapToObj(k -> new StationPair(new Station(k, 1), hub))
                .toList();
        assertThat(Reciprocity.sources(pairs)).containsOnlyKeys(hub);
    }

    @Test
    void theSolversErrorIsMeasuredAndItsCureWorks() {
        Random random = new Random(6);
        Medium medium = Surveys.square(15, Interpolation.BSPLINE, 2);
        List<StationPair> pairs = Surveys.randomPairs(medium, 8, random);
        double[] model = Surveys.roughModel(medium, random);
        double[] truth = new TraveltimePhysics(medium.withRefinement(24), "km", pairs, Kernel.PLAIN).predict(model);
        Noise noise = new Noise(truth, Arrays.stream(truth).map(any -> 0.015).toArray());
        IntToDoubleFunction trueError = refinement -> {
            double[] times =
                    new TraveltimePhysics(medium.withRefinement(refinement), "km", pairs, Kernel.PLAIN).predict(model);
            double[] errors = Adjoints.moved(times, truth, -1);
            return Math.sqrt(Adjoints.dot(errors, errors) / errors.length) / 0.015;
        };

        DiscretisationError error = DiscretisationError.measure(medium, pairs, noise, List.of(model), 1e7)
                .orElseThrow();

        assertThat(error.isTolerable()).isFalse();
        assertThat(error.errorOverNoise()).isCloseTo(trueError.applyAsDouble(2), withinPercentage(35));
        assertThat(trueError.applyAsDouble(error.curingRefinement())).isLessThan(DiscretisationError.TOLERABLE);
        assertThat(DiscretisationError.measure(medium, pairs, noise, List.of(model), 100))
                .isEmpty();
    }
}

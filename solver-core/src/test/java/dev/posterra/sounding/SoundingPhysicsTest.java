package dev.posterra.sounding;

import static dev.posterra.sounding.ElectrodeArray.REMOTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.physics.Adjoints;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class SoundingPhysicsTest {
    private static double[] numbers(String text) {
        return Pattern.compile(" ")
                .splitAsStream(text)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest(name = "{0}")
    @CsvFileSource(resources = "reference-curves.txt", delimiter = '|', numLinesToSkip = 1)
    void matchesTheReferenceCurves(String name, String model, String ab2, String mn2, String expected) {
        double[] outer = numbers(ab2);
        double[] inner = numbers(mn2);
        double[] reference = numbers(expected);
        List<ElectrodeArray> arrays = IntStream.range(0, outer.length)
                .mapToObj(i -> ElectrodeArray.symmetric(outer[i], inner[i]))
                .toList();
        double[] predicted = Soundings.predict(arrays, numbers(model));
        for (int i = 0; i < reference.length; i++) {
            assertThat(predicted[i] / reference[i]).as(name).isCloseTo(1, within(1e-7));
        }
    }

    @ParameterizedTest
    @CsvSource({"100, 10", "3, 200", "1, 10000", "10000, 1"})
    void twoLayersMatchTheImageSeries(double top, double bottom) {
        for (double length : new double[] {0.05, 4, 30, 2000}) {
            List<ElectrodeArray> arrays = Soundings.everyKind(length);
            double[] predicted = Soundings.predict(arrays, 5, top, bottom);
            for (int i = 0; i < predicted.length; i++) {
                assertThat(predicted[i] / SlowSounding.byImages(arrays.get(i), 5, top, bottom))
                        .as("%s", arrays.get(i))
                        .isCloseTo(1, within(1e-6));
            }
        }
    }

    @Test
    void roughModelsMatchAnIndependentQuadrature() {
        Random random = new Random(1);
        for (int trial = 0; trial < 40; trial++) {
            double[] model = Soundings.randomModel(random, 2 + trial % 8, 1e4);
            List<ElectrodeArray> arrays = Soundings.everyKind(0.1 * Math.pow(1e5, random.nextDouble()));
            double[] predicted = Soundings.predict(arrays, model);
            for (int i = 0; i < predicted.length; i++) {
                assertThat(predicted[i] / SlowSounding.byQuadrature(arrays.get(i), model))
                        .as("%s over %s", arrays.get(i), Arrays.toString(model))
                        .isCloseTo(1, within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 10000", "10000, 1"})
    void aTinyDipoleOnALongSpreadLosesNoDigits(double top, double bottom) {
        // The ideal Schlumberger limit of the image series, which takes no difference.
        double reflection = (bottom - top) / (bottom + top);
        double images = IntStream.rangeClosed(1, 200_000)
                .mapToDouble(k -> Math.pow(reflection, k) * Math.pow(Math.hypot(1, 2 * k * 100 / 1000.0), -3))
                .sum();
        List<ElectrodeArray> arrays = List.of(
                ElectrodeArray.symmetric(1000, 1e-2),
                ElectrodeArray.symmetric(1000, 1e-9),
                ElectrodeArray.collinear(-1e-9, 1e-9, -1000, 1000));
        for (double predicted : Soundings.predict(arrays, 100, top, bottom)) {
            assertThat(predicted / (top * (1 + 2 * images))).isCloseTo(1, within(1e-7));
        }
    }

    @Test
    void aHalfSpaceShowsItsOwnResistivityAndHasNoThickness() {
        Physics physics = new SoundingPhysics(1, "m", Soundings.everyKind(7), false);
        assertThat(physics.fields()).extracting(Field::name).containsExactly("resistivity");
        for (double predicted : physics.predict(new double[] {42})) {
            assertThat(predicted).isCloseTo(42, within(1e-10));
        }
    }

    @Test
    void eachShiftScalesItsOwnSegment() {
        Physics physics = new SoundingPhysics(2, "km", Soundings.OVERLAPPING, true);
        assertThat(physics.fields())
                .extracting(Field::name, Field::unit, Field::size)
                .containsExactly(tuple("thickness", "km", 1), tuple("resistivity", "Ω·m", 2), tuple("shift", "", 3));
        double[] plain = Soundings.predict(Soundings.OVERLAPPING, 5, 100, 10);
        double[] expected = IntStream.range(0, plain.length)
                .mapToDouble(i -> plain[i] * (i < 7 ? 0.5 : i < 13 ? 2 : 3))
                .toArray();
        assertThat(physics.predict(new double[] {5, 100, 10, 0.5, 2, 3})).containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource({"1, false", "2, false", "4, false", "9, false", "1, true", "4, true"})
    void everyDerivativeMatchesFiniteDifferences(int layers, boolean shifted) {
        Random random = new Random(layers);
        Physics physics =
                new SoundingPhysics(layers, "m", shifted ? Soundings.OVERLAPPING : Soundings.everyKind(40), shifted);
        for (int trial = 0; trial < 10; trial++) {
            double[] model = DoubleStream.concat(
                            Arrays.stream(Soundings.randomModel(random, layers, 1e4)),
                            random.doubles(shifted ? 3 : 0, 0.5, 2))
                    .toArray();
            double[] weights = Arrays.stream(physics.predict(model))
                    .map(datum -> random.nextGaussian() / datum)
                    .toArray();
            double[] gradient = Adjoints.gradient(physics, model, weights);
            for (int i = 0; i < model.length; i++) {
                double[] direction = new double[model.length];
                direction[i] = model[i];
                double expected = Adjoints.finiteDifference(physics, model, weights, direction, 1e-4);
                assertThat(gradient[i] * model[i]).isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
            }
        }
    }

    @Test
    void aUsedSolverGivesTheSameBitsAndAddsToTheGradient() {
        Physics physics = new SoundingPhysics(3, "m", Soundings.OVERLAPPING, true);
        double[] model = {2, 15, 250, 20, 1500, 1, 1.1, 0.8};
        double[] weights = new Random(1).doubles(physics.dataCount()).toArray();
        double[] predicted = new double[physics.dataCount()];
        Physics.Solver solver = physics.newSolver();
        solver.predict(0, new double[] {90, 0.1, 1, 1e4, 3, 2, 2, 2}, predicted);
        solver.pullBack(weights, new double[model.length]);
        solver.predict(0, new double[model.length], predicted);
        solver.predict(0, model, predicted);
        assertThat(predicted).containsExactly(physics.predict(model));

        double[] expected = Adjoints.gradient(physics, model, weights);
        double[] gradient = new double[model.length];
        solver.pullBack(weights, gradient);
        assertThat(gradient).containsExactly(expected);
        solver.pullBack(weights, gradient);
        assertThat(Adjoints.relativeError(gradient, Adjoints.moved(expected, expected, 1)))
                .isLessThan(1e-14);
    }

    @ParameterizedTest
    @CsvSource({"0, -1", "0, NaN", "0, Infinity", "1, 0", "2, -5", "2, Infinity", "4, 0"})
    void anImpossibleModelGivesNaN(int place, double value) {
        double[] model = {5, 100, 10, 1, 1, 1};
        model[place] = value;
        assertThat(Arrays.stream(new SoundingPhysics(2, "m", Soundings.OVERLAPPING, true).predict(model)))
                .allMatch(datum -> datum.isNaN());
    }

    @Test
    void aLayerOfNoThicknessVanishes() {
        assertThat(Soundings.predict(Soundings.ABUTTING, 0, 5, 777, 100, 10))
                .containsExactly(Soundings.predict(Soundings.ABUTTING, 5, 100, 10), within(1e-10));
    }

    @Test
    void arraysThatMeasureNothingAreRefused() {
        double[][] positions = {
            {0, 0, 1, 2},
            {0, 3, 1, 1},
            {0, 3, 0, 1},
            {0, 3, 1, Double.NaN},
            {REMOTE, REMOTE, 1, 2},
            {0, REMOTE, -1, 1},
            {-1, 1, 0, REMOTE}
        };
        for (double[] at : positions) {
            assertThatIllegalArgumentException().isThrownBy(() -> ElectrodeArray.collinear(at[0], at[1], at[2], at[3]));
        }
        assertThatIllegalArgumentException().isThrownBy(() -> ElectrodeArray.symmetric(2, 3));
        assertThatIllegalArgumentException().isThrownBy(() -> ElectrodeArray.symmetric(2, -1));
    }
}

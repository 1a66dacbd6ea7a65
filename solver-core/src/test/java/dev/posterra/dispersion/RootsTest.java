package dev.posterra.dispersion;

import static dev.posterra.dispersion.Measurement.Kind.GROUP;
import static dev.posterra.dispersion.Measurement.Kind.PHASE;
import static dev.posterra.dispersion.Measurement.Wave.LOVE;
import static dev.posterra.dispersion.Measurement.Wave.RAYLEIGH;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.dispersion.Measurement.Kind;
import dev.posterra.dispersion.Measurement.Wave;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class RootsTest {
    /** Rayleigh's velocity over Vs where Vp = √3 Vs. */
    private static final double POISSON_SOLID = Math.sqrt(2 - 2 / Math.sqrt(3));

    static List<String> referenceCurves() throws IOException {
        try (InputStream in = requireNonNull(RootsTest.class.getResourceAsStream("reference-curves.txt"))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .toList();
        }
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("referenceCurves")
    void curvesMatchAnIndependentSolver(String line) {
        String[] cells = line.split(" \\| ", -1);
        Earth earth = Earth.of(cells[4]);
        List<Measurement> data = Arrays.stream(Earth.numbers(cells[5]))
                .mapToObj(period -> new Measurement(
                        Wave.valueOf(cells[1]), Kind.valueOf(cells[2]), Integer.parseInt(cells[3]), period))
                .toList();
        double[] actual = earth.physics(data).predict(earth.model);
        double[] expected = Earth.numbers(cells[6]);
        for (int i = 0; i < expected.length; i++) {
            if (Double.isNaN(expected[i])) {
                assertThat(actual[i]).as(cells[0]).isNaN();
            } else {
                assertThat(actual[i] / expected[i]).as(cells[0]).isCloseTo(1, within(1e-7));
            }
        }
    }

    /** Interfaces that part nothing must change nothing, however many and however thin or thick. */
    @ParameterizedTest
    @CsvSource({"1, 1", "3, 0", "3, 1e-7", "3, 0.3", "3, 1e5", "1500, 0.01", "1500, 10"})
    void aUniformSolidHasOnlyRayleighsWave(int layers, double thickness) {
        double[] model = new double[4 * layers - 1];
        double[] values = {thickness, 2, 2 * Math.sqrt(3), 2.5};
        Arrays.setAll(model, i -> values[(i + 1) / layers]);
        Earth earth = new Earth(model, null);
        for (Kind kind : Kind.values()) {
            assertThat(earth.velocity(RAYLEIGH, kind, 0, 1)).isCloseTo(2 * POISSON_SOLID, within(1e-10));
            assertThat(earth.velocity(RAYLEIGH, kind, 1, 1)).isNaN();
            assertThat(earth.velocity(LOVE, kind, 0, 1)).isNaN();
        }
    }

    /** The period follows from the velocity in closed form. Mode 500 is crowded, and the last two hug their bounds. */
    @ParameterizedTest
    @CsvSource({"0, 1.5", "1, 1.2", "7, 1.9", "500, 1.01", "0, 1.99999999", "3, 1.99999999", "0, 1.00000001"})
    void loveWavesInOneLayerObeyLovesEquation(int mode, double c) {
        double inLayer = Math.sqrt(1 - 1 / (c * c));
        double beneath = Math.sqrt(1 / (c * c) - 0.25);
        double phase = Math.atan(12 * beneath / (2 * inLayer)) + mode * Math.PI;
        double omega = phase / inLayer;
        double layerEnergy = 1 + Math.sin(2 * phase) / (2 * phase);
        double deepEnergy = Math.pow(Math.cos(phase), 2) / (omega * beneath);
        double group = (2 * layerEnergy + 12 * deepEnergy) / (c * (2 * layerEnergy + 3 * deepEnergy));

        Earth earth = Earth.of("1 1 2 2 4 2 3");
        assertThat(earth.velocity(LOVE, PHASE, mode, 2 * Math.PI / omega)).isCloseTo(c, within(1e-11));
        assertThat(earth.velocity(LOVE, GROUP, mode, 2 * Math.PI / omega)).isCloseTo(group, within(1e-7));
    }

    @Test
    void deepWaterCarriesScholtesWave() {
        Earth earth = new Earth(Earth.numbers("2 4 2.5"), new Water(100, 1.5, 1));
        double c = earth.velocity(RAYLEIGH, PHASE, 0, 0.1);
        double p = Math.sqrt(1 - c * c / 16);
        double s = Math.sqrt(1 - c * c / 4);
        double water = Math.sqrt(1 - c * c / 2.25);
        assertThat(4 * p * s - Math.pow(1 + s * s, 2)).isCloseTo(Math.pow(c / 2, 4) * p / (2.5 * water), within(1e-10));
        assertThat(earth.velocity(RAYLEIGH, GROUP, 0, 0.1)).isCloseTo(c, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 5, 12, 30})
    void everyModeOfARoughModelMatchesAnExhaustiveSearch(double contrast) {
        Random random = new Random((long) contrast);
        int roots = 0;
        for (int trial = 0; trial < 150; trial++) {
            Earth earth = Earth.rough(random, contrast);
            roots += assertAllRoots(earth, trial % 3 == 0 ? LOVE : RAYLEIGH, 0.2 * Math.pow(50, random.nextDouble()));
        }
        assertThat(roots).isGreaterThan(200);
    }

    @ParameterizedTest
    @MethodSource("dev.posterra.dispersion.Earth#awkward")
    void everyModeOfAnAwkwardModelMatchesAnExhaustiveSearch(Earth earth, double period) {
        assertThat(assertAllRoots(earth, RAYLEIGH, period) + assertAllRoots(earth, LOVE, period))
                .isPositive();
    }

    /** Soil on rock, and the same under a stiff lid, where it is the lowest curve that folds. */
    @ParameterizedTest
    @CsvSource({"1 0.2 2.5 0.6 4.5 1.8 2.6, 7.8, 2", "0.2 1 1 0.2 3 1.8 0.6 5.2 2.5 1.5 2.7, 12.65, 1"})
    void backwardWavesAreCountedAsModes(String model, double period, int backward) {
        Earth earth = Earth.of(model);
        assertThat(assertAllRoots(earth, RAYLEIGH, period)).isGreaterThan(backward);
        assertThat(earth.velocity(RAYLEIGH, GROUP, backward, period)).isNegative();
    }

    /** Returns the number of modes. */
    private static int assertAllRoots(Earth earth, Wave wave, double period) {
        double[] found = IntStream.iterate(0, mode -> mode + 1)
                .mapToDouble(mode -> earth.velocity(wave, PHASE, mode, period))
                .takeWhile(Double::isFinite)
                .toArray();
        double[] expected = new ExhaustiveSearch(earth, wave, period).roots(500, found);
        assertThat(found).as("%s at %s s in %s", wave, period, earth).hasSameSizeAs(expected);
        for (int mode = 0; mode < found.length; mode++) {
            assertThat(found[mode] / expected[mode]).isCloseTo(1, within(1e-9));
        }
        return found.length;
    }
}

package dev.posterra.dispersion;

import static dev.posterra.dispersion.Measurement.Kind.GROUP;
import static dev.posterra.dispersion.Measurement.Kind.PHASE;
import static dev.posterra.dispersion.Measurement.Wave.LOVE;
import static dev.posterra.dispersion.Measurement.Wave.RAYLEIGH;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.sun.management.ThreadMXBean;
import dev.posterra.dispersion.Measurement.Wave;
import dev.posterra.physics.Adjoints;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DispersionPhysicsTest {
    private static final double STEP = 1e-5;
    private static final Earth CRUST =
            new Earth(Earth.numbers("2 10 2.3 3.4 4.2 4 6 7.5 2.3 2.7 3.2"), new Water(0.8, 1.5, 1.03));

    /** Both waves, both kinds and two modes, in no order. */
    private static List<Measurement> curves(double... periods) {
        List<Measurement> data = new ArrayList<>();
        for (double period : periods) {
            for (int i = 0; i < 8; i++) {
                data.add(new Measurement(i % 2 == 0 ? RAYLEIGH : LOVE, i % 4 < 2 ? PHASE : GROUP, i / 4, period));
            }
        }
        Collections.shuffle(data, new Random(1));
        return data;
    }

    /** Compares each derivative by a parameter's logarithm with a difference of fourth order. */
    private static void assertGradient(Physics physics, double[] model, double[] weights, double step) {
        double[] gradient = Adjoints.gradient(physics, model, weights);
        double[] actual = new double[model.length];
        double[] expected = new double[model.length];
        for (int i = 0; i < model.length; i++) {
            double[] direction = new double[model.length];
            direction[i] = model[i];
            actual[i] = gradient[i] * model[i];
            expected[i] = (4 * Adjoints.finiteDifference(physics, model, weights, direction, step)
                            - Adjoints.finiteDifference(physics, model, weights, direction, 2 * step))
                    / 3;
        }
        assertThat(Adjoints.relativeError(actual, expected)).isLessThan(1e-6);
    }

    /** Returns how many of the measurements exist. */
    private static int assertEachGradient(Earth earth, double period, double step) {
        int trapped = 0;
        for (Measurement datum : curves(period)) {
            Physics physics = earth.physics(List.of(datum));
            if (Double.isFinite(physics.predict(earth.model)[0])) {
                assertGradient(physics, earth.model, new double[] {1}, step);
                trapped++;
            }
        }
        return trapped;
    }

    @Test
    void gradientsOfRoughModelsMatchFiniteDifferences() {
        Random random = new Random(1);
        int checked = 0;
        for (int trial = 0; trial < 60; trial++) {
            checked += assertEachGradient(Earth.rough(random, 6), 0.1 * Math.pow(200, random.nextDouble()), STEP);
        }
        assertThat(checked).isGreaterThan(200);
    }

    @ParameterizedTest
    @MethodSource("dev.posterra.dispersion.Earth#awkward")
    void gradientsOfAwkwardModelsMatchFiniteDifferences(Earth earth, double period, double step) {
        assertThat(assertEachGradient(earth, period, step)).isPositive();
    }

    @Test
    void aLayerOfNoThicknessKnowsWhatGrowingWouldDo() {
        Physics physics = CRUST.physics(curves(1.5));
        double[] weights = new Random(1).doubles(physics.dataCount()).toArray();
        double[] model = CRUST.model.clone();
        model[0] = 0;
        double[] grown = model.clone();
        grown[0] = 1e-5;
        double gain = Adjoints.dot(weights, physics.predict(grown)) - Adjoints.dot(weights, physics.predict(model));
        assertThat(Adjoints.gradient(physics, model, weights)[0] / (gain / 1e-5))
                .isCloseTo(1, within(1e-4));
    }

    @Test
    void groupVelocityIsTheSlopeOfFrequencyOverWavenumber() {
        for (Wave wave : Wave.values()) {
            for (int mode = 0; mode < 3; mode++) {
                double above = 1.00001 / CRUST.velocity(wave, PHASE, mode, 1 / 1.00001);
                double below = 0.99999 / CRUST.velocity(wave, PHASE, mode, 1 / 0.99999);
                assertThat(CRUST.velocity(wave, GROUP, mode, 1)).isCloseTo(2e-5 / (above - below), within(1e-6));
            }
        }
    }

    /** In km/s and g/cm³, at a Vs of 2.3 km/s or, with no rule for it, a Vp of 4 km/s. */
    static List<Arguments> rules() {
        return List.of(
                arguments(new VpRule.Linear(1.16, 1.36), new DensityRule.Gardner(), 4.028, 2.46503),
                arguments(new VpRule.Ratio(1.8), new DensityRule.Constant(2.5), 4.14, 2.5),
                arguments(new VpRule.Brocher(), new DensityRule.Brocher(), 3.97974, 2.39050),
                arguments(new VpRule.Brocher(), null, 3.97974, 2.3),
                arguments(null, new DensityRule.Brocher(), 4, 2.39334));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void rulesHoldAndAreChainedInEitherUnit(
            @Nullable VpRule vpRule, @Nullable DensityRule densityRule, double vp, double density) {
        List<Measurement> data = curves(0.7, 1, 2);
        double[] weights = new Random(1).doubles(data.size(), -1, 1).toArray();
        int[] kept = IntStream.range(0, 11)
                .filter(i -> i < 5 || (i < 8 ? vpRule == null : densityRule == null))
                .toArray();
        double[] inKm = IntStream.of(kept).mapToDouble(i -> CRUST.model[i]).toArray();
        double[] inM = IntStream.of(kept)
                .mapToDouble(i -> CRUST.model[i] * (i < 8 ? 1000 : 1))
                .toArray();
        Layering layering = new Layering(3, "km", vpRule, densityRule, CRUST.water);
        VpRule vpRuleInM = vpRule instanceof VpRule.Linear ? new VpRule.Linear(1.16, 1360) : vpRule;
        Physics km = new DispersionPhysics(layering, data);
        Physics m =
                new DispersionPhysics(new Layering(3, "m", vpRuleInM, densityRule, new Water(800, 1500, 1.03)), data);

        Column column = new Column(layering);
        assertThat(column.read(inKm)).isTrue();
        assertThat(column.layers[0].vp).isCloseTo(vp, within(1e-5));
        assertThat(column.layers[0].density).isCloseTo(density, within(1e-5));
        assertThat(Arrays.stream(m.predict(inM)).map(v -> v / 1000).toArray())
                .containsExactly(km.predict(inKm), within(1e-10));
        assertGradient(km, inKm, weights, STEP);
        assertGradient(m, inM, weights, STEP);
    }

    @Test
    void fieldsAreThoseWithoutARule() {
        assertThat(CRUST.physics(curves(1)).fields())
                .extracting(field -> field.name() + field.size())
                .containsExactly("thickness2", "vs3", "vp3", "density3");
        Physics halfSpace = new DispersionPhysics(
                new Layering(1, "m", new VpRule.Ratio(2), null, null), List.of(new Measurement(RAYLEIGH, GROUP, 0, 1)));
        assertThat(halfSpace.fields()).extracting(Field::name).containsExactly("vs", "density");
        assertGradient(halfSpace, new double[] {300, 2}, new double[] {1}, STEP);
    }

    @Test
    void aDatumDoesNotDependOnItsCompany() {
        Random random = new Random(2);
        List<Measurement> data = curves(0.3, 0.31, 0.5, 1, 1, 4, 40);
        for (int trial = 0; trial < 40; trial++) {
            Earth earth = Earth.rough(random, 10);
            double[] alone = data.stream()
                    .mapToDouble(datum -> earth.physics(List.of(datum)).predict(earth.model)[0])
                    .toArray();
            double[] together = earth.physics(data).predict(earth.model);
            for (int i = 0; i < alone.length; i++) {
                assertThat(together[i]).isCloseTo(alone[i], within(1e-8));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0, -0.1", "1, Infinity", "2, 0", "3, NaN", "4, -1", "5, 2.6", "7, Infinity", "9, 0"})
    void anImpossibleEarthHasNoData(int index, double value) {
        double[] model = CRUST.model.clone();
        model[index] = value;
        assertThat(Arrays.stream(CRUST.physics(curves(1)).predict(model))).allMatch(v -> Double.isNaN(v));
    }

    @Test
    void aUsedSolverGivesTheSameBitsAndAllocatesNothing() {
        Physics physics = CRUST.physics(curves(0.7, 1, 2));
        Physics.Solver solver = physics.newSolver();
        double[] other = Arrays.stream(CRUST.model).map(value -> 1.1 * value).toArray();
        double[][] data = new double[3][physics.dataCount()];
        double[][] gradients = new double[3][other.length];
        solver.predict(0, CRUST.model, data[0]);
        solver.pullBack(data[0], gradients[0]);

        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = thread.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < 500; call++) {
            solver.predict(0, other, data[1]);
            solver.pullBack(data[1], gradients[1]);
        }
        // The smallest object has 16 bytes.
        assertThat((thread.getCurrentThreadAllocatedBytes() - before) / 500).isLessThan(16);

        solver.predict(0, CRUST.model, data[2]);
        solver.pullBack(data[2], gradients[2]);
        assertThat(data[2]).isEqualTo(data[0]).isNotEqualTo(data[1]);
        assertThat(gradients[2]).isEqualTo(gradients[0]);
    }

    @Test
    void senselessSettingsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Measurement(LOVE, PHASE, -1, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> new Measurement(LOVE, PHASE, 0, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> new Layering(0, "km", null, null, null));
        assertThatIllegalArgumentException().isThrownBy(() -> new Layering(2, "ft", null, null, null));
        assertThatIllegalArgumentException().isThrownBy(() -> new VpRule.Ratio(1.1));
        assertThatIllegalArgumentException().isThrownBy(() -> new Water(-1, 1.5, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> CRUST.physics(List.of()));
    }
}

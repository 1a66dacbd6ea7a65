package dev.posterra.acoustic;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Adjoints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Uniform media, where the traces are known. Every error is that of one whole trace, amplitude included. */
class AnalyticTest {
    private static final double VELOCITY = 2000;
    private static final Wavelet RICKER = new Wavelet.Ricker(10, 0.1);

    @ParameterizedTest
    @CsvSource({"2, 4, false", "2, 8, false", "2, 4, true", "2, 8, true", "3, 4, false", "3, 8, false", "3, 8, true"})
    void tracesMatchTheGreensFunctionAndItsImage(int dimensions, int order, boolean freeSurface) {
        Axis z = new Axis("z", "m", 0, 10, 24);
        Axis x = new Axis("x", "m", -100, 11, 30);
        Grid grid = dimensions == 2 ? Grid.of(z, x) : Grid.of(z, new Axis("y", "m", 0, 12, 12), x);
        ShotLayout shot = new ShotLayout(
                new Location(-43.7, 31.1, 23.4),
                List.of(
                        new Location(151.3, 77.7, 186.2),
                        new Location(120, 60, 100),
                        new Location(-98, 3, 226),
                        new Location(214, 129, 14.5)));
        assertAnalytic(
                new AcousticMedium(grid, "m", VELOCITY, order, freeSurface),
                new AcousticSurvey(List.of(shot), RICKER, new Axis("time", "s", 0, 0.001, 450)));
    }

    /** Each corner is a source for the opposite one, and for a point between nodes on an edge. */
    @ParameterizedTest
    @CsvSource({"2, 4", "2, 8", "3, 8"})
    void pointsMayLieOnEdgesAndCorners(int dimensions, int order) {
        Axis z = new Axis("z", "m", 0, 8, 14);
        Axis x = new Axis("x", "m", 0, 10, 23);
        Grid grid = dimensions == 2 ? Grid.of(z, x) : Grid.of(z, new Axis("y", "m", 0, 9, 6), x);
        for (int corner = 0; corner < 4; corner++) {
            int east = corner % 2;
            int down = corner / 2;
            ShotLayout shot = new ShotLayout(
                    new Location(220 * east, 45 * down, 104 * down),
                    List.of(
                            new Location(220 - 220 * east, 45 - 45 * down, 104 - 104 * down),
                            new Location(217 - 214 * east, 45 * down, 104 * down)));
            assertAnalytic(
                    new AcousticMedium(grid, "m", VELOCITY, order, false),
                    new AcousticSurvey(List.of(shot), RICKER, new Axis("time", "s", 0, 0.001, 320)));
        }
    }

    static Stream<Wavelet> wavelets() {
        double[] values = IntStream.range(0, 26)
                .mapToDouble(i -> 3e7 * RICKER.at(0.008 * i))
                .toArray();
        return Stream.of(
                new Wavelet.Ricker(8, 0),
                new Wavelet.Ormsby(2, 6, 12, 18, 0.3),
                new Wavelet.Sampled(0.05, 0.008, values));
    }

    /** The grid is long enough for the front to stay inside it, and the solver takes several steps to a sample. */
    @ParameterizedTest
    @MethodSource("wavelets")
    void anyWaveletIsSampledAtAnyTimes(Wavelet wavelet) {
        Grid grid = Grid.of(new Axis("z", "m", 0, 5, 150), new Axis("x", "m", 0, 5, 500));
        ShotLayout shot = new ShotLayout(
                Location.inSection(1251, 377), List.of(Location.inSection(1502, 300), Location.inSection(1100, 700)));
        for (double start : new double[] {-0.3, 0.1234}) {
            assertAnalytic(
                    new AcousticMedium(grid, "m", VELOCITY, 8, false),
                    new AcousticSurvey(List.of(shot), wavelet, new Axis("time", "s", start, 0.007, 130)));
        }
    }

    /** Against a grid so much larger that nothing comes back in time. The bound on velocity sets the damping. */
    @ParameterizedTest
    @CsvSource({
        "2, 4, 2000, 36, 10, 0.6",
        "2, 8, 6000, 36, 10, 0.6",
        "2, 4, 5000, 150, 4, 2",
        "2, 4, 5000, 32, 2, 1.6",
        "3, 8, 2000, 13, 10, 0.4",
        "3, 4, 4000, 13, 10, 0.4"
    })
    void edgesReflectUnderOnePercent(
            int dimensions, int order, double bound, int length, double frequency, double seconds) {
        double end = 20.0 * (length - 1);
        ShotLayout shot = new ShotLayout(
                new Location(20, 20, 20),
                List.of(
                        new Location(end, 0, 0),
                        new Location(0, 160, 160),
                        new Location(0, 0, 0),
                        new Location(end, 160, 160)));
        AcousticSurvey survey = new AcousticSurvey(
                List.of(shot), new Wavelet.Ricker(frequency, 1 / frequency), new Axis("time", "s", 0, 0.004, (int)
                        (seconds / 0.004)));
        double[][] data = new double[2][];
        for (int k = 0; k < 2; k++) {
            int margin = k * (int) (VELOCITY * seconds / 40);
            Axis across = new Axis("z", "m", -20 * margin, 20, 9 + 2 * margin);
            Axis x = new Axis("x", "m", -20 * margin, 20, length + 2 * margin);
            Grid grid = dimensions == 2 ? Grid.of(across, x) : Grid.of(across, across, x);
            data[k] = uniform(new AcousticMedium(grid, "m", bound, order, false), survey);
        }
        for (int receiver = 0; receiver < shot.receivers().size(); receiver++) {
            assertThat(Adjoints.relativeError(trace(data[0], survey, receiver), trace(data[1], survey, receiver)))
                    .as("receiver " + receiver)
                    .isLessThan(0.01);
        }
    }

    /** At nearly the longest stable step, with a wavelet that has a static part and every frequency. */
    @ParameterizedTest
    @CsvSource({"2, 4, true", "2, 8, false", "3, 8, true"})
    void aLongRecordDiesAway(int dimensions, int order, boolean freeSurface) {
        Experiment experiment = Experiment.small(dimensions, order, freeSurface);
        double step = 0.979 * Differences.stableStep(experiment.medium());
        int samples = dimensions == 2 ? 90_000 : 6000;
        Wavelet bump = new Wavelet.Sampled(0, 3 * step, new double[] {1, 2, 1});
        AcousticSurvey survey = new AcousticSurvey(
                experiment.survey().shots().subList(0, 1), bump, new Axis("time", "s", 0, step, samples));
        AcousticPhysics physics = new AcousticPhysics(experiment.medium(), survey, Storage.forTraces(Experiment.AMPLE));
        double[] model = Arrays.stream(experiment.model())
                .map(c -> Math.min(3000, 1.4 * c))
                .toArray();
        double[] trace = Arrays.stream(trace(physics.predict(model), survey, 2))
                .map(Math::abs)
                .toArray();
        assertThat(physics.plan().step()).isEqualTo(step);
        assertThat(Arrays.stream(trace, samples - 500, samples).max().orElseThrow())
                .isLessThan(1e-3 * Arrays.stream(trace, 0, 500).max().orElseThrow());
    }

    private static void assertAnalytic(AcousticMedium medium, AcousticSurvey survey) {
        double[] data = uniform(medium, survey);
        Location source = survey.shots().get(0).source();
        Location image = new Location(source.x(), source.y(), -source.z());
        List<Location> receivers = survey.shots().get(0).receivers();
        for (int receiver = 0; receiver < receivers.size(); receiver++) {
            double[] expected = green(medium, survey, source, receivers.get(receiver));
            if (medium.freeSurface()) {
                expected = Adjoints.moved(expected, green(medium, survey, image, receivers.get(receiver)), -1);
            }
            assertThat(Adjoints.relativeError(trace(data, survey, receiver), expected))
                    .as("receiver " + receiver)
                    .isLessThan(0.01);
        }
    }

    /** w(t − r/c) / 4πr in 3-D, and ∫ w(t − (r/c) cosh u) du / 2π over u ≥ 0 in 2-D. */
    private static double[] green(AcousticMedium medium, AcousticSurvey survey, Location source, Location receiver) {
        double distance = Math.hypot(medium.offset(source, receiver), source.z() - receiver.z());
        double[] trace = new double[survey.time().count()];
        for (int k = 0; k < trace.length; k++) {
            double time = survey.time().coordinate(k);
            if (medium.dimensions() == 3) {
                trace[k] = survey.wavelet().at(time - distance / VELOCITY) / (4 * Math.PI * distance);
            } else {
                for (int i = 0; i < 800; i++) {
                    double delay = distance / VELOCITY * Math.cosh(0.005 * (i + 0.5));
                    trace[k] += 0.005 * survey.wavelet().at(time - delay) / (2 * Math.PI);
                }
            }
        }
        return trace;
    }

    private static double[] uniform(AcousticMedium medium, AcousticSurvey survey) {
        double[] model = new double[medium.grid().size()];
        Arrays.fill(model, VELOCITY);
        return new AcousticPhysics(medium, survey, Storage.forTraces(Experiment.AMPLE)).predict(model);
    }

    private static double[] trace(double[] data, AcousticSurvey survey, int receiver) {
        int samples = survey.time().count();
        return Arrays.copyOfRange(data, receiver * samples, (receiver + 1) * samples);
    }
}

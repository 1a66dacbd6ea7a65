package dev.posterra.acoustic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.physics.Adjoints;
import dev.posterra.physics.Physics;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GradientTest {
    private static final TraceOperator[] PROCESSING = {
        new TraceOperator.LowPass(20),
        new TraceOperator.TimeMute(0.05, 0.3, 1 / 2500.0, 0.02),
        new TraceOperator.OffsetMute(30, 300)
    };

    /** The last three are long, so that the wave takes most of the record to fill them. */
    static Stream<Experiment> experiments() {
        return Stream.of(
                Experiment.small(2, 4, false),
                Experiment.small(2, 8, true),
                Experiment.small(2, 4, true).with(new Wavelet.Ormsby(3, 8, 25, 35, 0.15), PROCESSING),
                Experiment.small(2, 4, false).sampledAt(0.137, 0.031, 12),
                Experiment.small(2, 8, false).sampledAt(-0.2, 0.0007, 800),
                Experiment.small(3, 8, false),
                Experiment.small(3, 4, true),
                Experiment.random(3, 8, false, 130, 90, 230),
                Experiment.random(5, 4, true, 260, 120, 100).covered(),
                Experiment.random(4, 4, false, 60, 45, 50, 6));
    }

    /** w · (J v) = (Jᵀ w) · v, where J v comes from the linearised equations, solved in every cell. */
    @ParameterizedTest
    @MethodSource("experiments")
    void theDotProductTestHoldsToFloatPrecision(Experiment experiment) {
        double[] direction =
                new Random(5).doubles(experiment.model().length, -1, 1).toArray();
        double[] scattered = born(experiment, direction);
        assertThat(Adjoints.dot(experiment.gradient(Experiment.EXACT), direction))
                .isCloseTo(
                        Adjoints.dot(experiment.weights(), scattered),
                        within(1e-4 * Math.sqrt(Adjoints.dot(scattered, scattered))));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theGradientMatchesFiniteDifferences(int dimensions) {
        Experiment experiment =
                Experiment.small(dimensions, 8, dimensions == 3).with(new Wavelet.Ricker(15, 0.08), PROCESSING);
        Physics physics = experiment.physics(Storage.forTraces(Experiment.AMPLE));
        double[] gradient = experiment.gradient(Experiment.EXACT);
        double[] direction = Arrays.stream(gradient).map(Math::signum).toArray();
        double near = Adjoints.finiteDifference(physics, experiment.model(), experiment.weights(), direction, 8);
        double far = Adjoints.finiteDifference(physics, experiment.model(), experiment.weights(), direction, 16);
        assertThat(Adjoints.dot(gradient, direction)).isCloseTo((4 * near - far) / 3, withinPercentage(0.01));
    }

    /** White weights are the hard case, because they would alias. */
    @ParameterizedTest
    @MethodSource("experiments")
    void snapshotsAtTheBandsRateAreWithinOnePercent(Experiment experiment) {
        assertThat(experiment.physics(Experiment.BAND).plan().snapshotInterval())
                .isGreaterThan(3);
        assertThat(Adjoints.relativeError(experiment.gradient(Experiment.BAND), experiment.gradient(Experiment.EXACT)))
                .isLessThan(0.01);
    }

    @ParameterizedTest
    @MethodSource("experiments")
    void recomputedEqualsStored(Experiment experiment) {
        AcousticPhysics tight = experiment.physics(experiment.leastStorage(Storage.Snapshots.BAND));
        assertThat(tight.plan().checkpoints()).isPositive();
        assertThat(Adjoints.gradient(tight, experiment.model(), experiment.weights()))
                .isEqualTo(experiment.gradient(Experiment.BAND));
    }

    /** A 3-D trace goes as one over a length, and a gradient as one more. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void kilometresGiveTheSameAnswersAsMetres(int dimensions) {
        Experiment metres = Experiment.small(dimensions, 4, true);
        Experiment kilometres = metres.inUnitOf(1000);
        double scale = Math.pow(1000, dimensions - 2);
        double[] traces = metres.physics(Experiment.BAND).predict(metres.model());
        assertThat(Adjoints.relativeError(
                        kilometres.physics(Experiment.BAND).predict(kilometres.model()), scaled(traces, scale)))
                .isLessThan(1e-5);
        assertThat(Adjoints.relativeError(
                        kilometres.gradient(Experiment.BAND), scaled(metres.gradient(Experiment.BAND), 1000 * scale)))
                .isLessThan(1e-4);
    }

    @Test
    void onePredictionServesSeveralPullBacksAtAnyScale() {
        Experiment experiment = Experiment.small(2, 4, false);
        AcousticPhysics physics = experiment.physics(experiment.leastStorage(Storage.Snapshots.EVERY_STEP));
        assertThat(physics.plan().checkpoints()).isGreaterThan(2);
        Physics.Solver solver = physics.newSolver();
        solver.predict(0, experiment.model(), new double[physics.dataCount()]);
        double[] once = new double[experiment.model().length];
        solver.pullBack(experiment.weights(), once);
        for (double scale : new double[] {0x1p-200, 0, 0x1p200}) {
            double[] again = new double[once.length];
            solver.pullBack(scaled(experiment.weights(), scale), again);
            assertThat(again).containsExactly(scaled(once, scale), within(0.0));
        }
    }

    private static double[] scaled(double[] values, double factor) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    /** The scattered field is driven by (δm / m) δ²p, with δm / m = 2 δc / c. */
    private static double[] born(Experiment experiment, double[] direction) {
        Scheme scheme = Scheme.of(experiment.medium(), experiment.survey(), Storage.forTraces(Experiment.AMPLE));
        Timeline timeline = scheme.timeline();
        Acquisition acquisition = new Acquisition(scheme);
        Probes.Scratch scratch = acquisition.newScratch(WaveKernel.VECTOR);
        CellVelocities velocities = new CellVelocities(scheme.lattice());
        velocities.set(experiment.model());
        float[] contrast = contrast(scheme.lattice(), experiment.model(), direction);
        Region all = new Region();
        all.cover(scheme.lattice());
        DoubleStream.Builder data = DoubleStream.builder();
        for (int shot = 0; shot < acquisition.sources.length; shot++) {
            ShotLayout layout = experiment.survey().shots().get(shot);
            TraceTable table = new TraceTable(experiment.medium(), experiment.survey());
            table.useFor(layout);
            Wavefield incident = new Wavefield(scheme, WaveKernel.VECTOR, false);
            Wavefield scattered = new Wavefield(scheme, WaveKernel.VECTOR, false);
            incident.memory.reset(velocities.m);
            scattered.memory.reset(velocities.m);
            float[] before = scheme.lattice().newField();
            for (int n = 0; n < timeline.steps(); n++) {
                int lag = n - timeline.firstSample();
                if (lag >= 0 && lag % timeline.substeps() == 0) {
                    int offset = lag / timeline.substeps() * table.pitch();
                    acquisition.spreads[shot].read(scattered.memory, table.values, offset, scratch);
                }
                int present = incident.memory.present;
                float[] now = Arrays.copyOfRange(incident.memory.values, present, present + before.length);
                incident.step(all, Wavefield.Visitor.NONE);
                acquisition.sources[shot].inject(1, acquisition.pulse, n, incident.memory, scratch);
                scattered.step(all, Wavefield.Visitor.NONE);
                for (int i = 0; i < now.length; i++) {
                    float next = incident.memory.values[incident.memory.present + i];
                    scattered.memory.values[scattered.memory.present + i] +=
                            contrast[i] * (next - now[i] - (now[i] - before[i]));
                }
                before = now;
            }
            double[] traces = new double
                    [layout.receivers().size() * experiment.survey().time().count()];
            table.export(acquisition.pressureUnit, traces);
            Arrays.stream(traces).forEach(data);
        }
        return data.build().toArray();
    }

    private static float[] contrast(Lattice lattice, double[] model, double[] direction) {
        Span planes = lattice.span(Lattice.PLANE);
        Span rows = lattice.span(Lattice.ROW);
        Span columns = lattice.span(Lattice.COLUMN);
        float[] contrast = lattice.newField();
        for (int plane = 0; plane < planes.count(); plane++) {
            for (int row = 0; row < rows.count(); row++) {
                for (int column = 0; column < columns.count(); column++) {
                    int node = (planes.nearestNode(plane) * rows.nodes() + rows.nearestNode(row)) * columns.nodes()
                            + columns.nearestNode(column);
                    contrast[lattice.index(plane, row, column)] = (float) (2 * direction[node] / model[node]);
                }
            }
        }
        return contrast;
    }
}

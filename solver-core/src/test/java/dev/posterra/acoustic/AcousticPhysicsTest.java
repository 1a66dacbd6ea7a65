package dev.posterra.acoustic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Adjoints;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AcousticPhysicsTest {
    private final Experiment experiment = Experiment.small(2, 4, false);

    @Test
    void dataRunByShotThenReceiverThenTime() {
        AcousticPhysics physics = experiment.physics(Experiment.BAND);
        ShotLayout second = experiment.survey().shots().get(1);
        AcousticSurvey single = new AcousticSurvey(
                List.of(new ShotLayout(second.source(), second.receivers().subList(3, 4))),
                experiment.survey().wavelet(),
                experiment.survey().time());
        assertThat(physics.fields())
                .containsExactly(
                        new Field("velocity", "m/s", experiment.medium().grid()));
        assertThat(physics.dataIndices(1)).startsWith(5 * 150).hasSize(19 * 150);
        assertThat(Arrays.copyOfRange(physics.predict(experiment.model()), 8 * 150, 9 * 150))
                .isEqualTo(new AcousticPhysics(experiment.medium(), single, Storage.forTraces(Experiment.AMPLE))
                        .predict(experiment.model()));
    }

    @Test
    void observedTracesAreProcessedAsPredictionsAre() {
        AcousticPhysics processing = experiment
                .with(
                        experiment.survey().wavelet(),
                        new TraceOperator.LowPass(12),
                        new TraceOperator.TimeMute(0.1, 0.3, 4e-4, 0))
                .physics(Experiment.BAND);
        double[] raw = experiment.physics(Experiment.BAND).predict(experiment.model());
        assertThat(processing.process(raw))
                .isEqualTo(processing.predict(experiment.model()))
                .isNotEqualTo(raw);
    }

    @ParameterizedTest
    @ValueSource(doubles = {3000.001, 0, -2000, Double.NaN})
    void aVelocityOutOfRangeGivesNaN(double velocity) {
        double[] model = experiment.model().clone();
        model[model.length - 1] = velocity;
        assertThat(Arrays.stream(experiment.physics(Experiment.BAND).predict(model))
                        .allMatch(Double::isNaN))
                .isTrue();
    }

    @Test
    void anAbandonedSolveEndsAtOnceAndLeavesNoTrace() {
        AtomicInteger left = new AtomicInteger();
        AcousticPhysics physics = new AcousticPhysics(
                experiment.medium(),
                experiment.survey(),
                Experiment.BAND,
                WaveKernel.VECTOR,
                () -> left.decrementAndGet() == 0);
        Physics.Solver solver = physics.newSolver();
        double[] data = new double[physics.dataCount()];
        double[] gradient = new double[experiment.model().length];
        for (int steps : new int[] {100, physics.plan().steps() + 100}) {
            left.set(steps);
            assertThatThrownBy(() -> {
                        solver.predict(1, experiment.model(), data);
                        solver.pullBack(experiment.weights(), gradient);
                    })
                    .isInstanceOf(CancellationException.class);
            assertThat(left).hasValue(0);
        }
        double[] fresh = new double[gradient.length];
        solve(solver, data, gradient);
        solve(physics.newSolver(), data, fresh);
        assertThat(gradient).isEqualTo(fresh);
    }

    /** With the plain kernel, because vectors are objects until the JIT has compiled their loops. */
    @ParameterizedTest
    @ValueSource(longs = {1_000_000, Experiment.AMPLE})
    void aSolverTakesThePlannedMemoryAndASolveNone(long budget) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        AcousticPhysics physics = new AcousticPhysics(
                experiment.medium(), experiment.survey(), Storage.forGradients(budget), WaveKernel.PLAIN, () -> false);
        double[] data = new double[physics.dataCount()];
        double[] gradient = new double[experiment.model().length];
        solve(physics.newSolver(), data, gradient);
        long start = threads.getCurrentThreadAllocatedBytes();
        Physics.Solver solver = physics.newSolver();
        long made = threads.getCurrentThreadAllocatedBytes();
        solve(solver, data, gradient);
        assertThat(threads.getCurrentThreadAllocatedBytes() - made).isLessThan(1000);
        assertThat((double) (made - start)).isCloseTo(physics.plan().bytesPerThread(), withinPercentage(10));
        assertThat(physics.plan().bytesPerThread()).isLessThanOrEqualTo((double) budget);
    }

    @Test
    void theFieldAheadOfTheFrontHoldsNoDenormals() {
        Scheme scheme = Scheme.of(experiment.medium(), experiment.survey(), Experiment.BAND);
        CellVelocities velocities = new CellVelocities(scheme.lattice());
        velocities.set(Arrays.stream(experiment.model()).map(c -> c / 10).toArray());
        Region all = new Region();
        all.cover(scheme.lattice());
        for (WaveKernel kernel : WaveKernel.values()) {
            Wavefield field = new Wavefield(scheme, kernel, false);
            field.memory.reset(velocities.m);
            float[] p = field.memory.values;
            p[field.memory.present + scheme.lattice().index(0, 15, 15)] = 1;
            for (int n = 0; n < 40; n++) {
                field.step(all, Wavefield.Visitor.NONE);
                assertThat(IntStream.range(0, p.length).filter(i -> p[i] != 0 && Math.abs(p[i]) < Float.MIN_NORMAL))
                        .isEmpty();
            }
        }
    }

    /** Against the same steps in every cell, under a slow cover that a fast wave outruns from below. */
    @Test
    void skippingWhatIsOutOfReachChangesNoTrace() {
        Experiment covered = Experiment.random(6, 8, false, 300, 100, 260).covered();
        Scheme scheme = Scheme.of(covered.medium(), covered.survey(), Storage.forTraces(Experiment.AMPLE));
        Acquisition acquisition = new Acquisition(scheme);
        CellVelocities velocities = new CellVelocities(scheme.lattice());
        velocities.set(covered.model());
        double[] boundless = new double[velocities.fastestByDepth.length];
        Arrays.fill(boundless, 1e12);
        double[][] traces = new double[2][covered.weights().length];
        for (int k = 0; k < 2; k++) {
            Reach reach = new Reach(scheme, () -> false);
            reach.start(acquisition.sources[1], acquisition.spreads[1], k == 0 ? velocities.fastestByDepth : boundless);
            for (int step : new int[] {20, scheme.timeline().steps() - 1}) {
                assertThat(reach.at(step).size(Lattice.ROW) < 60).isEqualTo(k == 0);
            }
            TraceTable table = new TraceTable(covered.medium(), covered.survey());
            table.useFor(covered.survey().shots().get(1));
            Probes.Scratch scratch = acquisition.newScratch(WaveKernel.VECTOR);
            new ForwardPass(scheme, acquisition, velocities.m, reach, scratch, WaveKernel.VECTOR).run(1, table);
            table.export(1, traces[k]);
        }
        assertThat(Adjoints.relativeError(traces[0], traces[1])).isLessThan(1e-5);
    }

    @Test
    void aPlanSizesWhatCouldNeverBeAllocated() {
        Axis axis = new Axis("x", "m", 0, 20, 2000);
        AcousticMedium medium = new AcousticMedium(Grid.of(axis, axis, axis), "m", 5000, 8, true);
        Location point = new Location(100, 100, 100);
        AcousticSurvey survey = new AcousticSurvey(
                List.of(new ShotLayout(point, List.of(point))),
                new Wavelet.Ricker(10, 0.15),
                new Axis("time", "s", 0, 0.004, 1000));
        AcousticPlan plan = AcousticPlan.of(medium, survey, Experiment.BAND, WaveKernel.VECTOR);
        assertThat(plan.step()).isEqualTo(0.004 / 3);
        assertThat(plan.cells()).isBetween(8_000_000_000L, 8_300_000_000L);
        assertThat(plan.bytesPerThread()).isGreaterThan(1e12);
        assertThat(plan.nodesPerWavelength(1500)).isCloseTo(3, within(0.1));
        assertThat(plan.refusal().orElseThrow()).contains("an array holds");
    }

    @Test
    void whatCannotBeSolvedIsRefused() {
        assertThatThrownBy(() -> experiment.physics(Storage.forGradients(100_000)))
                .hasMessageMatching("A shot needs at least .* MB, and a thread has 0.1 MB");
        Location outside = Location.inSection(1e4, 0);
        AcousticSurvey astray = new AcousticSurvey(
                List.of(new ShotLayout(outside, List.of(outside))),
                experiment.survey().wavelet(),
                experiment.survey().time());
        assertThatThrownBy(() -> new AcousticPhysics(experiment.medium(), astray, Experiment.BAND))
                .hasMessageContaining("outside the grid");
        assertThatThrownBy(() -> experiment.with(experiment.survey().wavelet(), new TraceOperator.LowPass(200)))
                .hasMessageContaining("Nyquist");
        assertThatThrownBy(() -> experiment.gradient(Storage.forTraces(Experiment.AMPLE)))
                .hasMessageContaining("keeps snapshots");
    }

    private void solve(Physics.Solver solver, double[] data, double[] gradient) {
        solver.predict(0, experiment.model(), data);
        solver.pullBack(experiment.weights(), gradient);
    }
}

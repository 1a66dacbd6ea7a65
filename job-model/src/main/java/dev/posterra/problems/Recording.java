package dev.posterra.problems;

import dev.posterra.acoustic.AcousticMedium;
import dev.posterra.acoustic.AcousticPhysics;
import dev.posterra.acoustic.AcousticPlan;
import dev.posterra.acoustic.AcousticSurvey;
import dev.posterra.acoustic.Storage;
import dev.posterra.acoustic.WaveKernel;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Physics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A waveform problem with its shots. Its time step and its memory follow from the {@link Survey.Bounds}. */
public final class Recording implements Survey {
    private static final double LEAST_NODES_PER_WAVELENGTH = 5;
    /** The bound on velocity is rounded up to one of these rungs, so that a slight change of a model leaves the step alone. */
    private static final double RUNGS_PER_OCTAVE = 32;
    /** More is a slip of units. */
    private static final double MOST_STEPS = 1e7;
    /** An observed value and its index. */
    private static final int BYTES_PER_DATUM = Double.BYTES + Integer.BYTES;

    private final AcousticSpec spec;
    private final Gathers gathers;
    private final AcousticSurvey survey;
    private final Bounds bounds;

    private Recording(AcousticSpec spec, Gathers gathers, AcousticSurvey survey, Bounds bounds) {
        this.spec = spec;
        this.gathers = gathers;
        this.survey = survey;
        this.bounds = bounds;
    }

    static Survey of(AcousticSpec spec, DataRows data) {
        Axis time = TraceData.sampling(spec.node()).orElseThrow();
        spec.processing()
                .filter()
                .ifPresent(filter -> spec.node()
                        .at("lowPass")
                        .expect(
                                filter.corner() * time.step() < 0.5,
                                "below the traces' Nyquist frequency of " + Text.number(0.5 / time.step(), 6) + " Hz"));
        if (spec.node().isValid() && spec.wavelet().onset() >= time.end()) {
            spec.node()
                    .at("wavelet")
                    .error("It begins after the traces end, at " + Text.number(time.end(), 6)
                            + " s. Its delay and /problem/time are both in seconds.");
        }
        Optional<Gathers> gathers = Gathers.of(data, spec.grid());
        if (gathers.isEmpty() || !spec.node().isValid()) {
            return Survey.UNUSABLE;
        }
        AcousticSurvey survey = new AcousticSurvey(
                gathers.get().shots(), spec.wavelet(), time, spec.processing().operators());
        double water = 1.5 * spec.unit().perKilometre;
        return new Recording(spec, gathers.get(), survey, new Bounds(water, water, Double.POSITIVE_INFINITY, false));
    }

    @Override
    public Survey within(Bounds given) {
        Recording bounded = new Recording(spec, gathers, survey, given);
        double finest =
                spec.grid().axes().stream().mapToDouble(Axis::step).min().orElseThrow();
        double steps = (survey.time().end()
                        - Math.min(survey.time().start(), spec.wavelet().onset()))
                * bounded.medium().maxVelocity()
                / finest;
        Optional<String> refusal = steps > MOST_STEPS
                ? Optional.of(
                        "At velocities up to " + Text.number(bounded.medium().maxVelocity(), 3)
                                + " a shot would take over " + Text.number(steps, 2)
                                + " time steps. Check the units of the velocities, the grid and the time")
                : bounded.plan(bounded.storage(Use.SIMULATION, Long.MAX_VALUE)).refusal();
        refusal.ifPresent(reason -> spec.node().error(reason + "."));
        return refusal.isPresent() ? Survey.UNUSABLE : bounded;
    }

    private AcousticMedium medium() {
        double rung = Math.ceil(
                RUNGS_PER_OCTAVE * StrictMath.log(bounds.most() / spec.unit().perKilometre) / StrictMath.log(2) + 1e-9);
        return new AcousticMedium(
                spec.grid(),
                spec.unit().symbol,
                spec.maxVelocity().orElse(spec.unit().perKilometre * StrictMath.pow(2, rung / RUNGS_PER_OCTAVE)),
                spec.spaceOrder(),
                spec.freeSurface());
    }

    private Storage storage(Use use, long bytes) {
        boolean exact = use == Use.SIMULATION || spec.keepsEveryStep();
        Storage.Snapshots forGradients = exact ? Storage.Snapshots.EVERY_STEP : Storage.Snapshots.BAND;
        return new Storage(bounds.needsGradients() ? forGradients : Storage.Snapshots.NONE, bytes);
    }

    /** Within the budget if that can be, and else with the least that will do. */
    private Storage storage(Use use) {
        Storage budgeted = storage(use, (long) Math.max(1, bounds.bytesPerThread()));
        return storage(use, Math.max(budgeted.bytesPerThread(), (long)
                Math.ceil(plan(budgeted).bytesPerThread())));
    }

    private AcousticPlan plan(Storage storage) {
        return AcousticPlan.of(medium(), survey, storage, WaveKernel.fastest());
    }

    @Override
    public Physics physics(Use use, BooleanSupplier abandoned) {
        return gathers.inRowOrder(
                new AcousticPhysics(medium(), survey, storage(use), WaveKernel.fastest(), abandoned), time().count());
    }

    @Override
    public Cost cost(Use use) {
        AcousticPlan plan = plan(storage(use));
        double largest =
                gathers.rows().stream().mapToInt(rows -> rows.length).max().orElseThrow();
        return new Cost(
                plan.secondsPerShot() * shotCount(),
                shotCount(),
                plan.sharedBytes() + dataBytes() * (use == Use.SIMULATION ? 2 : 1),
                plan.bytesPerThread() + Double.BYTES * largest * time().count(),
                "Use a coarser grid, fewer or shorter traces, or a longer /problem/time/step.");
    }

    /** What the observed traces take in memory. */
    public double dataBytes() {
        return BYTES_PER_DATUM * (double) survey.dataCount();
    }

    @Override
    public int shotCount() {
        return gathers.shots().size();
    }

    /** The rows of a shot's traces, in the order in which the physics' part of that number gives them. */
    public int[] rowsOf(int shot) {
        return gathers.rows().get(shot).clone();
    }

    public Axis time() {
        return survey.time();
    }

    /** Filters and mutes a row's trace in place, as its prediction is. */
    public void process(int row, double[] trace) {
        survey.processing().forEach(operator -> operator.apply(trace, time(), gathers.offsets()[row]));
    }

    /** Whether observed traces that are all zeros are dead, and not silent. */
    public boolean mutesZeroTraces() {
        return spec.processing().mutesZeroTraces();
    }

    /** For each row, how many independent data the filter and the mutes leave of its trace. */
    public double[] independentData() {
        double share = spec.processing().passedShare(time());
        return Arrays.stream(gathers.offsets())
                .map(offset -> share * spec.processing().keptSamples(time(), offset))
                .toArray();
    }

    @Override
    public List<String> solverWarnings() {
        AcousticPlan plan = plan(storage(Use.INVERSION));
        double nodes = plan.nodesPerWavelength(bounds.least());
        List<String> warnings = new ArrayList<>();
        if (bounds.least() > 0 && nodes < LEAST_NODES_PER_WAVELENGTH) {
            warnings.add("The grid has only " + Text.number(nodes, 2) + " nodes a wavelength at "
                    + Text.number(plan.highestFrequency(), 3) + " Hz and " + Text.number(bounds.least(), 4) + " "
                    + spec.unit().symbol + "/s, so it disperses the shortest waves. For about five, use a step of "
                    + Text.number(plan.coarsestSpacing() * nodes / LEAST_NODES_PER_WAVELENGTH, 2) + " "
                    + spec.unit().symbol + ", or set /problem/lowPass.");
        }
        if (plan.highestFrequency() * time().step() > 0.5) {
            warnings.add(
                    "The wavelet reaches " + Text.number(plan.highestFrequency(), 3)
                            + " Hz, beyond the traces' Nyquist frequency, so they are aliased. Use a shorter /problem/time/step.");
        }
        return warnings;
    }
}

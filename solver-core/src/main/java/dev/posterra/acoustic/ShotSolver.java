package dev.posterra.acoustic;

import dev.posterra.physics.Physics;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread's memory for {@link AcousticPhysics}, all of which it allocates when it is made. */
final class ShotSolver implements Physics.Solver {
    private static final int NO_SHOT = -1;

    private final AcousticSurvey survey;
    private final Acquisition acquisition;
    private final Reach reach;
    private final CellVelocities velocities;
    private final TraceTable table;
    private final ForwardPass forward;
    private final @Nullable AdjointPass adjoint;
    private int solved = NO_SHOT;

    ShotSolver(Scheme scheme, Acquisition acquisition, WaveKernel kernel, BooleanSupplier abandoned) {
        survey = scheme.survey();
        this.acquisition = acquisition;
        reach = new Reach(scheme, abandoned);
        velocities = new CellVelocities(scheme.lattice());
        table = new TraceTable(scheme.lattice().medium, survey);
        Probes.Scratch scratch = acquisition.newScratch(kernel);
        forward = new ForwardPass(scheme, acquisition, velocities.m, reach, scratch, kernel);
        adjoint =
                scheme.givesGradients() ? new AdjointPass(forward, table, velocities.m, reach, scratch, kernel) : null;
    }

    @Override
    public void predict(int part, double[] model, double[] predicted) {
        solved = NO_SHOT;
        ShotLayout shot = survey.shots().get(part);
        if (!velocities.set(model)) {
            Arrays.fill(predicted, 0, shot.receivers().size() * survey.time().count(), Double.NaN);
            return;
        }
        table.useFor(shot);
        reach.start(acquisition.sources[part], acquisition.spreads[part], velocities.fastestByDepth);
        forward.run(part, table);
        table.export(acquisition.pressureUnit, predicted);
        solved = part;
    }

    @Override
    public void pullBack(double[] weights, double[] gradient) {
        if (adjoint == null) {
            throw new IllegalStateException("A gradient needs storage that keeps snapshots");
        }
        if (solved == NO_SHOT) {
            throw new IllegalStateException("A gradient needs a finished prediction with finite data");
        }
        double scale = table.load(weights);
        adjoint.run(acquisition.spreads[solved]);
        velocities.pullBack(adjoint.image, scale * acquisition.pressureUnit, gradient);
    }
}

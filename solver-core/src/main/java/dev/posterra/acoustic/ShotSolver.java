package dev.posterra.acoustic;

import dev.posterra.physics.Physics;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One thread's memory for {@link AcousticPhysics}, all of which it allocates when it is made. */
final class ShotSolver implements Physics.Solver {
    private static final int NO_SHOT = -1;

    private final AcousticSurvey survey;
    private final double pressureUnit;
    private final CellVelocities velocities;
    private final TraceTable table;
    private final ForwardPass forward;
    private final @Nullable AdjointPass adjoint;
    private int solved = NO_SHOT;

    ShotSolver(Scheme scheme, Acquisition acquisition, WaveLoops loops, BooleanSupplier abandoned) {
        survey = scheme.survey();
        pressureUnit = acquisition.pressureUnit;
        velocities = new CellVelocities(scheme.lattice());
        table = new TraceTable(scheme.lattice().medium, survey);
        Probes.Scratch scratch = acquisition.newScratch();
        forward = new ForwardPass(scheme, acquisition, velocities.m, scratch, loops, abandoned);
        adjoint = scheme.givesGradients()
                ? new AdjointPass(scheme, acquisition, velocities.m, scratch, loops, abandoned)
                : null;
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
        forward.run(part, table);
        table.export(pressureUnit, predicted);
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
        adjoint.run(solved, table, forward);
        velocities.pullBack(adjoint.image, scale * pressureUnit, gradient);
    }
}

package dev.posterra.acoustic;

import dev.posterra.Internal;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * p_tt / c² − ∇²p = w(t) δ(x − xₛ) at constant density, in 2-D or 3-D. Finite differences disperse waves: the phase
 * error grows with the distance travelled, and quickly below five nodes a wavelength. The time step is the longest
 * stable one that divides the traces' sampling, so a finer sampling is also more accurate.
 *
 * <p>The one field is {@code velocity}, and each shot is a part. A model with a velocity that is not positive, or is
 * above the medium's bound, gives NaN. The gradient is that of the discrete equations, absorbing layers included.
 */
public final class AcousticPhysics implements Physics {
    private final Scheme scheme;
    private final AcousticPlan plan;
    private final Acquisition acquisition;
    private final WaveKernel kernel;
    private final BooleanSupplier abandoned;
    private final List<Field> fields;
    private final int[] firstDatum;

    public AcousticPhysics(AcousticMedium medium, AcousticSurvey survey, Storage storage) {
        this(medium, survey, storage, WaveKernel.fastest(), () -> false);
    }

    /**
     * While {@code abandoned} says so, a solve ends at its next time step with a {@link CancellationException}.
     *
     * @throws IllegalArgumentException if a point is outside the grid, or the {@link AcousticPlan} has a refusal
     */
    @Internal
    public AcousticPhysics(
            AcousticMedium medium,
            AcousticSurvey survey,
            Storage storage,
            WaveKernel kernel,
            BooleanSupplier abandoned) {
        this.kernel = kernel;
        this.abandoned = abandoned;
        scheme = Scheme.of(medium, survey, storage);
        plan = AcousticPlan.of(scheme, storage, kernel);
        if (plan.refusal().isPresent()) {
            throw new IllegalArgumentException(plan.refusal().get());
        }
        acquisition = new Acquisition(scheme);
        fields = List.of(new Field("velocity", medium.lengthUnit() + "/s", medium.grid()));
        firstDatum = new int[survey.shots().size() + 1];
        for (int shot = 0; shot < survey.shots().size(); shot++) {
            firstDatum[shot + 1] = firstDatum[shot]
                    + survey.shots().get(shot).receivers().size()
                            * survey.time().count();
        }
    }

    @Internal
    public AcousticPlan plan() {
        return plan;
    }

    /** A copy of observed data, muted and filtered as the predictions are. */
    public double[] process(double[] observed) {
        if (observed.length != dataCount()) {
            throw new IllegalArgumentException("The survey has " + dataCount() + " data, not " + observed.length);
        }
        AcousticSurvey survey = scheme.survey();
        double[] processed = new double[observed.length];
        double[] trace = new double[survey.time().count()];
        int start = 0;
        for (ShotLayout shot : survey.shots()) {
            for (Location receiver : shot.receivers()) {
                System.arraycopy(observed, start, trace, 0, trace.length);
                survey.process(trace, scheme.lattice().medium.offset(shot.source(), receiver));
                System.arraycopy(trace, 0, processed, start, trace.length);
                start += trace.length;
            }
        }
        return processed;
    }

    @Override
    public List<Field> fields() {
        return fields;
    }

    @Override
    public int dataCount() {
        return firstDatum[partCount()];
    }

    @Override
    public int partCount() {
        return firstDatum.length - 1;
    }

    @Override
    public int[] dataIndices(int part) {
        return IntStream.range(firstDatum[part], firstDatum[part + 1]).toArray();
    }

    @Override
    public Solver newSolver() {
        return new ShotSolver(scheme, acquisition, kernel, abandoned);
    }
}

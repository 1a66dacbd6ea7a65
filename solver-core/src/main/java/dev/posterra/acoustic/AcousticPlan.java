package dev.posterra.acoustic;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import java.util.Locale;
import java.util.Optional;

/**
 * What solving a survey takes, from its geometry alone. Making one allocates nothing of the grid's size or the data's.
 *
 * @param step the solver's time step, in seconds
 * @param steps in one pass
 * @param cells that a step updates, the absorbing layers included
 * @param snapshotInterval steps between snapshots, or 0 if none are kept
 * @param checkpoints 0 if nothing is recomputed
 * @param highestFrequency in hertz; above it lies 1 % of the wavelet's root-mean-square amplitude
 * @param coarsestSpacing of the grid's axes
 * @param bytesPerThread of one solver; if that is over the budget, the least that would do
 * @param sharedBytes of the physics itself
 * @param secondsPerShot for traces and any gradient, roughly, on one core with 512-bit vectors or with the plain kernel
 * @param refusal why {@link AcousticPhysics} would not take this problem, with the figure
 */
@Internal
public record AcousticPlan(
        double step,
        int steps,
        long cells,
        int snapshotInterval,
        int checkpoints,
        double highestFrequency,
        double coarsestSpacing,
        double bytesPerThread,
        double sharedBytes,
        double secondsPerShot,
        Optional<String> refusal) {
    public static AcousticPlan of(AcousticMedium medium, AcousticSurvey survey, Storage storage, WaveKernel kernel) {
        return of(Scheme.of(medium, survey, storage), storage, kernel);
    }

    static AcousticPlan of(Scheme scheme, Storage storage, WaveKernel kernel) {
        Lattice lattice = scheme.lattice();
        Timeline timeline = scheme.timeline();
        double probeBytes = scheme.probes().values().stream()
                .mapToDouble(Probes.Size::bytes)
                .sum();
        return new AcousticPlan(
                timeline.step(),
                timeline.steps(),
                lattice.cellCount(),
                timeline.snapshotInterval(),
                scheme.schedule().checkpoints(),
                scheme.band().ofTraces(),
                lattice.medium.grid().axes().stream()
                        .mapToDouble(Axis::step)
                        .max()
                        .orElseThrow(),
                scheme.bytesPerThread(),
                probeBytes + (double) Float.BYTES * timeline.steps(),
                ShotCost.seconds(scheme, kernel),
                refusal(scheme, storage));
    }

    /** At the highest frequency in a medium this slow. Below about five, the grid visibly disperses the waves. */
    public double nodesPerWavelength(double lowestVelocity) {
        return lowestVelocity / (highestFrequency * coarsestSpacing);
    }

    private static Optional<String> refusal(Scheme scheme, Storage storage) {
        long longest = Math.max(scheme.survey().dataCount(), TraceTable.length(scheme.survey()));
        if (FieldMemory.length(scheme.lattice()) > Lattice.MAX_LENGTH) {
            return Optional.of(tooLong("The grid and its absorbing layers", FieldMemory.length(scheme.lattice())));
        }
        if (longest > Lattice.MAX_LENGTH) {
            return Optional.of(tooLong("The traces", longest));
        }
        if (scheme.bytesPerThread() > storage.bytesPerThread()) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "A shot needs at least %.1f MB, and a thread has %.1f MB",
                    scheme.bytesPerThread() / 1e6,
                    storage.bytesPerThread() / 1e6));
        }
        return Optional.empty();
    }

    private static String tooLong(String what, long length) {
        return what + " need " + length + " values, and an array holds " + Lattice.MAX_LENGTH;
    }
}

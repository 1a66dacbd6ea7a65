package dev.posterra.acoustic;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The discrete problem that a medium and a survey lead to. It holds nothing of the grid's size.
 *
 * @param probes what each distinct spread of receivers takes, and each source as a spread of one
 */
record Scheme(
        Lattice lattice,
        AcousticSurvey survey,
        WaveletBand band,
        Timeline timeline,
        Map<List<Location>, Probes.Size> probes,
        double workingBytes,
        Schedule schedule) {
    static Scheme of(AcousticMedium medium, AcousticSurvey survey, Storage storage) {
        for (int shot = 0; shot < survey.shots().size(); shot++) {
            ShotLayout layout = survey.shots().get(shot);
            if (!medium.contains(layout.source())
                    || !layout.receivers().stream().allMatch(medium::contains)) {
                throw new IllegalArgumentException("Shot " + shot + " has a source or receiver outside the grid");
            }
        }
        Lattice lattice = new Lattice(medium);
        WaveletBand band = WaveletBand.of(survey.wavelet());
        Timeline timeline = Timeline.of(medium, survey, band, storage.snapshots());
        Map<List<Location>, Probes.Size> probes = new HashMap<>();
        for (ShotLayout shot : survey.shots()) {
            probes.computeIfAbsent(List.of(shot.source()), points -> Probes.size(lattice, points));
            probes.computeIfAbsent(shot.receivers(), points -> Probes.size(lattice, points));
        }
        double scratch =
                probes.values().stream().mapToDouble(Probes.Size::scratch).max().orElseThrow();
        double working = Float.BYTES * (scratch + workingFloats(lattice, survey, timeline));
        Schedule schedule = Schedule.fitting(
                timeline.snapshotCount(), fieldBytes(lattice), stateBytes(lattice), storage.bytesPerThread() - working);
        return new Scheme(lattice, survey, band, timeline, probes, working, schedule);
    }

    double bytesPerThread() {
        return workingBytes + schedule.bytes(fieldBytes(lattice), stateBytes(lattice));
    }

    Probes.Size probes(List<Location> spread) {
        return requireNonNull(probes.get(spread));
    }

    boolean givesGradients() {
        return schedule.snapshots() > 0;
    }

    /** The step at which a segment starts, or for the one after the last, the number of steps. */
    int firstStep(int segment) {
        return segment == schedule.segments()
                ? timeline.steps()
                : schedule.firstSnapshot(segment) * timeline.snapshotInterval();
    }

    private static double fieldBytes(Lattice lattice) {
        return (double) Float.BYTES * lattice.length();
    }

    private static double stateBytes(Lattice lattice) {
        return (double) Float.BYTES * FieldMemory.stateLength(lattice);
    }

    /** A wavefield and the velocities; for gradients a second wavefield and the image; and the traces. */
    private static double workingFloats(Lattice lattice, AcousticSurvey survey, Timeline timeline) {
        double passes = timeline.snapshotCount() > 0 ? 2 : 1;
        return passes * (FieldMemory.length(lattice) + lattice.length())
                + (passes - 1) * WaveLoops.SUMS * TraceTable.pitch(survey.mostReceivers())
                + TraceTable.length(survey)
                + 2.0 * survey.time().count();
    }
}

package dev.posterra.acoustic;

/** The discrete problem that a medium and a survey lead to. It holds nothing of the grid's size. */
record Scheme(Lattice lattice, AcousticSurvey survey, WaveletBand band, Timeline timeline, Schedule schedule) {
    static Scheme of(AcousticMedium medium, AcousticSurvey survey, Storage storage) {
        for (int shot = 0; shot < survey.shots().size(); shot++) {
            ShotLayout layout = survey.shots().get(shot);
            if (!medium.contains(layout.source()) || !layout.receivers().stream().allMatch(medium::contains)) {
                throw new IllegalArgumentException("Shot " + shot + " has a source or receiver outside the grid");
            }
        }
        Lattice lattice = new Lattice(medium);
        WaveletBand band = WaveletBand.of(survey.wavelet());
        Timeline timeline = Timeline.of(medium, survey, band, storage.snapshots());
        Schedule schedule = Schedule.fitting(
                timeline.snapshotCount(),
                fieldBytes(lattice),
                Wavefield.bytes(lattice),
                storage.bytesPerThread() - workingBytes(lattice, survey, timeline));
        return new Scheme(lattice, survey, band, timeline, schedule);
    }

    double bytesPerThread() {
        return workingBytes(lattice, survey, timeline) + schedule.bytes(fieldBytes(lattice), Wavefield.bytes(lattice));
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

    /** Sets {@code region} to the cells that matter in step n of a shot, forwards or backwards. */
    void reach(Location source, int n, Region region) {
        region.reach(lattice, source, timeline.time(n) - survey.wavelet().onset());
    }

    Wavefield newWavefield(WaveLoops loops) {
        return new Wavefield(lattice, timeline.step(), band.ofTraces(), loops);
    }

    private static double fieldBytes(Lattice lattice) {
        return (double) Float.BYTES * lattice.length();
    }

    /** A wavefield and the velocities; for gradients a second wavefield and the image; and the receivers' arrays. */
    private static double workingBytes(Lattice lattice, AcousticSurvey survey, Timeline timeline) {
        int passes = timeline.snapshotCount() > 0 ? 2 : 1;
        double probed = Math.min(lattice.length(), 512.0 * survey.mostReceivers()) + survey.mostReceivers();
        return passes * (Wavefield.bytes(lattice) + fieldBytes(lattice))
                + Float.BYTES * (TraceTable.length(survey) + 2 * probed)
                + (double) Double.BYTES * survey.time().count();
    }
}

package dev.posterra.acoustic;

import dev.posterra.grid.Axis;

/**
 * The solver's clock. Step n is at {@code origin + n * step}, and every trace sample falls on a step.
 *
 * @param substeps steps to a trace sample
 * @param firstSample the step of the first trace sample
 * @param snapshotInterval steps from one snapshot to the next, or 0 if none are kept
 * @param steps how many a solve takes: past the last sample by as much as the {@link AdjointSource} spreads it
 * @param horizon the step after which nothing matters. It is the same for any storage, so that the traces are too.
 */
record Timeline(
        double origin, double step, int substeps, int firstSample, int snapshotInterval, int steps, int horizon) {
    private static final double SHARE_OF_STABLE_STEP = 0.98;
    private static final double SNAPSHOTS_PER_PERIOD = 2.7;
    private static final int MAX_STEPS = 10_000_000;

    static Timeline of(AcousticMedium medium, AcousticSurvey survey, WaveletBand band, Storage.Snapshots snapshots) {
        Axis time = survey.time();
        // Slow media are stable at steps that would alias the wavelet.
        double longest = Math.min(SHARE_OF_STABLE_STEP * Differences.stableStep(medium), 0.25 / band.ofTraces());
        double substeps = Math.ceil(time.step() / longest);
        double step = time.step() / substeps;
        double firstSample =
                Math.max(0, Math.ceil((time.start() - survey.wavelet().onset()) / step - 1e-6));
        double toLastSample = firstSample + (time.count() - 1) * substeps + 1;
        if (!(toLastSample + substeps <= MAX_STEPS)) {
            throw new IllegalArgumentException("These traces need more than " + MAX_STEPS + " time steps");
        }
        int ofBand = (int) Math.max(1, Math.min(toLastSample, 1 / (SNAPSHOTS_PER_PERIOD * band.ofGradients() * step)));
        int interval = switch (snapshots) {
            case NONE -> 0;
            case EVERY_STEP -> 1;
            case BAND -> ofBand;
        };
        int steps = (int) toLastSample + (interval == 0 ? 0 : AdjointSource.halfLength(interval));
        int horizon = (int) toLastSample + AdjointSource.halfLength(Math.max(2, ofBand));
        return new Timeline(
                time.start() - firstSample * step, step, (int) substeps, (int) firstSample, interval, steps, horizon);
    }

    double time(int n) {
        return origin + n * step;
    }

    int snapshotCount() {
        return snapshotInterval == 0 ? 0 : (steps - 1) / snapshotInterval + 1;
    }
}

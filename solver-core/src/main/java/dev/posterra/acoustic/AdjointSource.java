package dev.posterra.acoustic;

import java.util.function.IntToDoubleFunction;

/**
 * What the receivers inject at step n: Σₖ h(n − nₖ) wₖ, for weights w at the steps nₖ of the trace samples.
 *
 * <p>h is a second difference in time, which the gradient needs of one field or the other. With snapshots K steps apart
 * it is also a low-pass filter of gain K at their Nyquist frequency, the transpose of interpolating between them.
 * Without that, noise in the weights would alias into the gradient. What the wavelet has above that frequency is lost.
 */
final class AdjointSource {
    /** Snapshots on each side that the interpolation uses. */
    private static final int RADIUS = 6;

    private static final double BETA = 8;

    /** For a few consecutive steps, a value for each receiver. */
    final float[] values;

    private final Timeline timeline;
    private final int samples;
    private final int halfLength;
    private final float[] taps;
    private final float[] factors;
    private final WaveLoops loops;

    AdjointSource(Timeline timeline, AcousticSurvey survey, WaveLoops loops) {
        this.timeline = timeline;
        this.loops = loops;
        samples = survey.time().count();
        values = new float[WaveLoops.SUMS * TraceTable.pitch(survey.mostReceivers())];
        int interval = Math.max(1, timeline.snapshotInterval());
        halfLength = halfLength(interval);
        taps = new float[2 * halfLength + 1];
        factors = new float[WaveLoops.SUMS * (taps.length + WaveLoops.SUMS)];
        IntToDoubleFunction lowPass = lag -> Windows.kaiserSinc((double) lag / interval, RADIUS, BETA);
        for (int lag = -halfLength; lag <= halfLength; lag++) {
            taps[halfLength + lag] = (float)
                    (lowPass.applyAsDouble(lag - 1) - 2 * lowPass.applyAsDouble(lag) + lowPass.applyAsDouble(lag + 1));
        }
    }

    /** The largest lag of h, in steps. */
    static int halfLength(int snapshotInterval) {
        return snapshotInterval == 1 ? 1 : RADIUS * snapshotInterval;
    }

    /** Where a step's {@link #values} start. The steps must come in turn, from the last. */
    int advanceTo(int step, TraceTable weights) {
        int row = (timeline.steps() - 1 - step) % WaveLoops.SUMS;
        if (row == 0) {
            fill(step - timeline.firstSample(), weights);
        }
        return row * weights.pitch();
    }

    private void fill(int latest, TraceTable weights) {
        int earliest = latest - WaveLoops.SUMS + 1;
        int first = Math.max(0, -Math.floorDiv(halfLength - earliest, timeline.substeps()));
        int last = Math.min(samples - 1, Math.floorDiv(latest + halfLength, timeline.substeps()));
        for (int k = first; k <= last; k++) {
            for (int row = 0; row < WaveLoops.SUMS; row++) {
                int lag = latest - row - k * timeline.substeps();
                factors[(k - first) * WaveLoops.SUMS + row] = Math.abs(lag) > halfLength ? 0 : taps[halfLength + lag];
            }
        }
        int pitch = weights.pitch();
        loops.combineRows(factors, last - first + 1, weights.values, first * pitch, pitch, values);
    }
}

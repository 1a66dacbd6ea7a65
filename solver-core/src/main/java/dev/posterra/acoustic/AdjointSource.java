package dev.posterra.acoustic;

import java.util.Arrays;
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

    private final Timeline timeline;
    private final int samples;
    private final int halfLength;
    private final float[] taps;
    private final WaveLoops loops;

    AdjointSource(Timeline timeline, int samples, WaveLoops loops) {
        this.timeline = timeline;
        this.samples = samples;
        this.loops = loops;
        int interval = Math.max(1, timeline.snapshotInterval());
        halfLength = halfLength(interval);
        taps = new float[2 * halfLength + 1];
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

    /** Writes one value for each receiver of {@code weights}. */
    void at(int step, TraceTable weights, float[] values) {
        int lag = step - timeline.firstSample();
        int first = Math.max(0, -Math.floorDiv(halfLength - lag, timeline.substeps()));
        int last = Math.min(samples - 1, Math.floorDiv(lag + halfLength, timeline.substeps()));
        Arrays.fill(values, 0, weights.pitch(), 0);
        for (int k = first; k <= last; k++) {
            float tap = taps[halfLength + lag - k * timeline.substeps()];
            loops.addScaled(tap, weights.values, k * weights.pitch(), values, weights.pitch());
        }
    }
}

package dev.posterra.acoustic;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * Solves δ²μ / m − Tᵀ μ = Rᵀ δ²w backwards in time, for weights w on the traces R p, and sums the image Σₙ μⁿ pⁿ. The
 * gradient of w · R p in m is that image over m².
 *
 * <p>It keeps to the region that the forward wave had reached. That shrinks faster than any wave travels, so the values
 * left stale outside it never get back in.
 */
final class AdjointPass {
    final float[] image;
    private final Scheme scheme;
    private final Acquisition acquisition;
    private final BooleanSupplier abandoned;
    private final float[] m;
    private final Probes.Scratch scratch;
    private final WaveLoops loops;
    private final Wavefield field;
    private final AdjointSource source;
    private final float[] amplitudes;
    private final Region region = new Region();
    private final Wavefield.Visitor imager = this::correlate;
    private float[] snapshot = {};

    AdjointPass(
            Scheme scheme,
            Acquisition acquisition,
            float[] m,
            Probes.Scratch scratch,
            WaveLoops loops,
            BooleanSupplier abandoned) {
        this.scheme = scheme;
        this.acquisition = acquisition;
        this.m = m;
        this.scratch = scratch;
        this.loops = loops;
        this.abandoned = abandoned;
        field = scheme.newWavefield(loops);
        image = scheme.lattice().newField();
        source = new AdjointSource(scheme.timeline(), scheme.survey().time().count(), loops);
        amplitudes = new float[TraceTable.pitch(scheme.survey().mostReceivers())];
    }

    void run(int shot, TraceTable weights, ForwardPass forward) {
        field.clear();
        Arrays.fill(image, 0);
        for (int segment = scheme.schedule().checkpoints(); segment >= 0; segment--) {
            forward.hold(segment);
            for (int n = scheme.firstStep(segment + 1) - 1, first = scheme.firstStep(segment); n >= first; n--) {
                step(shot, n, weights, forward);
            }
        }
    }

    private void step(int shot, int n, TraceTable weights, ForwardPass forward) {
        if (abandoned.getAsBoolean()) {
            throw new CancellationException();
        }
        boolean kept = n % scheme.timeline().snapshotInterval() == 0;
        if (kept) {
            snapshot = forward.snapshot(n);
        }
        scheme.reach(scheme.survey().shots().get(shot).source(), n, region);
        field.stepAdjoint(m, region, kept ? imager : Wavefield.Visitor.NONE);
        source.at(n, weights, amplitudes);
        acquisition.spreads[shot].inject(amplitudes, m, field.present(), scratch);
    }

    private void correlate(float[] present, int from, int to) {
        loops.addProduct(present, snapshot, image, from, to);
    }
}

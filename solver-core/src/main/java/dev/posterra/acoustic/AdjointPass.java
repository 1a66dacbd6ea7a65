package dev.posterra.acoustic;

import java.util.Arrays;

/**
 * Solves δ²μ / m − Tᵀ μ = Rᵀ δ²w backwards in time, for weights w on the traces R p, and sums the image Σₙ μⁿ pⁿ. The
 * gradient of w · R p in m is that image over m².
 */
final class AdjointPass {
    final float[] image;
    private final Scheme scheme;
    private final float[] m;
    private final Reach reach;
    private final Probes.Scratch scratch;
    private final WaveLoops loops;
    private final Wavefield field;
    private final AdjointSource source;
    private final Wavefield.Visitor imager = this::correlate;
    private float[] snapshot = {};

    AdjointPass(Scheme scheme, float[] m, Reach reach, Probes.Scratch scratch, WaveKernel kernel) {
        this.scheme = scheme;
        this.m = m;
        this.reach = reach;
        this.scratch = scratch;
        loops = kernel.loops();
        field = new Wavefield(scheme, kernel, true);
        image = scheme.lattice().newField();
        source = new AdjointSource(scheme.timeline(), scheme.survey(), loops);
    }

    void run(Probes receivers, TraceTable weights, ForwardPass forward) {
        field.memory.reset(m);
        Arrays.fill(image, 0);
        for (int segment = scheme.schedule().checkpoints(); segment >= 0; segment--) {
            forward.hold(segment);
            for (int n = scheme.firstStep(segment + 1) - 1, first = scheme.firstStep(segment); n >= first; n--) {
                boolean kept = n % scheme.timeline().snapshotInterval() == 0;
                if (kept) {
                    snapshot = forward.snapshot(n);
                }
                field.step(reach.at(n), kept ? imager : Wavefield.Visitor.NONE);
                receivers.inject(source.values, source.advanceTo(n, weights), field.memory, scratch);
            }
        }
    }

    private void correlate(int from, int to) {
        loops.correlate(field.memory, snapshot, image, from, to);
    }
}

package dev.posterra.acoustic;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves δ²μ / m − Tᵀ μ = Rᵀ δ²w backwards in time, for weights w on the traces R p, and sums the image Σₙ μⁿ pⁿ. The
 * gradient of w · R p in m is that image over m².
 */
final class AdjointPass extends Pass {
    final float[] image;
    private final float[] m;
    private final ForwardPass forward;
    private final TraceTable weights;
    private final Probes.Scratch scratch;
    private final WaveLoops loops;
    private final AdjointSource source;
    /** Those of the shot that is being solved. */
    private @Nullable Probes receivers;

    AdjointPass(
            ForwardPass forward,
            TraceTable weights,
            float[] m,
            Reach reach,
            Probes.Scratch scratch,
            WaveKernel kernel) {
        super(forward.scheme, reach, kernel, true);
        this.forward = forward;
        this.weights = weights;
        this.m = m;
        this.scratch = scratch;
        loops = kernel.loops();
        image = scheme.lattice().newField();
        source = new AdjointSource(scheme.timeline(), scheme.survey(), loops);
    }

    void run(Probes receivers) {
        this.receivers = receivers;
        field.memory.reset(m);
        Arrays.fill(image, 0);
        for (int segment = scheme.schedule().checkpoints(); segment >= 0; segment--) {
            forward.hold(segment);
            march(segment);
        }
    }

    @Override
    void inject(int n, float sign) {
        requireNonNull(receivers).inject(sign, source.values, source.advanceTo(n, weights), field.memory, scratch);
    }

    @Override
    void visitSnapshot(int n, int from, int to) {
        loops.correlate(field.memory, forward.snapshot(n), image, from, to);
    }
}

package dev.posterra.acoustic;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Solves δ²p / m − T p = f for one shot, with δ² the second difference in time, and gives its snapshots back. */
final class ForwardPass {
    private final Scheme scheme;
    private final Timeline timeline;
    private final Acquisition acquisition;
    private final BooleanSupplier abandoned;
    private final float[] m;
    private final Probes.Scratch scratch;
    private final Wavefield field;
    private final Wavefield[] checkpoints;
    /** Each is valid only in the region that the wave had reached. */
    private final float[][] snapshots;

    private final Region region = new Region();
    private final float[] amplitude = new float[1];
    private final Wavefield.Visitor keeper = this::keep;
    private int shot;
    private int heldSegment;
    private int filling;

    ForwardPass(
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
        this.abandoned = abandoned;
        timeline = scheme.timeline();
        field = scheme.newWavefield(loops);
        checkpoints = new Wavefield[scheme.schedule().checkpoints()];
        Arrays.setAll(checkpoints, unused -> scheme.newWavefield(loops));
        snapshots = new float[scheme.schedule().held()][];
        Arrays.setAll(snapshots, unused -> scheme.lattice().newField());
    }

    void run(int shot, TraceTable traces) {
        this.shot = shot;
        field.clear();
        for (int segment = 0; segment <= checkpoints.length; segment++) {
            if (segment > 0) {
                checkpoints[segment - 1].copyFrom(field);
            }
            boolean keeping = scheme.givesGradients() && segment == checkpoints.length;
            for (int n = scheme.firstStep(segment), end = scheme.firstStep(segment + 1); n < end; n++) {
                sample(n, traces);
                step(n, segment, keeping);
            }
        }
        heldSegment = checkpoints.length;
    }

    /** Makes a segment's snapshots available, by solving it again if need be. */
    void hold(int segment) {
        if (segment == heldSegment) {
            return;
        }
        heldSegment = -1;
        if (segment == 0) {
            field.clear();
        } else {
            field.copyFrom(checkpoints[segment - 1]);
        }
        for (int n = scheme.firstStep(segment), end = scheme.firstStep(segment + 1); n < end; n++) {
            step(n, segment, true);
        }
        heldSegment = segment;
    }

    /** The field at a step of the held segment that is a multiple of the snapshot interval. */
    float[] snapshot(int n) {
        return snapshots[slot(n, heldSegment)];
    }

    private int slot(int n, int segment) {
        return n / timeline.snapshotInterval() - scheme.schedule().firstSnapshot(segment);
    }

    private void sample(int n, TraceTable traces) {
        int lag = n - timeline.firstSample();
        int sample = lag / timeline.substeps();
        if (lag >= 0 && lag % timeline.substeps() == 0 && sample < scheme.survey().time().count()) {
            acquisition.spreads[shot].read(field.present(), traces.values, sample * traces.pitch(), scratch);
        }
    }

    private void step(int n, int segment, boolean keeping) {
        if (abandoned.getAsBoolean()) {
            throw new CancellationException();
        }
        boolean kept = keeping && n % timeline.snapshotInterval() == 0;
        if (kept) {
            filling = slot(n, segment);
        }
        scheme.reach(scheme.survey().shots().get(shot).source(), n, region);
        field.step(m, region, kept ? keeper : Wavefield.Visitor.NONE);
        amplitude[0] = acquisition.pulse[n];
        acquisition.sources[shot].inject(amplitude, m, field.present(), scratch);
    }

    private void keep(float[] present, int from, int to) {
        System.arraycopy(present, from, snapshots[filling], from, to - from);
    }
}

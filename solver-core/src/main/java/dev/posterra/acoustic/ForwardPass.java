package dev.posterra.acoustic;

import java.util.Arrays;

/** Solves δ²p / m − T p = f for one shot, with δ² the second difference in time, and gives its snapshots back. */
final class ForwardPass {
    private final Scheme scheme;
    private final Timeline timeline;
    private final Acquisition acquisition;
    private final float[] m;
    private final Reach reach;
    private final Probes.Scratch scratch;
    private final Wavefield field;
    private final float[][] checkpoints;
    /** Each is valid only within the reach of its step. */
    private final float[][] snapshots;

    private final Wavefield.Visitor keeper = this::keep;
    private int shot;
    private int heldSegment;
    private int filling;

    ForwardPass(
            Scheme scheme, Acquisition acquisition, float[] m, Reach reach, Probes.Scratch scratch, WaveKernel kernel) {
        this.scheme = scheme;
        this.acquisition = acquisition;
        this.m = m;
        this.reach = reach;
        this.scratch = scratch;
        timeline = scheme.timeline();
        field = new Wavefield(scheme, kernel, false);
        checkpoints =
                new float[scheme.schedule().checkpoints()][Math.toIntExact(FieldMemory.stateLength(scheme.lattice()))];
        snapshots = new float[scheme.schedule().held()][];
        Arrays.setAll(snapshots, unused -> scheme.lattice().newField());
    }

    void run(int shot, TraceTable traces) {
        this.shot = shot;
        field.memory.reset(m);
        for (int segment = 0; segment <= checkpoints.length; segment++) {
            if (segment > 0) {
                field.memory.save(checkpoints[segment - 1]);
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
            field.memory.reset(m);
        } else {
            field.memory.restore(checkpoints[segment - 1]);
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
        if (lag >= 0
                && lag % timeline.substeps() == 0
                && sample < scheme.survey().time().count()) {
            acquisition.spreads[shot].read(field.memory, traces.values, sample * traces.pitch(), scratch);
        }
    }

    private void step(int n, int segment, boolean keeping) {
        boolean kept = keeping && n % timeline.snapshotInterval() == 0;
        if (kept) {
            filling = slot(n, segment);
        }
        field.step(reach.at(n), kept ? keeper : Wavefield.Visitor.NONE);
        if (acquisition.pulse[n] != 0) {
            acquisition.sources[shot].inject(acquisition.pulse, n, field.memory, scratch);
        }
    }

    private void keep(int from, int to) {
        System.arraycopy(field.memory.values, field.memory.present + from, snapshots[filling], from, to - from);
    }
}

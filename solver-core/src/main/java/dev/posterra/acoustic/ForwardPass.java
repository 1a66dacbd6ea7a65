package dev.posterra.acoustic;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Solves δ²p / m − T p = f for one shot, with δ² the second difference in time, and gives its snapshots back. */
final class ForwardPass extends Pass {
    private static final int NO_SEGMENT = -1;

    private final Timeline timeline;
    private final Acquisition acquisition;
    private final float[] m;
    private final Probes.Scratch scratch;
    private final float[][] checkpoints;
    /** Each is valid only within the reach of its step. */
    private final float[][] snapshots;

    private int shot;
    private int heldSegment;
    /** The segment whose snapshots the steps keep, if any. */
    private int filling;
    /** Null while a segment is solved again. */
    private @Nullable TraceTable traces;

    ForwardPass(
            Scheme scheme, Acquisition acquisition, float[] m, Reach reach, Probes.Scratch scratch, WaveKernel kernel) {
        super(scheme, reach, kernel, false);
        this.acquisition = acquisition;
        this.m = m;
        this.scratch = scratch;
        timeline = scheme.timeline();
        checkpoints =
                new float[scheme.schedule().checkpoints()][Math.toIntExact(FieldMemory.stateLength(scheme.lattice()))];
        snapshots = new float[scheme.schedule().held()][];
        Arrays.setAll(snapshots, unused -> scheme.lattice().newField());
    }

    void run(int shot, TraceTable traces) {
        this.shot = shot;
        this.traces = traces;
        field.memory.reset(m);
        for (int segment = 0; segment <= checkpoints.length; segment++) {
            if (segment > 0) {
                field.memory.save(checkpoints[segment - 1]);
            }
            filling = segment == checkpoints.length ? segment : NO_SEGMENT;
            march(segment);
        }
        heldSegment = checkpoints.length;
    }

    /** Makes a segment's snapshots available, by solving it again if need be. */
    void hold(int segment) {
        if (segment == heldSegment) {
            return;
        }
        heldSegment = NO_SEGMENT;
        if (segment == 0) {
            field.memory.reset(m);
        } else {
            field.memory.restore(checkpoints[segment - 1]);
        }
        traces = null;
        filling = segment;
        march(segment);
        heldSegment = segment;
    }

    /** The field at a step of the held segment that is a multiple of the snapshot interval. */
    float[] snapshot(int n) {
        return snapshots[slot(n, heldSegment)];
    }

    private int slot(int n, int segment) {
        return n / timeline.snapshotInterval() - scheme.schedule().firstSnapshot(segment);
    }

    @Override
    void read(int n) {
        int lag = n - timeline.firstSample();
        int sample = lag / timeline.substeps();
        if (traces != null
                && lag >= 0
                && lag % timeline.substeps() == 0
                && sample < scheme.survey().time().count()) {
            acquisition.spreads[shot].read(field.memory, traces.values, sample * traces.pitch(), scratch);
        }
    }

    @Override
    void inject(int n, float sign) {
        if (acquisition.pulse[n] != 0) {
            acquisition.sources[shot].inject(sign, acquisition.pulse, n, field.memory, scratch);
        }
    }

    @Override
    void visitSnapshot(int n, int from, int to) {
        if (filling != NO_SEGMENT) {
            float[] snapshot = snapshots[slot(n, filling)];
            System.arraycopy(field.memory.values, field.memory.present + from, snapshot, from, to - from);
        }
    }
}

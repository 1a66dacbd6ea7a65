package dev.posterra.traveltime;

import static dev.posterra.traveltime.Lanes.COUNT;
import static dev.posterra.traveltime.Lanes.FLOATS;
import static dev.posterra.traveltime.Lanes.INTS;
import static dev.posterra.traveltime.Lanes.THIRD;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * The forward solve of {@link SweepingKernel}: Gauss–Seidel sweeps until no time changes.
 *
 * <p>Each lane's times start at, and never exceed, a horizon just past its last receiver. By causality later times
 * cannot matter, and tiles beyond every horizon are never visited.
 */
final class TimeSweep implements Tiling.Visitor {
    /** A change of this many units in the last place is rounding, which could otherwise flicker for ever. */
    private static final int SETTLED_ULPS = 8;

    private static final int MOST_HORIZONS = 8;

    final float[] times;
    final float[] slowness;
    List<Shot> shots = List.of();
    float[] factors = {};

    private final SweepingKernel kernel;
    private final Mesh mesh;
    private final Tiling tiling;
    private final boolean[] marks;
    private final float[] horizons = new float[COUNT];

    TimeSweep(SweepingKernel kernel) {
        this.kernel = kernel;
        mesh = kernel.mesh;
        tiling = kernel.tiling;
        times = new float[tiling.length];
        slowness = new float[mesh.size()];
        marks = new boolean[tiling.tileCount];
    }

    void solve(List<Shot> shots, float[] factors, double[] meshSlowness, double[] predicted) {
        this.shots = shots;
        this.factors = factors;
        for (int node = 0; node < slowness.length; node++) {
            slowness[node] = (float) meshSlowness[node];
        }
        Arrays.fill(horizons, 1);
        int dataCount = 0;
        for (int lane = 0; lane < shots.size(); lane++) {
            horizons[lane] = horizon(shots.get(lane));
            dataCount += shots.get(lane).receivers.length;
        }
        for (int attempt = 0; attempt < MOST_HORIZONS; attempt++) {
            start(meshSlowness);
            if (!tiling.sweepUntilSettled(marks, this)) {
                break;
            }
            if (readReceivers(meshSlowness, predicted)) {
                return;
            }
        }
        Arrays.fill(predicted, 0, dataCount, Double.NaN);
    }

    /** A first arrival is no later than along the straight line. This samples that roughly, and adds a margin. */
    private float horizon(Shot shot) {
        double latest = 0;
        for (Shot.Receiver receiver : shot.receivers) {
            double rows = receiver.row() - shot.row;
            double columns = receiver.column() - shot.column;
            int samples = (int) (2 + Math.max(Math.abs(rows), Math.abs(columns)) / 2);
            double sum = 0;
            for (int k = 0; k < samples; k++) {
                double along = (k + 0.5) / samples;
                sum += slownessNear(shot.row + along * rows, shot.column + along * columns);
            }
            double cell = mesh.rowSpacing + mesh.columnSpacing[(int) receiver.row()];
            double margin = cell * slownessNear(receiver.row(), receiver.column());
            latest = Math.max(latest, receiver.distance() * sum / samples + margin);
        }
        return (float) (1.05 * latest);
    }

    private float slownessNear(double row, double column) {
        return slowness[((int) (row + 0.5)) * mesh.columns + (int) (column + 0.5)];
    }

    private void start(double[] meshSlowness) {
        Arrays.fill(marks, false);
        FloatVector horizon = fromArray(FLOATS, horizons, 0);
        for (int at = tiling.offset(0) % COUNT; at <= times.length - COUNT; at += COUNT) {
            horizon.intoArray(times, at);
        }
        for (int lane = 0; lane < shots.size(); lane++) {
            Shot shot = shots.get(lane);
            for (int k = 0; k < shot.startNodes.length; k++) {
                times[tiling.offset(shot.startNodes[k]) + lane] = (float) shot.startTimes[k].apply(meshSlowness);
                tiling.markAround(tiling.tileOf(shot.startNodes[k]), marks);
            }
        }
    }

    /** Returns false, having moved the horizon out, if a receiver lay beyond it. */
    private boolean readReceivers(double[] meshSlowness, double[] predicted) {
        boolean reached = true;
        int datum = 0;
        for (int lane = 0; lane < shots.size(); lane++) {
            float latest = 0;
            for (Shot.Receiver receiver : shots.get(lane).receivers) {
                NodeSum corners = receiver.fromTimes();
                double sum = receiver.fromSlowness().apply(meshSlowness);
                for (int k = 0; k < corners.nodes().length; k++) {
                    float time = times[tiling.offset(corners.nodes()[k]) + lane];
                    latest = Math.max(latest, time);
                    sum += corners.weights()[k] * time;
                }
                predicted[datum++] = sum;
            }
            if (!(latest < horizons[lane])) {
                horizons[lane] *= 4;
                reached = false;
            }
        }
        return reached;
    }

    @Override
    public boolean visit(int tile, int direction) {
        Tiling.Walk walk = tiling.walk(tile, direction);
        int cornerNode = tiling.cornerNode(tile);
        return relax(
                walk.offsets(),
                walk.nodes(),
                walk.rows(),
                tiling.offset(cornerNode),
                cornerNode,
                tiling.cornerRow(tile));
    }

    /**
     * {@link Upwind#arrival} without branches: once each offer is held to the other axis's one-sided solution, the
     * two-sided formula gives the one-sided cases too.
     */
    private boolean relax(int[] offsets, int[] nodes, int[] rows, int corner, int cornerNode, int cornerRow) {
        int stride = tiling.rowStride;
        float[] times = this.times;
        float[] factors = this.factors;
        float[] slowness = this.slowness;
        float[] aspect = kernel.aspect;
        float[] shareOfX = kernel.shareOfX;
        IntVector largestChange = IntVector.zero(INTS);
        for (int k = 0; k < offsets.length; k++) {
            int at = corner + offsets[k];
            int row = cornerRow + rows[k];
            FloatVector west = fromArray(FLOATS, times, at - COUNT);
            FloatVector east = fromArray(FLOATS, times, at + COUNT);
            FloatVector south = fromArray(FLOATS, times, at - stride);
            FloatVector north = fromArray(FLOATS, times, at + stride);
            FloatVector westOn = west.sub(fromArray(FLOATS, times, at - 2 * COUNT))
                    .mul(THIRD)
                    .add(west);
            FloatVector eastOn = east.sub(fromArray(FLOATS, times, at + 2 * COUNT))
                    .mul(THIRD)
                    .add(east);
            FloatVector southOn = south.sub(fromArray(FLOATS, times, at - 2 * stride))
                    .mul(THIRD)
                    .add(south);
            FloatVector northOn = north.sub(fromArray(FLOATS, times, at + 2 * stride))
                    .mul(THIRD)
                    .add(north);
            IntVector a = west.reinterpretAsInts()
                    .max(westOn.reinterpretAsInts())
                    .min(east.reinterpretAsInts().max(eastOn.reinterpretAsInts()));
            IntVector b = south.reinterpretAsInts()
                    .max(southOn.reinterpretAsInts())
                    .min(north.reinterpretAsInts().max(northOn.reinterpretAsInts()));

            FloatVector q = fromArray(FLOATS, factors, at).mul(slowness[cornerNode + nodes[k]]);
            FloatVector heldA =
                    a.min(b.reinterpretAsFloats().add(q).reinterpretAsInts()).reinterpretAsFloats();
            FloatVector heldB = b.min(
                            a.reinterpretAsFloats().add(q.mul(aspect[row])).reinterpretAsInts())
                    .reinterpretAsFloats();
            FloatVector gap = heldA.sub(heldB);
            FloatVector shift = gap.mul(shareOfX[row]);
            FloatVector root =
                    q.mul(q).sub(shift.mul(gap)).mul(1 - shareOfX[row]).sqrt();
            // Should rounding make the root NaN, clearing the sign leaves bits that lose to any horizon.
            IntVector arrival = heldB.add(shift)
                    .add(root)
                    .reinterpretAsInts()
                    .and(Integer.MAX_VALUE)
                    .min(fromArray(FLOATS, horizons, 0).reinterpretAsInts());

            IntVector given = q.reinterpretAsInts().lanewise(VectorOperators.ASHR, 31);
            IntVector old = fromArray(FLOATS, times, at).reinterpretAsInts();
            IntVector updated = arrival.bitwiseBlend(old, given);
            updated.reinterpretAsFloats().intoArray(times, at);
            largestChange = largestChange.max(updated.sub(old).abs());
        }
        return largestChange.reduceLanes(VectorOperators.MAX) > SETTLED_ULPS;
    }
}

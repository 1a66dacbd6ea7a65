package dev.posterra.traveltime;

import static dev.posterra.traveltime.Lanes.COUNT;
import static dev.posterra.traveltime.Lanes.FLOATS;
import static dev.posterra.traveltime.Lanes.INTS;
import static dev.posterra.traveltime.Lanes.THIRD;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.OR;

import dev.posterra.dense.AlignedFloats;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * The forward solve of {@link SweepingKernel}: Gauss–Seidel sweeps until no time changes. A node is solved
 * again only if a neighbour that it may depend on has changed.
 *
 * <p>Each lane's times start at, and never exceed, a horizon just past its last receiver. By causality later times
 * cannot matter, and nodes beyond every horizon are never visited.
 */
final class TimeSweep implements Frontier.Visitor {
    /** A change of this many units in the last place is rounding, which could otherwise flicker for ever. */
    private static final int SETTLED_ULPS = 8;

    private static final int MOST_HORIZONS = 8;

    final float[] times;
    final float[] slowness;
    final Frontier frontier;
    /** Where the times start. After them come a diagonal's former times. */
    int origin;

    List<Shot> shots = List.of();
    float[] factors = {};

    private final SweepingKernel kernel;
    private final Mesh mesh;
    private final LaneLayout layout;
    private final AlignedFloats memory;
    private final float[] horizons = new float[COUNT];

    TimeSweep(SweepingKernel kernel) {
        this.kernel = kernel;
        mesh = kernel.mesh;
        layout = kernel.layout;
        frontier = kernel.newFrontier();
        memory = new AlignedFloats(layout.length + (long) Frontier.STRIP * COUNT);
        times = memory.values();
        slowness = new float[mesh.size()];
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
            if (!frontier.sweepUntilSettled(this)) {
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
        frontier.clear();
        origin = memory.findOrigin();
        FloatVector horizon = fromArray(FLOATS, horizons, 0);
        for (int at = origin; at < origin + layout.length; at += COUNT) {
            horizon.intoArray(times, at);
        }
        for (int lane = 0; lane < shots.size(); lane++) {
            Shot shot = shots.get(lane);
            for (int k = 0; k < shot.startNodes.length; k++) {
                times[origin + layout.offset(shot.startNodes[k]) + lane] =
                        (float) shot.startTimes[k].apply(meshSlowness);
                frontier.markAround(shot.startNodes[k]);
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
                    float time = times[origin + layout.offset(corners.nodes()[k]) + lane];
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
    public void visit(int nodes) {
        relax(nodes);
        markDependants(nodes);
    }

    /**
     * {@link Upwind#arrival} without branches: once each offer is held to the other axis's one-sided solution, the
     * two-sided formula gives the one-sided cases too.
     */
    private void relax(int nodes) {
        float[] times = this.times;
        float[] factors = this.factors;
        float[] slowness = this.slowness;
        float[] aspects = kernel.aspect;
        float[] sharesOfX = kernel.shareOfX;
        int origin = this.origin;
        int stride = layout.rowStride;
        int first = frontier.offset;
        int pitch = frontier.offsetStep;
        int former = origin + layout.length;
        FloatVector third = broadcast(FLOATS, THIRD);
        IntVector horizon = fromArray(FLOATS, horizons, 0).reinterpretAsInts();
        for (int left = nodes; left != 0; left &= left - 1, former += COUNT) {
            int bit = Integer.numberOfTrailingZeros(left);
            int offset = first + bit * pitch;
            int at = origin + offset;
            FloatVector west = fromArray(FLOATS, times, at - COUNT);
            FloatVector east = fromArray(FLOATS, times, at + COUNT);
            FloatVector south = fromArray(FLOATS, times, at - stride);
            FloatVector north = fromArray(FLOATS, times, at + stride);
            FloatVector westOn =
                    west.sub(fromArray(FLOATS, times, at - 2 * COUNT)).fma(third, west);
            FloatVector eastOn =
                    east.sub(fromArray(FLOATS, times, at + 2 * COUNT)).fma(third, east);
            FloatVector southOn =
                    south.sub(fromArray(FLOATS, times, at - 2 * stride)).fma(third, south);
            FloatVector northOn =
                    north.sub(fromArray(FLOATS, times, at + 2 * stride)).fma(third, north);
            IntVector a = west.reinterpretAsInts()
                    .max(westOn.reinterpretAsInts())
                    .min(east.reinterpretAsInts().max(eastOn.reinterpretAsInts()));
            IntVector b = south.reinterpretAsInts()
                    .max(southOn.reinterpretAsInts())
                    .min(north.reinterpretAsInts().max(northOn.reinterpretAsInts()));

            float shareOfX = sharesOfX[frontier.row + bit];
            FloatVector aspect = broadcast(FLOATS, aspects[frontier.row + bit]);
            FloatVector q = fromArray(FLOATS, factors, offset).mul(slowness[frontier.node + bit * frontier.nodeStep]);
            FloatVector heldA =
                    a.min(b.reinterpretAsFloats().add(q).reinterpretAsInts()).reinterpretAsFloats();
            FloatVector heldB = b.min(q.fma(aspect, a.reinterpretAsFloats()).reinterpretAsInts())
                    .reinterpretAsFloats();
            FloatVector gap = heldA.sub(heldB);
            FloatVector shift = gap.mul(shareOfX);
            FloatVector root = q.mul(q).sub(shift.mul(gap)).mul(1 - shareOfX).sqrt();
            // Should rounding make the root NaN, clearing the sign leaves bits that lose to any horizon.
            IntVector arrival = heldB.add(shift)
                    .add(root)
                    .reinterpretAsInts()
                    .and(Integer.MAX_VALUE)
                    .min(horizon);

            IntVector given = q.reinterpretAsInts().lanewise(ASHR, 31);
            FloatVector old = fromArray(FLOATS, times, at);
            old.intoArray(times, former);
            arrival.bitwiseBlend(old.reinterpretAsInts(), given)
                    .reinterpretAsFloats()
                    .intoArray(times, at);
        }
    }

    /**
     * By causality, a change matters on one side only if the neighbour there is later than the node is or was. Ahead of
     * the sweep that is nearly always so, and is not worth testing.
     */
    private void markDependants(int nodes) {
        float[] times = this.times;
        int first = origin + frontier.offset;
        int former = origin + layout.length;
        int pitch = frontier.offsetStep;
        int nextColumn = frontier.columnHeading * COUNT;
        int nextRow = frontier.rowHeading * layout.rowStride;
        IntVector changed = IntVector.zero(INTS);
        IntVector columnBehind = IntVector.zero(INTS);
        IntVector rowBehind = IntVector.zero(INTS);
        for (int left = nodes; left != 0; left &= left - 1, former += COUNT) {
            int at = first + Integer.numberOfTrailingZeros(left) * pitch;
            IntVector old = fromArray(FLOATS, times, former).reinterpretAsInts();
            IntVector now = fromArray(FLOATS, times, at).reinterpretAsInts();
            IntVector earlier = now.min(old);
            IntVector bit = IntVector.broadcast(INTS, SETTLED_ULPS)
                    .sub(now.sub(old).abs())
                    .lanewise(ASHR, 31)
                    .and(Integer.lowestOneBit(left));
            IntVector inColumn = fromArray(FLOATS, times, at - nextColumn).reinterpretAsInts();
            IntVector inRow = fromArray(FLOATS, times, at - nextRow).reinterpretAsInts();
            changed = changed.or(bit);
            columnBehind =
                    columnBehind.or(earlier.sub(inColumn).lanewise(ASHR, 31).and(bit));
            rowBehind = rowBehind.or(earlier.sub(inRow).lanewise(ASHR, 31).and(bit));
        }
        int ahead = changed.reduceLanes(OR);
        frontier.markColumns(ahead, frontier.columnHeading);
        frontier.markRows(ahead, frontier.rowHeading);
        frontier.markColumns(columnBehind.reduceLanes(OR), -frontier.columnHeading);
        frontier.markRows(rowBehind.reduceLanes(OR), -frontier.rowHeading);
    }
}

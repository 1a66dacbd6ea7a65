package dev.posterra.traveltime;

import static dev.posterra.traveltime.Lanes.COUNT;
import static dev.posterra.traveltime.Lanes.FLOATS;
import static dev.posterra.traveltime.Lanes.INTS;
import static dev.posterra.traveltime.Lanes.THIRD;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.OR;

import dev.posterra.dense.AlignedFloats;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/**
 * The adjoint of {@link TimeSweep}. Weight put in at the receivers is handed from each node to the neighbours that its
 * time came from, in proportion to the derivatives, until all of it has reached the source.
 */
final class AdjointSweep implements Frontier.Visitor {
    /** Weight below a float's precision, relative to the largest receiver's, is not followed. */
    private static final int NEGLIGIBLE = Float.floatToRawIntBits(0x1p-24f);

    private final TimeSweep forward;
    private final LaneLayout layout;
    private final Frontier frontier;
    private final Linearisation linear;
    private final AlignedFloats memory;
    /** Weight that a node has yet to hand on. */
    private final float[] pending;

    private final float[] scales = new float[COUNT];
    private int origin;

    // The nodes that handed weight to the lower and to the higher side, along the last axis.
    private int toLower;
    private int toHigher;

    AdjointSweep(SweepingKernel kernel, TimeSweep forward) {
        this.forward = forward;
        layout = kernel.layout;
        frontier = kernel.newFrontier();
        linear = new Linearisation(kernel, forward);
        memory = new AlignedFloats(layout.length);
        pending = memory.values();
    }

    void pullBack(double[] weights, double[] gradient) {
        origin = memory.findOrigin();
        linear.update();
        Arrays.fill(pending, 0);
        Arrays.fill(scales, 0);
        frontier.clear();
        List<Shot> shots = forward.shots;
        for (int lane = 0, first = 0; lane < shots.size(); first += shots.get(lane++).receivers.length) {
            seed(lane, shots.get(lane).receivers, weights, first, gradient);
        }
        if (!frontier.sweepUntilSettled(this)) {
            Arrays.fill(gradient, Double.NaN);
        }
        linear.collect(scales, gradient);
        for (int lane = 0; lane < shots.size(); lane++) {
            Shot shot = shots.get(lane);
            for (int k = 0; k < shot.startNodes.length; k++) {
                float arrived = linear.sums[linear.passed + layout.offset(shot.startNodes[k]) + lane];
                shot.startTimes[k].spread((double) scales[lane] * arrived, gradient);
            }
        }
    }

    private void seed(int lane, Shot.Receiver[] receivers, double[] weights, int first, double[] gradient) {
        for (int r = 0; r < receivers.length; r++) {
            scales[lane] = Math.max(scales[lane], (float) Math.abs(weights[first + r]));
        }
        for (int r = 0; r < receivers.length && scales[lane] > 0; r++) {
            NodeSum corners = receivers[r].fromTimes();
            for (int k = 0; k < corners.nodes().length; k++) {
                int node = corners.nodes()[k];
                pending[origin + layout.offset(node) + lane] +=
                        (float) (corners.weights()[k] * weights[first + r] / scales[lane]);
                frontier.mark(node);
            }
            receivers[r].fromSlowness().spread(weights[first + r], gradient);
        }
    }

    @Override
    public void visit(int nodes) {
        handOn(nodes, COUNT, linear.alongX);
        frontier.markColumns(toLower, -1);
        frontier.markColumns(toHigher, 1);
        handOn(nodes, layout.rowStride, linear.alongY);
        frontier.markRows(toLower, -1);
        frontier.markRows(toHigher, 1);
        settle(nodes);
    }

    /** Along one axis. */
    private void handOn(int nodes, int step, int derivativeOrigin) {
        float[] pending = this.pending;
        float[] derivatives = linear.derivatives;
        int first = origin + frontier.offset;
        int pitch = frontier.offsetStep;
        int toDerivative = derivativeOrigin - origin;
        IntVector lower = IntVector.zero(INTS);
        IntVector higher = IntVector.zero(INTS);
        for (int left = nodes; left != 0; left &= left - 1) {
            int at = first + Integer.numberOfTrailingZeros(left) * pitch;
            FloatVector derivative = fromArray(FLOATS, derivatives, at + toDerivative);
            IntVector flags = derivative.reinterpretAsInts();
            IntVector backwards = flags.lanewise(ASHR, 31);
            FloatVector amount = fromArray(FLOATS, pending, at).mul(derivative.abs());
            FloatVector far = amount.mul(THIRD)
                    .reinterpretAsInts()
                    .and(flags.and(1).neg())
                    .reinterpretAsFloats();
            FloatVector near = amount.add(far);
            FloatVector nearBack = near.reinterpretAsInts().and(backwards).reinterpretAsFloats();
            FloatVector farBack = far.reinterpretAsInts().and(backwards).reinterpretAsFloats();
            fromArray(FLOATS, pending, at - step).add(nearBack).intoArray(pending, at - step);
            fromArray(FLOATS, pending, at - 2 * step).sub(farBack).intoArray(pending, at - 2 * step);
            fromArray(FLOATS, pending, at + step).add(near.sub(nearBack)).intoArray(pending, at + step);
            fromArray(FLOATS, pending, at + 2 * step).sub(far.sub(farBack)).intoArray(pending, at + 2 * step);
            IntVector followed = IntVector.broadcast(INTS, NEGLIGIBLE)
                    .sub(amount.abs().reinterpretAsInts())
                    .lanewise(ASHR, 31)
                    .and(Integer.lowestOneBit(left));
            IntVector followedBack = followed.and(backwards);
            lower = lower.or(followedBack);
            higher = higher.or(followed.sub(followedBack));
        }
        toLower = lower.reduceLanes(OR);
        toHigher = higher.reduceLanes(OR);
    }

    private void settle(int nodes) {
        float[] pending = this.pending;
        float[] sums = linear.sums;
        int first = origin + frontier.offset;
        int pitch = frontier.offsetStep;
        int toPassed = linear.passed - origin;
        for (int left = nodes; left != 0; left &= left - 1) {
            int at = first + Integer.numberOfTrailingZeros(left) * pitch;
            fromArray(FLOATS, sums, at + toPassed)
                    .add(fromArray(FLOATS, pending, at))
                    .intoArray(sums, at + toPassed);
            FloatVector.zero(FLOATS).intoArray(pending, at);
        }
    }
}

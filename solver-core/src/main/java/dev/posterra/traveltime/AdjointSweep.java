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
 * The adjoint of {@link TimeSweep}. Weight put in at the receivers is handed from each node to the neighbours that its
 * time came from, in proportion to the derivatives, until all of it has reached the source.
 */
final class AdjointSweep implements Tiling.Visitor {
    /** Weight below a float's precision, relative to the largest receiver's, is not handed on. */
    private static final int NEGLIGIBLE = Float.floatToRawIntBits(0x1p-24f);

    private static final int FLAGS = Integer.MIN_VALUE | 1;

    private final SweepingKernel kernel;
    private final TimeSweep forward;
    private final Tiling tiling;
    /** Weight that a node has yet to hand on. */
    private final float[] pending;
    /** All the weight that has passed through a node. */
    private final float[] passed;
    /** ∂T/∂a and ∂T/∂b. The sign tells the side, and the last bit whether the farther neighbour took part. */
    private final float[] alongX;

    private final float[] alongY;
    /** ∂T/∂ln s. */
    private final float[] gain;

    private final boolean[] marks;
    private final boolean[] linearised;
    private final float[] scales = new float[COUNT];

    AdjointSweep(SweepingKernel kernel, TimeSweep forward) {
        this.kernel = kernel;
        this.forward = forward;
        tiling = kernel.tiling;
        pending = new float[tiling.length];
        passed = new float[tiling.length];
        alongX = new float[tiling.length];
        alongY = new float[tiling.length];
        gain = new float[tiling.length];
        marks = new boolean[tiling.tileCount];
        linearised = new boolean[tiling.tileCount];
    }

    void pullBack(double[] weights, double[] gradient) {
        Arrays.fill(pending, 0);
        Arrays.fill(scales, 0);
        Arrays.fill(linearised, false);
        Arrays.fill(marks, false);
        List<Shot> shots = forward.shots;
        for (int lane = 0, first = 0; lane < shots.size(); first += shots.get(lane++).receivers.length) {
            seed(lane, shots.get(lane).receivers, weights, first, gradient);
        }
        if (!tiling.sweepUntilSettled(marks, this)) {
            Arrays.fill(gradient, Double.NaN);
        }
        for (int tile = 0; tile < tiling.tileCount; tile++) {
            if (linearised[tile]) {
                collect(tile, gradient);
            }
        }
        for (int lane = 0; lane < shots.size(); lane++) {
            Shot shot = shots.get(lane);
            for (int k = 0; k < shot.startNodes.length; k++) {
                int node = shot.startNodes[k];
                if (linearised[tiling.tileOf(node)]) {
                    shot.startTimes[k].spread((double) scales[lane] * passed[tiling.offset(node) + lane], gradient);
                }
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
                pending[tiling.offset(node) + lane] +=
                        (float) (corners.weights()[k] * weights[first + r] / scales[lane]);
                marks[tiling.tileOf(node)] = true;
            }
            receivers[r].fromSlowness().spread(weights[first + r], gradient);
        }
    }

    @Override
    public boolean visit(int tile, int direction) {
        int[] offsets = tiling.walk(tile, direction).offsets();
        int corner = tiling.offset(tiling.cornerNode(tile));
        if (!hasWeight(corner, offsets)) {
            return false;
        }
        if (!linearised[tile]) {
            linearised[tile] = true;
            linearise(tile);
        }
        handOn(corner, offsets);
        return true;
    }

    private boolean hasWeight(int corner, int[] offsets) {
        IntVector largest = IntVector.zero(INTS);
        for (int offset : offsets) {
            largest = largest.max(fromArray(FLOATS, pending, corner + offset)
                    .reinterpretAsInts()
                    .and(Integer.MAX_VALUE));
        }
        return largest.reduceLanes(VectorOperators.MAX) > NEGLIGIBLE;
    }

    private void handOn(int corner, int[] offsets) {
        float[] pending = this.pending;
        int stride = tiling.rowStride;
        for (int offset : offsets) {
            int at = corner + offset;
            FloatVector weight = fromArray(FLOATS, pending, at);
            FloatVector.zero(FLOATS).intoArray(pending, at);
            fromArray(FLOATS, passed, at).add(weight).intoArray(passed, at);
            for (int axis = 0; axis < 2; axis++) {
                int step = axis == 0 ? COUNT : stride;
                FloatVector derivative = fromArray(FLOATS, axis == 0 ? alongX : alongY, at);
                IntVector backwards = derivative.reinterpretAsInts().lanewise(VectorOperators.ASHR, 31);
                IntVector usesFar = derivative.reinterpretAsInts().and(1).neg();
                FloatVector amount = weight.mul(derivative.abs());
                FloatVector far =
                        amount.mul(THIRD).reinterpretAsInts().and(usesFar).reinterpretAsFloats();
                FloatVector near = amount.add(far);
                FloatVector nearBack = near.reinterpretAsInts().and(backwards).reinterpretAsFloats();
                FloatVector farBack = far.reinterpretAsInts().and(backwards).reinterpretAsFloats();
                fromArray(FLOATS, pending, at - step).add(nearBack).intoArray(pending, at - step);
                fromArray(FLOATS, pending, at - 2 * step).sub(farBack).intoArray(pending, at - 2 * step);
                fromArray(FLOATS, pending, at + step).add(near.sub(nearBack)).intoArray(pending, at + step);
                fromArray(FLOATS, pending, at + 2 * step).sub(far.sub(farBack)).intoArray(pending, at + 2 * step);
            }
        }
    }

    private void linearise(int tile) {
        Tiling.Walk walk = tiling.walk(tile, 0);
        int cornerNode = tiling.cornerNode(tile);
        int corner = tiling.offset(cornerNode);
        findRises(corner, walk.offsets(), COUNT, alongX);
        findRises(corner, walk.offsets(), tiling.rowStride, alongY);
        divideRises(walk.offsets(), walk.nodes(), walk.rows(), corner, cornerNode, tiling.cornerRow(tile));
    }

    /** Writes max(T − a, 0) along one axis, with the sign and last bit that its derivative will keep. */
    private void findRises(int corner, int[] offsets, int step, float[] rises) {
        float[] times = forward.times;
        for (int offset : offsets) {
            int at = corner + offset;
            FloatVector behind = fromArray(FLOATS, times, at - step);
            FloatVector ahead = fromArray(FLOATS, times, at + step);
            IntVector slopeBehind = behind.sub(fromArray(FLOATS, times, at - 2 * step))
                    .reinterpretAsInts()
                    .max(0);
            IntVector slopeAhead = ahead.sub(fromArray(FLOATS, times, at + 2 * step))
                    .reinterpretAsInts()
                    .max(0);
            IntVector offerBehind =
                    slopeBehind.reinterpretAsFloats().mul(THIRD).add(behind).reinterpretAsInts();
            IntVector offerAhead =
                    slopeAhead.reinterpretAsFloats().mul(THIRD).add(ahead).reinterpretAsInts();
            IntVector backwards = offerBehind.sub(offerAhead).lanewise(VectorOperators.ASHR, 31);
            IntVector usesFar = slopeAhead.bitwiseBlend(slopeBehind, backwards).min(1);
            FloatVector rise =
                    fromArray(FLOATS, times, at).sub(offerBehind.min(offerAhead).reinterpretAsFloats());
            IntVector flags = backwards.and(Integer.MIN_VALUE).or(usesFar);
            rise.reinterpretAsInts()
                    .max(0)
                    .and(~1)
                    .or(flags)
                    .reinterpretAsFloats()
                    .intoArray(rises, at);
        }
    }

    /** With α = (T − a)/aspect² and β = T − b, (α + β) dT = α da + β db + q² d ln s. */
    private void divideRises(int[] offsets, int[] nodes, int[] rows, int corner, int cornerNode, int cornerRow) {
        for (int k = 0; k < offsets.length; k++) {
            int at = corner + offsets[k];
            float aspect = kernel.aspect[cornerRow + rows[k]];
            FloatVector q = fromArray(FLOATS, forward.factors, at).mul(forward.slowness[cornerNode + nodes[k]]);
            IntVector solved =
                    q.reinterpretAsInts().lanewise(VectorOperators.ASHR, 31).not();
            IntVector riseX = fromArray(FLOATS, alongX, at).reinterpretAsInts();
            IntVector riseY = fromArray(FLOATS, alongY, at).reinterpretAsInts();
            FloatVector alpha = riseX.and(~FLAGS).reinterpretAsFloats().mul(1 / (aspect * aspect));
            FloatVector beta = riseY.and(~FLAGS).reinterpretAsFloats();
            // Beyond the horizon both are zero, and so is the weight: the last term only keeps the quotient finite.
            FloatVector sum = alpha.add(beta).add(q.abs().mul(1e-12f));
            FloatVector inverse = FloatVector.broadcast(FLOATS, 1)
                    .div(sum)
                    .reinterpretAsInts()
                    .and(solved)
                    .reinterpretAsFloats();
            alpha.mul(inverse)
                    .reinterpretAsInts()
                    .bitwiseBlend(riseX, FLAGS)
                    .reinterpretAsFloats()
                    .intoArray(alongX, at);
            beta.mul(inverse)
                    .reinterpretAsInts()
                    .bitwiseBlend(riseY, FLAGS)
                    .reinterpretAsFloats()
                    .intoArray(alongY, at);
            q.mul(inverse).mul(q).intoArray(gain, at);
            FloatVector.zero(FLOATS).intoArray(passed, at);
        }
    }

    /** Lanes are summed one by one, because the order of a vector reduction may change when it is compiled. */
    private void collect(int tile, double[] gradient) {
        Tiling.Walk walk = tiling.walk(tile, 0);
        int cornerNode = tiling.cornerNode(tile);
        int corner = tiling.offset(cornerNode);
        FloatVector scale = fromArray(FLOATS, scales, 0);
        for (int offset : walk.offsets()) {
            int at = corner + offset;
            fromArray(FLOATS, passed, at)
                    .mul(fromArray(FLOATS, gain, at))
                    .mul(scale)
                    .intoArray(gain, at);
        }
        for (int k = 0; k < walk.offsets().length; k++) {
            int at = corner + walk.offsets()[k];
            float sum = 0;
            for (int lane = 0; lane < COUNT; lane += 2) {
                sum += gain[at + lane] + gain[at + lane + 1];
            }
            int node = cornerNode + walk.nodes()[k];
            gradient[node] += sum / forward.slowness[node];
        }
    }
}

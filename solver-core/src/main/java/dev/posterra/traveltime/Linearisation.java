package dev.posterra.traveltime;

import static dev.posterra.traveltime.Lanes.COUNT;
import static dev.posterra.traveltime.Lanes.FLOATS;
import static dev.posterra.traveltime.Lanes.THIRD;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.posterra.dense.AlignedFloats;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;

/**
 * How each time of a {@link TimeSweep} depends on its neighbours' offers a and b and on the slowness s, and from that the
 * gradient. With α = (T − a)/aspect² and β = T − b, (α + β) dT = α da + β db + q² d ln s.
 */
final class Linearisation {
    /** Where ∂T/∂a starts. The sign tells the side, and the last bit whether the farther neighbour took part. */
    int alongX;
    /** The same for ∂T/∂b. */
    int alongY;
    /** Where the {@link AdjointSweep} sums the weight that has passed through each node. */
    int passed;

    final float[] derivatives;
    final float[] sums;

    private static final int FLAGS = Integer.MIN_VALUE | 1;

    private final SweepingKernel kernel;
    private final TimeSweep forward;
    private final LaneLayout layout;
    private final AlignedFloats derivativeMemory;
    private final AlignedFloats sumMemory;
    /** Where ∂T/∂ln s starts, among the sums. */
    private int gain;

    Linearisation(SweepingKernel kernel, TimeSweep forward) {
        this.kernel = kernel;
        this.forward = forward;
        layout = kernel.layout;
        derivativeMemory = new AlignedFloats(2L * layout.length);
        sumMemory = new AlignedFloats(2L * layout.length);
        derivatives = derivativeMemory.values();
        sums = sumMemory.values();
    }

    /** Takes up the last solve, in the box that it visited. No weight leaves that box. */
    void update() {
        alongX = derivativeMemory.findOrigin();
        alongY = alongX + layout.length;
        passed = sumMemory.findOrigin();
        gain = passed + layout.length;
        Frontier box = forward.frontier;
        int count = box.lastColumn - box.firstColumn + 1;
        for (int row = box.firstRow; row <= box.lastRow; row++) {
            int first = layout.offset(row, box.firstColumn);
            findRises(forward.origin + first, count, COUNT, alongX - forward.origin);
            findRises(forward.origin + first, count, layout.rowStride, alongY - forward.origin);
            divideRises(first, row * kernel.mesh.columns + box.firstColumn, count, kernel.aspect[row]);
        }
    }

    /** Writes max(T − a, 0) along one axis, with the sign and last bit that its derivative will keep. */
    private void findRises(int first, int count, int step, int toRise) {
        float[] times = forward.times;
        float[] rises = derivatives;
        for (int at = first, end = first + count * COUNT; at < end; at += COUNT) {
            FloatVector behind = fromArray(FLOATS, times, at - step);
            FloatVector ahead = fromArray(FLOATS, times, at + step);
            IntVector slopeBehind = behind.sub(fromArray(FLOATS, times, at - 2 * step))
                    .reinterpretAsInts()
                    .max(0);
            IntVector slopeAhead = ahead.sub(fromArray(FLOATS, times, at + 2 * step))
                    .reinterpretAsInts()
                    .max(0);
            FloatVector third = FloatVector.broadcast(FLOATS, THIRD);
            IntVector offerBehind =
                    slopeBehind.reinterpretAsFloats().fma(third, behind).reinterpretAsInts();
            IntVector offerAhead =
                    slopeAhead.reinterpretAsFloats().fma(third, ahead).reinterpretAsInts();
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
                    .intoArray(rises, at + toRise);
        }
    }

    private void divideRises(int first, int firstNode, int count, float aspect) {
        float[] factors = forward.factors;
        float[] slowness = forward.slowness;
        float overSquare = 1 / (aspect * aspect);
        for (int k = 0; k < count; k++) {
            int at = first + k * COUNT;
            FloatVector q = fromArray(FLOATS, factors, at).mul(slowness[firstNode + k]);
            IntVector solved =
                    q.reinterpretAsInts().lanewise(VectorOperators.ASHR, 31).not();
            IntVector riseX = fromArray(FLOATS, derivatives, alongX + at).reinterpretAsInts();
            IntVector riseY = fromArray(FLOATS, derivatives, alongY + at).reinterpretAsInts();
            FloatVector alpha = riseX.and(~FLAGS).reinterpretAsFloats().mul(overSquare);
            FloatVector beta = riseY.and(~FLAGS).reinterpretAsFloats();
            // Beyond the horizon both are zero, and so is the weight: the last term only keeps the quotient finite.
            FloatVector sum = alpha.add(beta).add(q.abs().mul(1e-12f));
            FloatVector inverse = FloatVector.broadcast(FLOATS, 1f)
                    .div(sum)
                    .reinterpretAsInts()
                    .and(solved)
                    .reinterpretAsFloats();
            alpha.mul(inverse)
                    .reinterpretAsInts()
                    .bitwiseBlend(riseX, FLAGS)
                    .reinterpretAsFloats()
                    .intoArray(derivatives, alongX + at);
            beta.mul(inverse)
                    .reinterpretAsInts()
                    .bitwiseBlend(riseY, FLAGS)
                    .reinterpretAsFloats()
                    .intoArray(derivatives, alongY + at);
            q.mul(inverse).mul(q).intoArray(sums, gain + at);
            FloatVector.zero(FLOATS).intoArray(sums, passed + at);
        }
    }

    /** Adds the gradient by slowness, given what each lane's weights were divided by. */
    void collect(float[] scales, double[] gradient) {
        Frontier box = forward.frontier;
        int count = box.lastColumn - box.firstColumn + 1;
        for (int row = box.firstRow; row <= box.lastRow; row++) {
            int first = layout.offset(row, box.firstColumn);
            weigh(first, count, scales);
            sumLanes(first, row * kernel.mesh.columns + box.firstColumn, count, gradient);
        }
    }

    private void weigh(int first, int count, float[] scales) {
        FloatVector scale = fromArray(FLOATS, scales, 0);
        for (int at = first, end = first + count * COUNT; at < end; at += COUNT) {
            fromArray(FLOATS, sums, passed + at)
                    .mul(fromArray(FLOATS, sums, gain + at))
                    .mul(scale)
                    .intoArray(sums, gain + at);
        }
    }

    /** One by one, because the order of a vector reduction may change when it is compiled. */
    private void sumLanes(int first, int firstNode, int count, double[] gradient) {
        for (int k = 0; k < count; k++) {
            int at = gain + first + k * COUNT;
            float sum = 0;
            for (int lane = at; lane < at + COUNT; lane += 4) {
                sum += (sums[lane] + sums[lane + 1]) + (sums[lane + 2] + sums[lane + 3]);
            }
            gradient[firstNode + k] += sum / forward.slowness[firstNode + k];
        }
    }
}

package dev.posterra.acoustic;

import dev.posterra.grid.Axis;
import java.util.Arrays;

/** A linear map of one trace. Each is symmetric, and so is its own adjoint. */
public sealed interface TraceOperator {
    /** Works in place on a trace sampled at {@code time}, at a horizontal distance {@code offset} from its source. */
    void apply(double[] trace, Axis time, double offset);

    /** Keeps the traces whose offset is from {@code nearest} to {@code farthest}, which may be infinite. */
    record OffsetMute(double nearest, double farthest) implements TraceOperator {
        public OffsetMute {
            if (!(nearest >= 0 && farthest >= nearest)) {
                throw new IllegalArgumentException("An offset mute needs 0 ≤ nearest ≤ farthest");
            }
        }

        @Override
        public void apply(double[] trace, Axis time, double offset) {
            if (offset < nearest || offset > farthest) {
                Arrays.fill(trace, 0);
            }
        }
    }

    /**
     * Keeps the samples with start ≤ t − slowness · offset ≤ end. Either end may be infinite.
     *
     * @param taper the seconds over which the weight rises as a cosine, inside each end
     */
    record TimeMute(double start, double end, double slowness, double taper) implements TraceOperator {
        public TimeMute {
            if (!(start < end) || !Double.isFinite(slowness) || !Double.isFinite(taper) || taper < 0) {
                throw new IllegalArgumentException("A time mute needs start < end, a finite slowness and a taper ≥ 0");
            }
        }

        @Override
        public void apply(double[] trace, Axis time, double offset) {
            for (int k = 0; k < trace.length; k++) {
                double reduced = time.coordinate(k) - slowness * offset;
                double inside = Math.min(reduced - start, end - reduced);
                if (inside < 0) {
                    trace[k] = 0;
                } else if (inside < taper) {
                    trace[k] *= Windows.ramp(inside / taper);
                }
            }
        }
    }

    /**
     * Gain 1 / (1 + (tan πfΔt / tan πf₀Δt)⁸) with no phase shift: a four-pole Butterworth filter, run forwards and then
     * backwards. The trace counts as zero beyond its ends, which distorts about two periods of the corner at each.
     *
     * @param corner f₀ in hertz, where the gain is a half
     */
    record LowPass(double corner) implements TraceOperator {
        private static final double SHARP = 2 * StrictMath.sin(Math.PI / 8);
        private static final double BLUNT = 2 * StrictMath.cos(Math.PI / 8);

        public LowPass {
            if (!Double.isFinite(corner) || corner <= 0) {
                throw new IllegalArgumentException("The low-pass corner must be positive and finite");
            }
        }

        @Override
        public void apply(double[] trace, Axis time, double offset) {
            double warped = StrictMath.tan(Math.PI * corner * time.step());
            run(trace, 0, 1, warped);
            run(trace, trace.length - 1, -1, warped);
        }

        /** Both pairs of poles share the loop, because each alone would wait on its own last output. */
        private static void run(double[] trace, int first, int direction, double warped) {
            PolePair sharp = new PolePair(warped, SHARP);
            PolePair blunt = new PolePair(warped, BLUNT);
            for (int k = first; k >= 0 && k < trace.length; k += direction) {
                trace[k] = blunt.filter(sharp.filter(trace[k]));
            }
        }
    }
}

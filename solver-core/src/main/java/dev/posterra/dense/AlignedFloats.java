package dev.posterra.dense;

import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Floats that start on a cache line. A vector that straddles two lines costs two loads.
 *
 * <p>Java neither aligns an array nor tells its address, and the collector may move it. So this times some loads at every
 * shift and takes the quickest. Stores would not do: some processors take as long over them at any shift. The shift
 * changes no result.
 */
public final class AlignedFloats {
    private static final int LINE = 16;
    private static final int PROBE_LENGTH = 256 * LINE;
    private static final int PROBE_ROUNDS = 3;
    private static final long NANOS_BETWEEN_PROBES = 20_000_000;

    private final float[] values;
    private final float[] probed = new float[LINE];
    private long lastProbe = System.nanoTime() - NANOS_BETWEEN_PROBES;
    private int origin;

    /** Holds {@code length} floats from any origin. */
    public AlignedFloats(long length) {
        values = new float[Math.toIntExact(arrayLength(length))];
    }

    public static long arrayLength(long length) {
        return Math.max(PROBE_LENGTH, length) + LINE;
    }

    public float[] values() {
        return values;
    }

    /** Where the floats should start from now on. What they held is not moved. Needs the vector module. */
    public int findOrigin() {
        if (System.nanoTime() - lastProbe >= NANOS_BETWEEN_PROBES) {
            long least = Long.MAX_VALUE;
            for (int trial = 0; trial < PROBE_ROUNDS * LINE; trial++) {
                long start = System.nanoTime();
                Probe.load(values, trial % LINE, probed);
                long elapsed = System.nanoTime() - start;
                if (elapsed < least) {
                    least = elapsed;
                    origin = trial % LINE;
                }
            }
            lastProbe = System.nanoTime();
        }
        return origin;
    }

    /** Apart, so that the rest loads without the vector module. */
    private static final class Probe {
        private static final VectorSpecies<Float> F =
                FloatVector.SPECIES_PREFERRED.length() > LINE ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
        private static final int QUARTER = PROBE_LENGTH / 4;

        /** The result is stored only so that the JIT keeps the loads. */
        static void load(float[] values, int shift, float[] result) {
            IntVector bits = fromArray(F, values, shift).reinterpretAsInts();
            for (int i = shift; i < shift + QUARTER; i += F.length()) {
                bits = fromArray(F, values, i)
                        .reinterpretAsInts()
                        .or(fromArray(F, values, i + QUARTER).reinterpretAsInts())
                        .and(fromArray(F, values, i + 2 * QUARTER).reinterpretAsInts())
                        .add(fromArray(F, values, i + 3 * QUARTER).reinterpretAsInts())
                        .max(bits);
            }
            bits.reinterpretAsFloats().intoArray(result, 0);
        }
    }
}

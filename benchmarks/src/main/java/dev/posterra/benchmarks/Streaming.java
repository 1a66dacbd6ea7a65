package dev.posterra.benchmarks;

/** The memory's limit on a time step: reading three floats of each cell and writing one, with no stencil at all. */
final class Streaming {
    private static final int TRIALS = 100;
    private static final int CELLS_PER_TRIAL = 20_000_000;

    private Streaming() {}

    /** The best of some trials over arrays of this length. */
    static double cellsPerSecond(int cells) {
        float[] m = new float[cells];
        float[] present = new float[cells];
        float[] other = new float[cells];
        int passes = CELLS_PER_TRIAL / cells + 1;
        long least = Long.MAX_VALUE;
        for (int trial = 0; trial < TRIALS; trial++) {
            long start = System.nanoTime();
            for (int pass = 0; pass < passes; pass++) {
                update(m, present, other);
            }
            least = Math.min(least, System.nanoTime() - start);
        }
        return 1e9 * passes * cells / least;
    }

    private static void update(float[] m, float[] present, float[] other) {
        for (int i = 0; i < other.length; i++) {
            other[i] = m[i] * present[i] - other[i];
        }
    }
}

package dev.posterra.acoustic;

/** The inner loops of the solver. Lengths are multiples of {@link Lattice#CHUNK}, and m is (c / V)². */
interface WaveLoops {
    /**
     * Adding and subtracting this rounds a value to a multiple of 2⁻⁵⁴. Java cannot flush denormals, which would fill
     * the quiet parts of a field. Sources are scaled to order one, and even a product of two such values is normal.
     */
    float FLUSH = 0x1p-30f;

    /** How many sums {@link #combineRows} forms in one pass. */
    int SUMS = 4;

    /** other ← 2 p − other + m ∇²p, in these cells. */
    void leap(Laplacian laplacian, FieldMemory field, int from, int to);

    /** The image gains the present level times a snapshot, in these cells. */
    void correlate(FieldMemory field, float[] snapshot, float[] image, int from, int to);

    /** The {@code count} values from {@code to} on become minus those from {@code from} on. */
    void negate(float[] values, int from, int to, int count);

    /** Row j of sums becomes Σₖ factors[k · SUMS + j] times row k of a table, counted from {@code offset}. */
    void combineRows(float[] factors, int rows, float[] table, int offset, int pitch, float[] sums);

    /** The chunk of {@code sums} at to[t] gains weights[t] times the chunk of {@code values} at offset + from[t]. */
    void addChunks(float[] weights, float[] values, int offset, int[] from, float[] sums, int[] to);

    /** As {@link #addChunks} into the present level, and times m. */
    void injectChunks(float[] weights, float[] values, int[] from, FieldMemory field, int[] to);
}

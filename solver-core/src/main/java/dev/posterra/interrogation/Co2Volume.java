package dev.posterra.interrogation;

import dev.posterra.Internal;
import dev.posterra.random.RandomStream;
import dev.posterra.rockphysics.SaturationTable;

/**
 * Σ V φ S over the cells of the largest body (Zhao and Curtis, Physically Structured Variational Inference, equation
 * 14), with φ S drawn from its distribution at each cell's velocity. Not safe for concurrent use.
 */
@Internal
public final class Co2Volume implements Question {
    private final LargestBody body;
    private final SaturationTable table;
    private final double kilometres;
    private final boolean independentCells;
    private final RandomStream random;
    private long cells;
    private long faster;
    private long slower;

    /**
     * Finds the body anew in each sample.
     *
     * @param kilometres the model's unit of length
     * @param independentCells false gives all the cells of a sample the same quantile of their distributions, as one
     *     rock would. True draws each on its own, so that the rock's uncertainty averages out. The mean is the same.
     */
    public Co2Volume(LargestBody body, SaturationTable table, double kilometres, boolean independentCells, long seed) {
        this.body = body;
        this.table = table;
        this.kilometres = kilometres;
        this.independentCells = independentCells;
        random = new RandomStream(seed, RandomStream.Purpose.ROCKS);
    }

    @Override
    public int[] places() {
        return body.places();
    }

    @Override
    public double valueOf(int sample, double[] model) {
        body.valueOf(sample, model);
        double shared = random.at(1, sample).nextUniform();
        return body.sum(model, value -> {
            double velocity = value * kilometres;
            cells++;
            faster += velocity > table.fastest() ? 1 : 0;
            slower += velocity < table.slowest() ? 1 : 0;
            return table.content(velocity, independentCells ? random.nextUniform() : shared);
        });
    }

    /** The cells of the bodies of all samples so far. */
    public long cells() {
        return cells;
    }

    /** Those of them that are faster than any of the rocks can be. */
    public long faster() {
        return faster;
    }

    /** Those of them that are slower than any of the rocks can be. */
    public long slower() {
        return slower;
    }
}

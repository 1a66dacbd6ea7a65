package dev.posterra.density;

import dev.posterra.Internal;
import dev.posterra.random.RandomStream;

/**
 * A target whose gradients come from k of the physics' N parts, scaled by N / k. Values that are asked for without
 * gradients are exact.
 *
 * <p>The parts of a draw are ⌊(u + j) N / k⌋ for j below k. With u uniform each has the chance k / N, so the estimate has
 * no bias. From draw to draw u steps on by the golden ratio, so successive draws fill each other's gaps.
 */
@Internal
public final class Minibatches implements Target {
    private static final double GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

    private final Target whole;
    private final int partCount;
    private final int stepsPerDraw;
    private final double firstOffset;
    private final int[] parts;

    public Minibatches(Target whole, int partCount, int size, int stepsPerDraw, long seed) {
        if (size < 1 || size > partCount || stepsPerDraw < 1) {
            throw new IllegalArgumentException("A minibatch needs a step, and from 1 to " + partCount + " parts");
        }
        this.whole = whole;
        this.partCount = partCount;
        this.stepsPerDraw = stepsPerDraw;
        firstOffset =
                new RandomStream(seed, RandomStream.Purpose.FITTING).at(-2, 0).nextUniform();
        parts = new int[size];
        moveTo(1);
    }

    /** Draws the parts of an iteration, which depend on it and the seed alone. */
    public void moveTo(long iteration) {
        long draw = (iteration - 1) / stepsPerDraw;
        double offset = (firstOffset + (double) draw * GOLDEN_RATIO) % 1;
        for (int j = 0; j < parts.length; j++) {
            parts[j] = (int) (((long) (offset * partCount) + (long) j * partCount) / parts.length);
        }
    }

    @Override
    public boolean isRedrawnAt(long iteration) {
        return (iteration - 1) % stepsPerDraw == 0;
    }

    @Override
    public int dimension() {
        return whole.dimension();
    }

    @Override
    public void evaluate(Batch batch) {
        batch.setParts(batch.wantsGradients() ? parts : null);
        try {
            whole.evaluate(batch);
        } finally {
            batch.setParts(null);
        }
    }
}

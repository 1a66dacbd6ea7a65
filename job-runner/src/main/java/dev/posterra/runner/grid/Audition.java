package dev.posterra.runner.grid;

import dev.posterra.density.PartResult;
import java.util.Arrays;

/**
 * A task that the owner has solved. A peer solves it before it gets any other, which warms its compiler up, times it, and
 * shows that it gives the same bits.
 */
record Audition(int part, double[] model, PartResult expected) {
    boolean isOfGradient() {
        return expected.gradient().length > 0;
    }

    boolean isMatchedBy(PartResult result) {
        return Arrays.equals(expected.misfit().toArray(), result.misfit().toArray())
                && Arrays.equals(expected.gradient(), result.gradient());
    }
}

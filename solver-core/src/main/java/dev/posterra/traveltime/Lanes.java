package dev.posterra.traveltime;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shape of the sweeping kernel.
 *
 * <p>Two habits run through its loops. They call no helper that takes or gives a vector: the JIT runs out of its
 * inlining budget and boxes them, at ten times the cost. And they compare floats through their bits, which order as
 * integers do while one of the two is not negative: that is one instruction, where the float minimum takes several to
 * honour NaN, and it needs no masks, which are slow on JDK 17.
 */
final class Lanes {
    static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    static final int COUNT = FLOATS.length();
    static final float THIRD = 1f / 3;

    private Lanes() {}
}

package dev.posterra.density;

import dev.posterra.Internal;

/**
 * What one part of the data says of one model.
 *
 * @param gradient by the physics' fields; empty if only the value is wanted
 */
@Internal
public record PartResult(Noise.Misfit misfit, double[] gradient) {
    /** Room for a result, with a gradient of this size. */
    public PartResult(int gradientSize) {
        this(new Noise.Misfit(), new double[gradientSize]);
    }
}

package dev.posterra.sounding;

import dev.posterra.Internal;

/**
 * A step in a sounding curve, where MN grows, that neither layering nor noise explains. Ratios are of the longer MN's
 * reading to the shorter's. If several spacings were read with both, they are weighted geometric means over those.
 *
 * @param before the index of a datum at the step, read with the shorter MN
 * @param after the index of the datum that it is compared with, read with the longer MN
 * @param overlapping whether the two have the same AB/2; if not, both ratios include the curve's own slope
 * @param observedRatio the step in the data
 * @param layeredRatio the step in the layered curve that best fits both segments once the shift is taken out
 * @param relativeNoise the standard deviation of the logarithm of {@code observedRatio}
 */
@Internal
public record SegmentJump(
        int before, int after, boolean overlapping, double observedRatio, double layeredRatio, double relativeNoise) {
    /** The factor that is left unexplained. */
    public double excess() {
        return observedRatio / layeredRatio;
    }
}

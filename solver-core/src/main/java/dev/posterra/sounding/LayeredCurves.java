package dev.posterra.sounding;

import dev.posterra.sounding.ElectrodeArray.Leg;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealVector;

/**
 * U(r) = Σ μₖ K₀(κₖ r) with μₖ ≥ 0: every curve that flat layers can give, however many. The best of them is found
 * by a convex fit, with no starting model. Its weakness is generosity: it admits any contrast.
 *
 * <p>The form holds because the resistivity transform, like the impedance of a lossless line, is a positive sum of
 * terms λ / (λ² + κ²), and each transforms to a K₀.
 */
final class LayeredCurves {
    /** κr at the longest distance, below which all modes look like an insulating basement. */
    private static final double SLOWEST = 0.01;

    /** κr at the shortest distance, beyond which a mode has fallen by more than any contrast. */
    private static final double FASTEST = 25;

    private static final double QUADRATURE_STEP = 0.25;
    private static final double[] COSH = IntStream.range(0, 200)
            .mapToDouble(k -> Math.cosh(k * QUADRATURE_STEP))
            .toArray();

    private final List<RealVector> modes = new ArrayList<>();

    LayeredCurves(List<ElectrodeArray> arrays) {
        double shortest = arrays.stream()
                .mapToDouble(array -> array.distances().getMin())
                .min()
                .orElseThrow();
        double longest = arrays.stream()
                .mapToDouble(array -> array.distances().getMax())
                .max()
                .orElseThrow();
        List<List<Leg>> legs = arrays.stream().map(ElectrodeArray::legs).toList();
        RealVector overHalfSpace = new ArrayRealVector(
                arrays.stream().mapToDouble(ElectrodeArray::overHalfSpace).toArray());
        double decay = SLOWEST / longest;
        while (decay * shortest < FASTEST) {
            RealVector voltages = new ArrayRealVector(arrays.size());
            for (int datum = 0; datum < arrays.size(); datum++) {
                for (Leg leg : legs.get(datum)) {
                    voltages.addToEntry(
                            datum, leg.sign() * (besselK0(decay * leg.near()) - besselK0(decay * leg.far())));
                }
            }
            modes.add(voltages.ebeDivide(overHalfSpace));
            // Steep modes must lie close together for a blend of two to stand in for those between.
            decay *= 1 + Math.min(0.3, Math.max(0.02, 0.1 / (decay * longest)));
        }
    }

    /** (observed − curve) / sigma for the layered curve with the least sum of their squares. */
    RealVector residual(RealVector observed, RealVector sigma) {
        return NonNegativeFit.residual(
                modes.stream()
                        .map(mode -> mode.ebeDivide(sigma))
                        .filter(mode -> mode.getNorm() > 0)
                        .map(RealVector::unitVector)
                        .toList(),
                observed.ebeDivide(sigma));
    }

    /** ∫ exp(−x cosh t) dt from zero, on which the trapezoidal rule converges exponentially. */
    private static double besselK0(double x) {
        double sum = Math.exp(-x) / 2;
        for (int k = 1; k < COSH.length && x * (COSH[k] - 1) < 30; k++) {
            sum += Math.exp(-x * COSH[k]);
        }
        return QUADRATURE_STEP * sum;
    }
}

package dev.posterra.sounding;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/** Apparent resistivities by routes that share nothing with the filter. */
final class SlowSounding {
    private static final double STEP = 0.1;
    private static final int FIRST = -420;

    /** H₀⁽¹⁾(z) dz at z = exp(u + iπ/4), for evenly spaced u. */
    private static final Complex[] HANKEL = IntStream.range(FIRST, 42)
            .mapToObj(k -> ray(k).multiply(hankel(ray(k))).multiply(STEP))
            .toArray(Complex[]::new);

    private SlowSounding() {}

    /** Over two layers, by the images of the source. */
    static double byImages(ElectrodeArray array, double thickness, double top, double bottom) {
        double reflection = (bottom - top) / (bottom + top);
        return apparent(array, r -> {
            double sum = 0;
            double strength = reflection;
            for (int image = 1; Math.abs(strength) > 1e-15; image++) {
                double depth = 2 * image * thickness;
                sum += strength / Math.sqrt(r * r + depth * depth);
                strength *= reflection;
            }
            return top * (1 / r + 2 * sum);
        });
    }

    /** J₀ is the real part of H₀⁽¹⁾, which decays instead of oscillating once the path is turned off the real axis. */
    static double byQuadrature(ElectrodeArray array, double[] model) {
        return apparent(array, r -> {
            double sum = 0;
            for (int k = 0; k < HANKEL.length; k++) {
                sum += transform(model, ray(FIRST + k).divide(r))
                        .multiply(HANKEL[k])
                        .getReal();
            }
            return sum / r;
        });
    }

    private static Complex ray(int node) {
        return new Complex(node * STEP, Math.PI / 4).exp();
    }

    /** 2/(πi) ∫ exp(iz cosh t) dt from zero. */
    private static Complex hankel(Complex z) {
        Complex iz = z.multiply(Complex.I);
        Complex sum = iz.exp().divide(2);
        for (int k = 1; z.getImaginary() * Math.cosh(k * 0.05) < 50; k++) {
            sum = sum.add(iz.multiply(Math.cosh(k * 0.05)).exp());
        }
        return sum.multiply(new Complex(0, -2 * 0.05 / Math.PI));
    }

    private static Complex transform(double[] model, Complex wavenumber) {
        int last = model.length / 2;
        Complex below = new Complex(model[2 * last]);
        for (int layer = last - 1; layer >= 0; layer--) {
            double resistivity = model[last + layer];
            Complex echo = below.subtract(resistivity)
                    .divide(below.add(resistivity))
                    .multiply(wavenumber.multiply(-2 * model[layer]).exp());
            below = echo.add(1).divide(echo.negate().add(1)).multiply(resistivity);
        }
        return below;
    }

    private static double apparent(ElectrodeArray array, DoubleUnaryOperator potential) {
        return voltage(array, potential) / voltage(array, r -> 1 / r);
    }

    private static double voltage(ElectrodeArray array, DoubleUnaryOperator potential) {
        DoubleUnaryOperator at = offset -> Double.isFinite(offset) ? potential.applyAsDouble(Math.abs(offset)) : 0;
        return at.applyAsDouble(array.a() - array.m())
                - at.applyAsDouble(array.a() - array.n())
                - at.applyAsDouble(array.b() - array.m())
                + at.applyAsDouble(array.b() - array.n());
    }
}

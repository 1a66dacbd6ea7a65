package dev.posterra.sounding;

import dev.posterra.sounding.ElectrodeArray.Leg;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Erf;

/**
 * ρₐ = Σ ± ∫ T(λ) J₀(λr) dλ / Σ ± 1/r ≈ Σⱼ wⱼ T(λⱼ), on one grid λⱼ = exp(jΔ) for all arrays. Its weakness is that
 * the error is a share of the largest resistivity, not of ρₐ, so it grows with the contrast.
 *
 * <p>T has no poles where Re λ > 0, so its spectrum in ln λ falls as exp(−π|ω|/2) and its samples determine it. Each
 * frequency λ^(iω) has the exact transform r^(−1−iω) 2^(iω) Γ(½ + iω/2) / Γ(½ − iω/2). The weights are the inverse
 * Fourier transform of that response, summed over the electrodes and tapered about the Nyquist frequency so that
 * they die out quickly.
 */
final class HankelFilter {
    /** Δ, about 15 nodes a decade. */
    private static final double STEP = 0.15;

    private static final double NYQUIST = Math.PI / STEP;
    private static final double TAPER_WIDTH = 2.5;

    /** In nodes. The sum over frequencies repeats the weights with this period, which is longer than any row. */
    private static final int PERIOD = 512;

    private static final double FREQUENCY_STEP = 2 * NYQUIST / PERIOD;

    /** The ends of a row in ln(λr). Towards zero the weights fall as (λr)³, but only as λr between two poles. */
    private static final double LOWEST = -9;

    private static final double LOWEST_POLE_POLE = -30;
    private static final double HIGHEST = 7.6;

    private static final Complex[] RESPONSE = IntStream.range(0, (int) ((NYQUIST + 6 * TAPER_WIDTH) / FREQUENCY_STEP))
            .mapToObj(k -> taperedResponse(k * FREQUENCY_STEP))
            .toArray(Complex[]::new);
    private static final double[] COSINE = IntStream.range(0, PERIOD)
            .mapToDouble(k -> Math.cos(2 * Math.PI * k / PERIOD))
            .toArray();

    final double[] wavenumbers;

    private final int[] starts;
    private final double[][] rows;

    HankelFilter(List<ElectrodeArray> arrays) {
        int first = arrays.stream().mapToInt(HankelFilter::firstNode).min().orElseThrow();
        int last = arrays.stream().mapToInt(HankelFilter::lastNode).max().orElseThrow();
        wavenumbers = IntStream.rangeClosed(first, last)
                .mapToDouble(j -> Math.exp(j * STEP))
                .toArray();
        starts = arrays.stream().mapToInt(array -> firstNode(array) - first).toArray();
        rows = arrays.stream().map(HankelFilter::row).toArray(double[][]::new);
    }

    /** One datum's apparent resistivity, from T at the {@link #wavenumbers}. */
    double apply(int datum, double[] transform) {
        double[] row = rows[datum];
        int start = starts[datum];
        double sum = 0;
        for (int j = 0; j < row.length; j++) {
            sum += row[j] * transform[start + j];
        }
        return sum;
    }

    /** The adjoint of {@link #apply}, added to {@code byTransform}. */
    void pullBack(int datum, double weight, double[] byTransform) {
        double[] row = rows[datum];
        int start = starts[datum];
        for (int j = 0; j < row.length; j++) {
            byTransform[start + j] += weight * row[j];
        }
    }

    private static int firstNode(ElectrodeArray array) {
        double lowest = array.isPolePole() ? LOWEST_POLE_POLE : LOWEST;
        return (int) Math.floor((lowest - Math.log(array.distances().getMax())) / STEP);
    }

    private static int lastNode(ElectrodeArray array) {
        return (int) Math.ceil((HIGHEST - Math.log(array.distances().getMin())) / STEP);
    }

    private static double[] row(ElectrodeArray array) {
        int first = firstNode(array);
        double[] row = new double[lastNode(array) - first + 1];
        List<Leg> legs = array.legs();
        double scale = 2 / (PERIOD * array.overHalfSpace());
        for (int k = 0; k < RESPONSE.length; k++) {
            Complex voltage = Complex.ZERO;
            for (Leg leg : legs) {
                voltage = voltage.add(powerLaw(leg, k * FREQUENCY_STEP));
            }
            Complex term = voltage.multiply(RESPONSE[k]).multiply(k == 0 ? scale / 2 : scale);
            for (int j = 0; j < row.length; j++) {
                int phase = k * (first + j);
                row[j] += term.getReal() * COSINE[Math.floorMod(phase, PERIOD)]
                        + term.getImaginary() * COSINE[Math.floorMod(phase - PERIOD / 4, PERIOD)];
            }
        }
        // T is level below the row, so the weights cut off there belong to its first node.
        row[0] += 1 - Arrays.stream(row).sum();
        return row;
    }

    /** The leg's voltage for the potential r^(−1−iω), exact however short the dipole. */
    private static Complex powerLaw(Leg leg, double omega) {
        Complex atNear = unit(-omega * Math.log(leg.near())).multiply(leg.sign() / leg.near());
        if (leg.far() == ElectrodeArray.REMOTE) {
            return atNear;
        }
        double gap = (leg.far() - leg.near()) / leg.far();
        double angle = omega * Math.log1p((leg.far() - leg.near()) / leg.near());
        double halfSine = Math.sin(angle / 2);
        return atNear.multiply(new Complex(gap + (1 - gap) * 2 * halfSine * halfSine, (1 - gap) * Math.sin(angle)));
    }

    private static Complex taperedResponse(double omega) {
        return unit(omega * Math.log(2) + 2 * gammaPhase(omega / 2))
                .multiply(Erf.erfc((omega - NYQUIST) / TAPER_WIDTH) / 2);
    }

    /** arg Γ(½ + iy), by Stirling's series after the recurrence has moved the argument far enough out. */
    private static double gammaPhase(double y) {
        double x = 0.5;
        double phase = 0;
        for (; x < 24; x++) {
            phase -= Math.atan2(y, x);
        }
        double angle = Math.atan2(y, x);
        double modulus = Math.hypot(x, y);
        phase += (x - 0.5) * angle + y * (Math.log(modulus) - 1);
        double[] series = {1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680};
        for (int k = 0; k < series.length; k++) {
            phase -= series[k] * Math.sin((2 * k + 1) * angle) / Math.pow(modulus, 2 * k + 1);
        }
        return phase;
    }

    private static Complex unit(double angle) {
        return new Complex(Math.cos(angle), Math.sin(angle));
    }
}

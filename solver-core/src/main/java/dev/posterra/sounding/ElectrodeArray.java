package dev.posterra.sounding;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The positions along a line of the current electrodes A and B and the potential electrodes M and N. One of each
 * pair may be {@link #REMOTE}.
 */
public record ElectrodeArray(double a, double b, double m, double n) {
    public static final double REMOTE = Double.POSITIVE_INFINITY;

    /** The most by which two distances in an array may differ: one period of the Hankel filter must hold them. */
    private static final double WIDEST_RATIO = 1e9;

    /** What a short dipole sees of one electrode: F(near) − F(far) for a potential F. {@code far} may be remote. */
    record Leg(double sign, double near, double far) {
        /** 1/near − 1/far with its sign, free of cancellation. */
        double overHalfSpace() {
            return far == REMOTE ? sign / near : sign * (far - near) / far / near;
        }
    }

    public ElectrodeArray {
        if (DoubleStream.of(a, b, m, n).anyMatch(x -> !Double.isFinite(x) && x != REMOTE)) {
            throw new IllegalArgumentException("An electrode's position must be finite or remote");
        }
        if (a == b || m == n) {
            throw new IllegalArgumentException("A must differ from B, and M from N; only one of a pair may be remote");
        }
        List<Leg> legs = legs(a, b, m, n);
        DoubleSummaryStatistics distances = distances(legs);
        if (!(distances.getMax() < WIDEST_RATIO * distances.getMin())) {
            throw new IllegalArgumentException("A potential electrode must not stand on a current electrode");
        }
        double voltage = legs.stream().mapToDouble(Leg::overHalfSpace).sum();
        if (!(Math.abs(voltage) * WIDEST_RATIO > Math.abs(legs.get(0).overHalfSpace()))) {
            throw new IllegalArgumentException("M and N lie on one equipotential, so there is no apparent resistivity");
        }
    }

    /** A Schlumberger array, from half of AB and half of MN. With {@code ab2 = 3 mn2} it is a Wenner array. */
    public static ElectrodeArray symmetric(double ab2, double mn2) {
        if (!(mn2 > 0 && mn2 < ab2 && Double.isFinite(ab2))) {
            throw new IllegalArgumentException("MN/2 must be positive and smaller than a finite AB/2");
        }
        return new ElectrodeArray(-ab2, ab2, -mn2, mn2);
    }

    public static ElectrodeArray collinear(double a, double b, double m, double n) {
        // Adding zero turns −0 into 0, so that equal positions compare equal.
        return new ElectrodeArray(a + 0.0, b + 0.0, m + 0.0, n + 0.0);
    }

    /** From the middle of MN to the nearer current electrode, which is AB/2 in a symmetric array. */
    public double spacing() {
        double middle = m == REMOTE || n == REMOTE ? Math.min(m, n) : (m + n) / 2;
        return Math.min(Math.abs(a - middle), Math.abs(b - middle));
    }

    public double mn2() {
        return Math.abs(n - m) / 2;
    }

    /** The terms of the voltage F(AM) − F(AN) − F(BM) + F(BN). */
    List<Leg> legs() {
        return legs(a, b, m, n);
    }

    /** The voltage if F is 1/r: 2π over the geometric factor. */
    double overHalfSpace() {
        return legs().stream().mapToDouble(Leg::overHalfSpace).sum();
    }

    /** Of the finite distances between a current and a potential electrode. */
    DoubleSummaryStatistics distances() {
        return distances(legs());
    }

    boolean isPolePole() {
        return Math.max(a, b) == REMOTE && Math.max(m, n) == REMOTE;
    }

    private static DoubleSummaryStatistics distances(List<Leg> legs) {
        return legs.stream()
                .flatMapToDouble(leg -> DoubleStream.of(leg.near(), leg.far()))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    private static List<Leg> legs(double a, double b, double m, double n) {
        // By reciprocity either pair can be the dipole. The shorter is the one whose terms nearly cancel.
        if (Math.abs(a - b) < Math.abs(m - n)) {
            return legs(m, n, a, b);
        }
        if (a == REMOTE) {
            return List.of(leg(-1, b, m, n));
        }
        return b == REMOTE ? List.of(leg(1, a, m, n)) : List.of(leg(1, a, m, n), leg(-1, b, m, n));
    }

    private static Leg leg(double sign, double source, double m, double n) {
        double toM = Math.abs(m - source);
        double toN = Math.abs(n - source);
        return toM <= toN ? new Leg(sign, toM, toN) : new Leg(-sign, toN, toM);
    }
}

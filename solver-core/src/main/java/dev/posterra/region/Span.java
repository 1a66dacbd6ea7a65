package dev.posterra.region;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import java.util.BitSet;

/** The coordinates from {@code lower} to {@code upper}, both included. If those are equal, it is the nearest node. */
public record Span(double lower, double upper) {
    /** In cells. A node that lies on a boundary must not fall out by rounding. */
    static final double TOLERANCE = 1e-4;

    public Span {
        if (!(lower <= upper)) {
            throw new IllegalArgumentException("A span must ascend");
        }
    }

    public static Span at(double coordinate) {
        return new Span(coordinate, coordinate);
    }

    public boolean isPoint() {
        return lower == upper;
    }

    public double length() {
        return upper - lower;
    }

    /** The indices of the nodes that it holds. */
    @Internal
    public BitSet on(Axis axis) {
        BitSet held = new BitSet();
        if (!isPoint()) {
            mark(axis, lower, upper, held);
        } else if (Lattice.nearest(axis, lower) >= 0) {
            held.set(Lattice.nearest(axis, lower));
        }
        return held;
    }

    static void mark(Axis axis, double lower, double upper, BitSet held) {
        for (double turn : Lattice.turns(axis)) {
            double first = Math.max(0, Math.ceil((lower + turn - axis.start()) / axis.step() - TOLERANCE));
            double last =
                    Math.min(axis.count() - 1, Math.floor((upper + turn - axis.start()) / axis.step() + TOLERANCE));
            if (first <= last) {
                held.set((int) first, (int) last + 1);
            }
        }
    }
}

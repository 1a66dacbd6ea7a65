package dev.posterra.proposals;

import java.util.stream.IntStream;

/** Layers that thicken by a constant factor, as resolution falls off, between the depths that the data sense. */
record Ladder(int layers, double top, double bottom) {
    private static final int LEAST_LAYERS = 3;
    private static final int MOST_LAYERS = 7;
    private static final double LAYERS_PER_DECADE = 2;
    private static final double THINNER = 2;

    /** With no more unknowns than data, unless even two layers have. */
    static Ladder between(double top, double bottom, int data, int needed) {
        int byRange = (int) Math.round(1 + LAYERS_PER_DECADE * Math.log10(bottom / top));
        int wanted = Math.min(MOST_LAYERS, Math.max(LEAST_LAYERS, Math.max(byRange, needed)));
        return new Ladder(Math.max(2, Math.min(wanted, (data + 1) / 2)), top, Math.max(bottom, 2 * top));
    }

    /** The base of layer k is expected between the rungs k and k + 1. */
    double rung(int k) {
        return top * Math.pow(bottom / top, (double) k / (layers - 1));
    }

    /** A layer may be {@code thicker} times the rung below it. More lets layers trade places, which chains find hard. */
    void setThicknesses(Draft draft, double thicker, String reason) {
        draft.set(
                "/prior/thickness",
                Draft.bounds(
                        "log-uniform",
                        IntStream.range(0, layers - 1)
                                .mapToDouble(k -> Rounding.down(rung(k) / THINNER))
                                .toArray(),
                        IntStream.range(0, layers - 1)
                                .mapToDouble(k -> Rounding.up(Math.min(bottom, thicker * rung(k + 1))))
                                .toArray()),
                reason);
    }
}

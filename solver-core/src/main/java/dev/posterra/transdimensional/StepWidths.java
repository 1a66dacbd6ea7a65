package dev.posterra.transdimensional;

import java.util.Arrays;

/**
 * Widths w = fᵁ with U uniform on (0, 1), in units of the prior's spread. A cell that the data pin down and one that
 * they do not see need very different steps, so every scale from a floor f up to the prior's is tried. The floor of each
 * kind of move adapts.
 */
final class StepWidths {
    private static final double TARGET_ACCEPTANCE = 0.35;
    private static final double GAIN = 0.02;
    private static final double LOWEST = Math.log(1e-6);
    private static final double FIRST = Math.log(0.003);
    /** Cells that the data do not see accept any step, and must not take the small steps from the others. */
    private static final double HIGHEST = Math.log(0.005);

    final double[] logFloors = new double[Move.KINDS];

    StepWidths() {
        Arrays.fill(logFloors, FIRST);
    }

    /** The prior's width at a fineness of 0, and the floor at 1. */
    double width(Move move, double fineness) {
        return Math.exp(fineness * logFloors[move.slot]);
    }

    void adapt(Move move, boolean accepted) {
        double moved = logFloors[move.slot] + GAIN * ((accepted ? 1 : 0) - TARGET_ACCEPTANCE);
        logFloors[move.slot] = Math.max(LOWEST, Math.min(HIGHEST, moved));
    }
}

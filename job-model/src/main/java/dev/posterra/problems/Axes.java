package dev.posterra.problems;

import dev.posterra.documents.Node;
import dev.posterra.documents.Text;
import dev.posterra.grid.Axis;
import java.util.Optional;

/** Reads the axes of a grid, of time or of an array of points. */
final class Axes {
    /** Beyond this no runner has the memory, and indices would overflow. */
    private static final int MOST_NODES = 50_000_000;

    private Axes() {}

    static boolean fitsInMemory(Node grid, double nodes) {
        if (nodes > MOST_NODES) {
            grid.error("A grid of " + Text.number(nodes) + " nodes is too large for memory; the most is " + MOST_NODES
                    + ". Use fewer nodes, with a larger step.");
        }
        return nodes <= MOST_NODES;
    }

    static Optional<Axis> read(Node grid, String name, String unit) {
        Node axis = grid.at(name);
        axis.expectObject("start, step and count");
        double start = axis.at("start").number(value -> Math.abs(value) <= 1e12, "a number within ±1e12");
        double step = axis.at("step")
                .number(value -> value >= 1e-9 && value <= 1e9, "a number from 1e-9 to 1e9 (axes ascend)");
        int count = (int) axis.at("count").integer(2, Integer.MAX_VALUE);
        boolean usable = axis.isValid();
        axis.rejectUnknown();
        return usable ? Optional.of(new Axis(name, unit, start, step, count)) : Optional.empty();
    }

    static String range(Axis axis) {
        return Text.number(axis.start()) + " to " + Text.number(axis.end());
    }
}

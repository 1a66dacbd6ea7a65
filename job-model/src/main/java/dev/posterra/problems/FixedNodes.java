package dev.posterra.problems;

import java.util.OptionalDouble;
import java.util.function.IntPredicate;

/**
 * The nodes of a field that the problem itself takes out of the inversion.
 *
 * @param value what they hold whatever a prior or a model says, as water does. Without one the physics never reads them,
 *     as in the air.
 */
public record FixedNodes(IntPredicate nodes, OptionalDouble value) {
    public static final FixedNodes NONE = unread(node -> false);

    static FixedNodes at(double value, IntPredicate nodes) {
        return new FixedNodes(nodes, OptionalDouble.of(value));
    }

    static FixedNodes unread(IntPredicate nodes) {
        return new FixedNodes(nodes, OptionalDouble.empty());
    }

    public boolean contains(int node) {
        return nodes.test(node);
    }

    /** A node's value, given the one that was proposed for it. */
    public double valueAt(int node, double proposed) {
        return contains(node) ? value.orElse(proposed) : proposed;
    }
}

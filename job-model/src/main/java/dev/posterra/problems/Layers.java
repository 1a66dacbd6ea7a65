package dev.posterra.problems;

import dev.posterra.dispersion.Layering;
import dev.posterra.documents.Node;
import java.util.Optional;

/** What the problems of a layered earth share. */
final class Layers {
    static final int MOST = 1000;

    private Layers() {}

    /** Nothing, if the count is bad. */
    static Optional<Integer> readCount(Node problem) {
        Node layers = problem.at("layers");
        return Optional.of((int) layers.integer(1, MOST)).filter(any -> layers.isValid());
    }

    /** A half-space has no thickness, but a script that loops over numbers of layers still names one. */
    static void allowIdleThickness(Node fieldMap) {
        fieldMap.at(Layering.THICKNESS);
    }
}

package dev.posterra.inference;

import static java.util.Objects.requireNonNull;

import dev.posterra.Internal;
import java.util.Map;

/** A copy of everything that a run needs to go on after a number of iterations. */
public record Checkpoint(long iteration, Map<String, double[]> arrays) {
    /**
     * Fills every array of {@code to} from the one of its name.
     *
     * @throws IllegalArgumentException if one is missing or of another length; nothing is changed then
     */
    @Internal
    public static void copy(Map<String, double[]> from, Map<String, double[]> to) {
        to.forEach((name, array) -> {
            double[] saved = from.get(name);
            if (saved == null || saved.length != array.length) {
                throw new IllegalArgumentException("The checkpoint has no " + name + " of length " + array.length);
            }
        });
        to.forEach((name, array) -> System.arraycopy(requireNonNull(from.get(name)), 0, array, 0, array.length));
    }
}

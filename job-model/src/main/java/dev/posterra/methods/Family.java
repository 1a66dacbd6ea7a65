package dev.posterra.methods;

import dev.posterra.automatic.Planner;
import dev.posterra.density.Noise;
import dev.posterra.documents.Node;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.physics.Field;
import dev.posterra.prior.Prior;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which correlations a Gaussian has.
 *
 * @param kernel PSVI's widths
 */
record Family(String name, int[] kernel, Scope scope) {
    static final String MEAN_FIELD = "advi-meanfield";
    static final String FULL_RANK = "advi-fullrank";
    static final String PSVI = "psvi";
    static final List<String> NAMES = List.of(MEAN_FIELD, FULL_RANK, PSVI);
    static final String KERNEL = "kernel";

    static String suited(Node hyper, Scope scope) {
        return scope.parameters() > Planner.MOST_FOR_FULL_RANK || hyper.json().has(KERNEL) ? PSVI : FULL_RANK;
    }

    static Family read(String name, Node hyper, Scope scope) {
        return new Family(
                name,
                name.equals(PSVI) ? readKernel(hyper.at(KERNEL).orDefault(Planner.USUAL_KERNEL), scope) : new int[] {1},
                scope);
    }

    private static int[] readKernel(Node kernel, Scope scope) {
        List<Node> widths = kernel.json().isArray()
                ? IntStream.range(0, kernel.json().size()).mapToObj(kernel::at).toList()
                : List.of(kernel);
        boolean fits = widths.size() == 1
                || (!widths.isEmpty()
                        && scope.fields().stream()
                                .allMatch(field -> field.equals(Noise.SCALE)
                                        || field.grid().axes().size() == widths.size()));
        if (!kernel.expect(fits, "an odd number, or a list with one for each axis")) {
            return new int[] {1};
        }
        return widths.stream()
                .mapToInt(width -> {
                    int value = (int) width.integer(1, 100_001);
                    return width.expect(value % 2 == 1, "odd, so that the box is centred on a node") ? value : 1;
                })
                .toArray();
    }

    /** At least as many as the factor of the covariance has. */
    double entries() {
        double full = scope.parameters() * (scope.parameters() + 1.0) / 2;
        double boxes = 0;
        for (Field field : scope.fields()) {
            double box = 1;
            for (int axis = 0; axis < field.grid().axes().size(); axis++) {
                box *= Math.min(
                        kernel[kernel.length == 1 ? 0 : axis],
                        2.0 * field.grid().axis(axis).count() - 1);
            }
            boxes += field.size() * (box + 1) / 2;
        }
        return name.equals(FULL_RANK) ? full : Math.min(full, boxes);
    }

    /** For each gradient. */
    double seconds() {
        return 3e-9 * entries() + 1e-7 * (double) scope.parameters();
    }

    String cure() {
        return switch (name) {
            case FULL_RANK -> "Use the method psvi, or fewer nodes.";
            case PSVI -> "Use a smaller kernel, fewer samples per iteration or fewer nodes.";
            default -> "Use fewer samples per iteration or fewer nodes.";
        };
    }

    FactorPattern pattern(Prior prior) {
        return switch (name) {
            case FULL_RANK -> FactorPattern.full(prior.dimension());
            case PSVI -> FactorPattern.kernel(prior, kernel);
            default -> FactorPattern.diagonal(prior.dimension());
        };
    }
}

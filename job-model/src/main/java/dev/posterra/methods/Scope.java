package dev.posterra.methods;

import dev.posterra.dispersion.Layering;
import dev.posterra.physics.Field;
import dev.posterra.problems.ProblemSpec;
import dev.posterra.problems.Survey;
import java.util.List;
import java.util.Optional;

/**
 * What is known of a job when its method is read. A problem that could not be read has no fields.
 *
 * @param parameters the values that are not fixed
 * @param thickness what the prior allows, if the problem has layers
 * @param cost that of one gradient
 * @param threads the cores that the job gets
 * @param whyNoChains a sentence, if {@code auto} must end with its Gaussian fit
 */
public record Scope(
        List<Field> fields,
        long parameters,
        Optional<ProblemSpec.Range> thickness,
        Survey.Cost cost,
        int threads,
        Optional<String> whyNoChains) {
    /** The parameters, as the solver counts them. */
    int dimension() {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, parameters));
    }

    double modelSize() {
        return Field.totalSize(fields);
    }

    boolean isLayered() {
        return fields.stream().anyMatch(field -> field.name().equals(Layering.THICKNESS));
    }
}

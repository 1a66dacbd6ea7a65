package dev.posterra.problems;

import dev.posterra.density.Noise;
import dev.posterra.documents.Text;
import dev.posterra.traveltime.DiscretisationError;
import java.util.List;
import java.util.Optional;

/** A survey whose solver has a mesh, and so an error that {@code refinement} cures. */
public interface MeshedSurvey extends Survey {
    int refinement();

    /** Whether {@link #solverError} on so many models would be quick. */
    boolean canCheck(int models);

    /** On the given models. Nothing, if they cannot be {@linkplain #canCheck checked} or none can be solved. */
    Optional<DiscretisationError> solverError(Noise noise, List<double[]> models);

    /** A warning, if the solver's own error matters or is not known. */
    @Override
    default List<String> accuracyWarnings(Noise noise, List<double[]> models, String origin) {
        if (!canCheck(models.size())) {
            return List.of("The mesh is too large for the solver's own error to be measured quickly, so it was not."
                    + " To measure it, simulate one model at /problem/refinement " + refinement() + " and "
                    + 2 * refinement() + ": the times should differ by less than a fifth of the noise.");
        }
        return solverError(noise, models)
                .filter(error -> !error.isTolerable())
                .map(error -> "At refinement " + refinement() + " the solver's own error is about "
                        + Text.number(error.errorOverNoise(), 2) + " times the noise, on models drawn from the "
                        + origin + ", so the result partly fits that error. Set /problem/refinement to "
                        + error.curingRefinement() + " to cure it.")
                .stream()
                .toList();
    }
}

package dev.posterra.problems;

import dev.posterra.density.Noise;
import dev.posterra.traveltime.DiscretisationError;
import java.util.List;
import java.util.Optional;

/** A survey whose solver has a mesh, and so an error that {@code refinement} cures. */
public interface MeshedSurvey extends Survey {
    /** On the given models. Nothing, if measuring it would take too long. */
    Optional<DiscretisationError> solverError(Noise noise, List<double[]> models);
}

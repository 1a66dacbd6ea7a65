package dev.posterra.proposals;

import dev.posterra.documents.Text;
import dev.posterra.problems.MeshedSurvey;
import dev.posterra.problems.Survey;
import dev.posterra.spec.JobSpec;
import dev.posterra.traveltime.DiscretisationError;
import java.util.Optional;

/** How finely a drafted problem is solved, and for how long. Both follow expected costs, so a proposal repeats. */
final class Effort {
    private static final double CORE_SECONDS = 75;
    /** A Gaussian fit needs about this many, and may take longer to get them, up to a limit. */
    private static final double NEEDED_GRADIENTS = 4000;

    private static final double LONGEST_SECONDS = 600;
    private static final double LEAST_GRADIENTS = 200;
    private static final double MOST_GRADIENTS = 5e6;
    private static final double TRIAL_GRADIENTS = 1e5;
    private static final double DEAREST_GRADIENT = 0.05;
    private static final int MOST_REFINEMENT = 32;
    private static final int MEASUREMENTS = 3;
    private static final String REFINEMENT = "/problem/refinement";

    private Effort() {}

    static void apply(Draft draft) {
        JobSpec job = draft.check();
        if (job.survey() instanceof MeshedSurvey) {
            refine(draft, job);
        }
        // The estimate counts the method's own time too.
        setBudget(draft, TRIAL_GRADIENTS, "");
        double seconds = draft.check().estimate().seconds() / TRIAL_GRADIENTS;
        double affordable = Math.max(CORE_SECONDS / seconds, Math.min(NEEDED_GRADIENTS, LONGEST_SECONDS / seconds));
        double gradients = Rounding.down(Math.max(LEAST_GRADIENTS, Math.min(MOST_GRADIENTS, affordable)));
        setBudget(
                draft,
                gradients,
                "Enough for a first look: about " + Text.number(Math.max(1, Math.rint(gradients * seconds / 60)))
                        + " min on one core, or less if it converges. Raise it if the job warns that it has not.");
    }

    private static void setBudget(Draft draft, double gradients, String reason) {
        draft.set("/hyperparameters", Draft.object("budget", Draft.object("gradients", gradients)), reason);
    }

    private static double secondsOf(JobSpec job) {
        return job.survey().cost(Survey.Use.INVERSION).seconds();
    }

    private static void refine(Draft draft, JobSpec first) {
        JobSpec job = first;
        int refinement = job.document().at(REFINEMENT).asInt();
        // The cost grows no faster than the square.
        int affordable = (int) Math.max(
                refinement, Math.min(MOST_REFINEMENT, refinement * Math.sqrt(DEAREST_GRADIENT / secondsOf(job))));
        Optional<DiscretisationError> error = job.solverErrorBeforeRun();
        for (int round = 1;
                round < MEASUREMENTS
                        && refinement < affordable
                        && error.filter(found -> !found.isTolerable()).isPresent();
                round++) {
            refinement = Math.min(affordable, error.orElseThrow().curingRefinement());
            draft.set(REFINEMENT, refinement, "");
            job = draft.check();
            error = job.solverErrorBeforeRun();
        }
        draft.set(
                REFINEMENT,
                refinement,
                error.map(found -> "On models drawn from the prior, the solver's own error is then "
                                + Text.number(found.errorOverNoise(), 2) + " of the noise."
                                + (found.isTolerable() ? "" : " A finer mesh would take too long for a first job."))
                        .orElse("The mesh is too large for the solver's own error to be measured quickly."));
    }
}

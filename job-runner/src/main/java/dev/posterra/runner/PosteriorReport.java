package dev.posterra.runner;

import dev.posterra.documents.Documents;
import dev.posterra.documents.Text;
import dev.posterra.inference.Driver;
import dev.posterra.inference.Progress;
import dev.posterra.inference.StopReason;
import dev.posterra.physics.Field;
import dev.posterra.posterior.FitQuality;
import dev.posterra.posterior.ParametricPosterior;
import dev.posterra.posterior.Posterior;
import dev.posterra.spec.JobSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What is said of a posterior: its summary, and warnings in plain words. */
record PosteriorReport(
        JobSpec spec, ParametricPosterior posterior, Driver.Outcome outcome, FitQuality quality, boolean cancelled) {
    /** A fit that moved less than this has settled, though the job asked for no early stop. */
    private static final double SETTLED = 0.2;

    private static final double POOR_FIT = 3;
    private static final double MANY_UNDONE = 0.01;

    /** The diagnostics cost a small share of the fit. */
    static int sampleCount(Driver.Outcome outcome) {
        return (int) Math.max(16, Math.min(1000, outcome.progress().gradientEvaluations() / 20));
    }

    static String divergence(Driver.Outcome outcome) {
        return "The run diverged: by iteration " + outcome.progress().iteration() + ", "
                + outcome.progress().undoneSteps()
                + " steps had a log density or gradient that was not finite, the last "
                + Math.min(Driver.MOST_UNDONE_IN_A_ROW, outcome.progress().undoneSteps())
                + " in a row. Usually the prior allows models that cannot be solved, such as a velocity below zero or a mode that is not trapped:"
                + " narrow it, or lower /hyperparameters/learningRate. The last good checkpoint is kept.";
    }

    String stopReason() {
        if (cancelled) {
            return "cancelled";
        }
        return outcome.stopReason() == StopReason.CONVERGED ? "converged" : "iteration-limit";
    }

    private boolean converged() {
        double tolerance = spec.method().settings().tolerance();
        return outcome.change() < (tolerance > 0 ? tolerance : SETTLED);
    }

    /** A cancelled job keeps the warnings that it was accepted with, since measuring again takes time. */
    List<String> warnings(List<String> whenAccepted) {
        List<String> warnings = new ArrayList<>(cancelled ? whenAccepted : spec.warnings());
        Progress progress = outcome.progress();
        if (cancelled) {
            warnings.add("The job was cancelled at iteration " + progress.iteration()
                    + ". This posterior is the one reached so far.");
        } else {
            Posterior.Sampler sampler = posterior.sampler(spec.seed());
            warnings.addAll(spec.accuracyWarnings(
                    index -> {
                        double[] model = new double[spec.prior().modelSize()];
                        sampler.draw(index, model);
                        return model;
                    },
                    "posterior"));
        }
        if (!cancelled && !converged()) {
            warnings.add((Double.isNaN(outcome.change())
                            ? "The run was too short to tell whether the fit has settled."
                            : "The fit has not settled: it moved by " + Text.number(outcome.change(), 2)
                                    + " standard deviations over the latter half of the run.")
                    + " Raise /hyperparameters/iterations.");
        }
        if (!cancelled && quality.chiSquaredPerDatum() > POOR_FIT) {
            warnings.add(
                    "The data are fitted poorly: chi-squared is " + Text.number(quality.chiSquaredPerDatum(), 3)
                            + " a datum, where about 1 is expected. The noise may be larger than stated, the prior too narrow or the model too coarse.");
        }
        if (progress.undoneSteps() > MANY_UNDONE * (double) progress.iteration()) {
            warnings.add(progress.undoneSteps() + " of " + progress.iteration()
                    + " steps were undone, because a model could not be solved.");
        }
        if (quality.unsolvableSamples() > MANY_UNDONE * quality.samples()) {
            warnings.add(
                    quality.unsolvableSamples() + " of " + quality.samples()
                            + " samples of this posterior cannot be solved, and are"
                            + " left out of the diagnostics but not of the statistics. A prior that excludes such models avoids that.");
        }
        return warnings;
    }

    JsonNode summary(UUID id, UUID jobId, List<String> warnings) {
        ObjectNode summary = Documents.JSON
                .createObjectNode()
                .put("id", id.toString())
                .put("jobId", jobId.toString())
                .put("name", spec.name())
                .put("kind", "parametric")
                .put("method", spec.method().name())
                .put("partial", cancelled)
                .put("parameterCount", spec.prior().dimension());
        ObjectNode fields = summary.putObject("fields");
        for (Field field : posterior.fields()) {
            fields.putObject(field.name())
                    .put("unit", field.unit())
                    .putPOJO("shape", field.grid().shape())
                    .putPOJO("axes", field.grid().axes());
        }
        summary.putObject("diagnostics")
                .put("elbo", Documents.finiteOrNull(quality.elbo()))
                .put("elboStandardError", Documents.finiteOrNull(quality.elboStandardError()))
                .put("chiSquaredPerDatum", Documents.finiteOrNull(quality.chiSquaredPerDatum()))
                .put("samples", quality.samples())
                .put("unsolvableSamples", quality.unsolvableSamples())
                .put("iterations", outcome.progress().iteration())
                .put("gradientEvaluations", outcome.progress().gradientEvaluations())
                .put("undoneSteps", outcome.progress().undoneSteps())
                .put("change", Documents.finiteOrNull(outcome.change()))
                .put("converged", converged())
                .put("stopReason", stopReason());
        return summary.putPOJO("warnings", warnings);
    }
}

package dev.posterra.runner;

import dev.posterra.diagnostics.ChainQuality;
import dev.posterra.diagnostics.FitQuality;
import dev.posterra.diagnostics.PriorComparison;
import dev.posterra.documents.Documents;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.inference.Progress;
import dev.posterra.physics.Field;
import dev.posterra.spec.JobSpec;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The document that describes a posterior. A figure that does not apply, or is not finite, is null. */
final class PosteriorSummary {
    private PosteriorSummary() {}

    static JsonNode of(JobSpec spec, Assessment result, UUID id, UUID jobId, List<String> warnings) {
        ObjectNode summary = Documents.JSON
                .createObjectNode()
                .put("id", id.toString())
                .put("jobId", jobId.toString())
                .put("name", spec.name())
                .put("kind", result.isEnsemble() ? "ensemble" : "parametric")
                .put("method", spec.method().name())
                .put("partial", result.cancelled())
                .put("parameterCount", spec.prior().dimension())
                .put("hasDensity", result.fit().isPresent());
        result.choice().or(() -> spec.method().choice()).ifPresent(choice -> summary.putPOJO("choice", choice));
        if (result.posterior() instanceof Ensemble ensemble) {
            summary.put("sampleCount", ensemble.table().count())
                    .put("chains", ensemble.table().chains());
        }
        ObjectNode fields = summary.putObject("fields");
        for (Field field : result.posterior().fields()) {
            fields.putObject(field.name())
                    .put("unit", field.unit())
                    .putPOJO("shape", field.grid().shape())
                    .putPOJO("axes", field.grid().axes());
        }
        putDiagnostics(summary.putObject("diagnostics"), result);
        return summary.putPOJO("warnings", warnings);
    }

    private static void putDiagnostics(ObjectNode diagnostics, Assessment result) {
        Progress progress = result.outcome().progress();
        diagnostics
                .put("elbo", figure(result.fit(), FitQuality::elbo))
                .put("elboStandardError", figure(result.fit(), FitQuality::elboStandardError))
                .put("paretoK", figure(result.fit(), FitQuality::paretoK))
                .put("chiSquaredPerDatum", Documents.finiteOrNull(result.chiSquaredPerDatum()));
        result.fit()
                .ifPresent(fit ->
                        diagnostics.put("samples", fit.samples()).put("unsolvableSamples", fit.unsolvableSamples()));
        if (result.isEnsemble()) {
            diagnostics
                    .put("fitChiSquaredPerDatum", figure(result.fit(), FitQuality::chiSquaredPerDatum))
                    .put("rHat", figure(result.chains(), ChainQuality::rHat))
                    .put("bulkEss", figure(result.chains(), ChainQuality::bulkEss))
                    .put("tailEss", figure(result.chains(), ChainQuality::tailEss))
                    .put("stdError", figure(result.chains(), ChainQuality::stdError))
                    .put("medianEss", figure(result.chains(), ChainQuality::medianEss));
        }
        new TreeMap<>(result.figures()).forEach((name, value) -> {
            if (value == Math.rint(value) && Math.abs(value) < 1e15) {
                diagnostics.put(name, value.longValue());
            } else {
                diagnostics.put(name, Documents.finiteOrNull(value));
            }
        });
        ObjectNode byField = diagnostics.putObject("fields");
        for (PriorComparison field : result.fields()) {
            byField.putObject(field.field().name())
                    .put("spreadOverPrior", Documents.finiteOrNull(field.spreadOverPrior()))
                    .put("leastSpreadOverPrior", Documents.finiteOrNull(field.leastSpreadOverPrior()))
                    .put("boundMass", Documents.finiteOrNull(field.boundMass()))
                    .put("nodesAtBound", field.pressedNodes());
        }
        diagnostics
                .put("iterations", progress.iteration())
                .put("gradientEvaluations", progress.gradientEvaluations())
                .put("undoneSteps", progress.undoneSteps())
                .put(
                        "change",
                        result.chains().isPresent()
                                ? null
                                : Documents.finiteOrNull(result.outcome().change()))
                .put("converged", result.converged())
                .put("stopReason", result.stopReason());
    }

    private static <T> @Nullable Double figure(Optional<T> source, ToDoubleFunction<T> part) {
        return Documents.finiteOrNull(source.map(part::applyAsDouble).orElse(Double.NaN));
    }
}

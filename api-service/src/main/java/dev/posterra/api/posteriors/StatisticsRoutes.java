package dev.posterra.api.posteriors;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.JsonNumbers;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.documents.Documents;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Statistics;
import dev.posterra.query.Comparison;
import dev.posterra.query.Marginals;
import dev.posterra.questions.Interrogation;
import dev.posterra.questions.Sampling;
import dev.posterra.questions.Subject;
import dev.posterra.region.Lattice;
import dev.posterra.region.Selection;
import dev.posterra.region.Strata;
import dev.posterra.store.ProjectName;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Means, spreads and quantiles: of everything, of a part, and against those of another posterior. */
@RestController
@Heavy(Lane.QUERIES)
@RequestMapping("/v1/posteriors/{id}")
class StatisticsRoutes {
    private final LoadedPosteriors posteriors;

    StatisticsRoutes(LoadedPosteriors posteriors) {
        this.posteriors = posteriors;
    }

    @GetMapping("/statistics")
    JsonNode statistics(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        Query query = new Query(request);
        Map<String, Double> probabilities = query.probabilities("quantiles", Interrogation.MOST_QUANTILES);
        query.finish();
        List<Field> fields = posteriors.file(project, id).posterior().fields();
        Statistics statistics = posteriors.statistics(project, id, Answers.values(probabilities));
        ObjectNode answer = Documents.JSON.createObjectNode();
        for (Field field : fields) {
            Answers.put(
                    answer.withObjectProperty("fields").putObject(field.name()),
                    statistics.map(values -> field.slice(fields, values)),
                    probabilities);
        }
        return answer;
    }

    @GetMapping("/slices")
    JsonNode slice(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        Subject subject = posteriors.subject(project, id);
        Query query = new Query(request);
        Optional<Selection> region = Answers.region(query, subject, subject.field(query.node("field")));
        Map<String, Double> probabilities = query.probabilities("quantiles", Interrogation.MOST_QUANTILES);
        query.finish();
        Selection selection = region.orElseThrow();
        return Answers.put(
                Answers.about(selection),
                of(project, id, subject, selection, Answers.values(probabilities)),
                probabilities);
    }

    /** Those of a field's own nodes are the posterior's. Those at depths in a layered model come from samples. */
    private Statistics of(
            ProjectName project, String id, Subject subject, Selection selection, double... probabilities) {
        if (selection instanceof Selection.Nodes) {
            return posteriors.statistics(project, id, probabilities).at(selection.places());
        }
        return Marginals.of(selection, Sampling.usual(subject, selection.size()).set())
                .statistics(probabilities);
    }

    @GetMapping("/comparison")
    JsonNode compare(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        Subject subject = posteriors.subject(project, id);
        Query query = new Query(request);
        Optional<Selection> region = Answers.region(query, subject, subject.field(query.node("field")));
        String otherId = query.text("with").orElse("");
        if (otherId.isEmpty()) {
            query.error("with", "This is required: give the id of the other posterior.");
        }
        query.finish();

        Selection selection = region.orElseThrow();
        Statistics second = counterpart(project, otherId, selection, subject.lengthUnit());
        Statistics first = of(project, id, subject, selection);
        Comparison comparison = Comparison.of(first, second);
        ObjectNode answer = Answers.about(selection);
        answer.putArray("posteriors").add(describe(project, id, first)).add(describe(project, otherId, second));
        return answer.putPOJO("difference", JsonNumbers.orNulls(comparison.difference()))
                .putPOJO("normalisedDifference", JsonNumbers.orNulls(comparison.normalisedDifference()))
                .putPOJO("stdRatio", JsonNumbers.orNulls(comparison.stdRatio()))
                .put("rmsDifference", Documents.finiteOrNull(comparison.rmsDifference()))
                .put("rmsNormalisedDifference", Documents.finiteOrNull(comparison.rmsNormalisedDifference()))
                .put("medianStdRatio", Documents.finiteOrNull(comparison.medianStdRatio()));
    }

    /** Another posterior's statistics at the places of a selection. */
    private Statistics counterpart(ProjectName project, String id, Selection selection, String lengthUnit) {
        Subject other = posteriors.subject(project, id);
        Field wanted = selection.field();
        Field field = other.posterior().fields().stream()
                .filter(known -> known.name().equals(wanted.name())
                        && known.unit().equals(wanted.unit())
                        && other.lengthUnit().equals(lengthUnit))
                .findFirst()
                .orElseThrow(() -> incomparable("has no field " + wanted.name() + " in the same units"));
        Optional<Strata.Layers> layers = other.layers(field);
        if (selection instanceof Selection.Depths && layers.isPresent()) {
            return of(
                    project,
                    id,
                    other,
                    Selection.Depths.of(field, layers.get(), wanted.grid().axis(0)));
        }
        if (!Lattice.names(field.grid()).equals(Lattice.names(wanted.grid()))) {
            throw incomparable("has " + field.name() + " over " + String.join(", ", Lattice.names(field.grid()))
                    + ", and this one over " + String.join(", ", Lattice.names(wanted.grid())));
        }
        int[] nodes = Comparison.nearestNodes(selection, field.grid());
        if (Arrays.stream(nodes).allMatch(node -> node < 0)) {
            throw incomparable("has a grid that does not reach this region");
        }
        List<Field> fields = other.posterior().fields();
        return posteriors
                .statistics(project, id)
                .map(values -> field.slice(fields, values))
                .at(nodes);
    }

    private static Refusal incomparable(String fault) {
        return new Refusal(
                HttpStatus.CONFLICT, "The other posterior " + fault + ". Compare posteriors of the same ground.");
    }

    private ObjectNode describe(ProjectName project, String id, Statistics statistics) {
        return ((ObjectNode) posteriors.summary(project, id))
                .retain("id", "name", "method", "diagnostics")
                .putPOJO("mean", JsonNumbers.orNulls(statistics.mean()))
                .putPOJO("std", JsonNumbers.orNulls(statistics.std()));
    }
}

package dev.posterra.api.posteriors;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.JsonNumbers;
import dev.posterra.api.requests.Query;
import dev.posterra.documents.Node;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.query.Correlations;
import dev.posterra.questions.Sampling;
import dev.posterra.questions.Subject;
import dev.posterra.region.Geometry;
import dev.posterra.region.Selection;
import dev.posterra.store.ProjectName;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RestController
@Heavy(Lane.QUERIES)
class CorrelationRoutes {
    private static final int MOST_IN_MATRIX = 1000;

    private final LoadedPosteriors posteriors;

    CorrelationRoutes(LoadedPosteriors posteriors) {
        this.posteriors = posteriors;
    }

    /** Of the point {@code at} with each node of the region; without a point, of every pair of those nodes. */
    @GetMapping("/v1/posteriors/{id}/correlations")
    JsonNode correlations(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        Subject subject = posteriors.subject(project, id);
        Query query = new Query(request);
        Optional<Field> field = subject.field(query.node("field"));
        Node otherName = query.node("otherField");
        Optional<Selection> region =
                Answers.region(query, subject, otherName.isPresent() ? subject.field(otherName) : field);
        boolean ofPoint = query.text("at").isPresent() || otherName.isPresent();
        Optional<Selection> point = ofPoint ? Answers.point(query, "at", subject, field) : Optional.empty();
        int size = region.map(Selection::size).orElse(1);
        if (!ofPoint && size > MOST_IN_MATRIX) {
            query.error(
                    "region",
                    "A matrix is of at most " + MOST_IN_MATRIX + " nodes, not " + size
                            + ". Give a smaller region, or a point 'at' for its correlation with all of them.");
        }
        Sampling sampling = Sampling.read(query::node, subject, ofPoint ? 1 : Math.min(size, MOST_IN_MATRIX));
        query.finish();

        Selection many = region.orElseThrow();
        ObjectNode answer = sampling.describe(Answers.about(many));
        if (point.isPresent()) {
            Correlations.WithOne found = Correlations.withOne(point.get(), many, sampling.set());
            answer.putPOJO("correlation", JsonNumbers.orNulls(found.correlation()))
                    .put("monteCarloError", 1 / Math.sqrt(found.effectiveCount()))
                    .set("at", Answers.about(point.get()));
            return withDistances(answer, subject, point.get(), many, new double[][] {found.correlation()});
        }
        Correlations.Matrix found = Correlations.matrix(many, sampling.set());
        answer.putPOJO(
                        "matrix",
                        Stream.of(found.correlation()).map(JsonNumbers::orNulls).toList())
                .put("monteCarloError", 1 / Math.sqrt(found.effectiveCount()));
        return withDistances(answer, subject, many, many, found.correlation());
    }

    /** Only nodes of one grid in space have a distance. */
    private static ObjectNode withDistances(
            ObjectNode answer, Subject subject, Selection from, Selection to, double[][] correlation) {
        Grid grid = to.field().grid();
        return grid.equals(from.field().grid()) && Geometry.isSpatial(grid)
                ? answer.putPOJO(
                        "byDistance",
                        Correlations.byDistance(subject.geometry(to.field()), from.nodes(), to.nodes(), correlation))
                : answer;
    }
}

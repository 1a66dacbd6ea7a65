package dev.posterra.api.posteriors;

import dev.posterra.api.requests.Query;
import dev.posterra.documents.Documents;
import dev.posterra.documents.Node;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Statistics;
import dev.posterra.questions.Places;
import dev.posterra.questions.Subject;
import dev.posterra.region.Selection;
import java.util.Map;
import java.util.Optional;
import tools.jackson.databind.node.ObjectNode;

/** The parts that answers about a posterior share. */
final class Answers {
    private Answers() {}

    /** Says which values an answer is about: those of the box {@code axes}, or else its {@code nodes} alone. */
    static ObjectNode about(Selection selection) {
        ObjectNode answer = Documents.JSON
                .createObjectNode()
                .put("field", selection.field().name())
                .put("unit", selection.field().unit());
        return answer.setAll(place(selection));
    }

    static ObjectNode place(Selection selection) {
        Grid bounds = selection.bounds();
        ObjectNode place = Documents.JSON.createObjectNode().putPOJO("axes", bounds.axes());
        return bounds.size() == selection.size() ? place : place.putPOJO("nodes", selection.nodesInBounds(0));
    }

    static double[] values(Map<String, Double> probabilities) {
        return probabilities.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** The quantiles go by each probability as it was written. */
    static ObjectNode put(ObjectNode answer, Statistics statistics, Map<String, Double> probabilities) {
        answer.putPOJO("mean", statistics.mean()).putPOJO("std", statistics.std());
        ObjectNode quantiles = answer.putObject("quantiles");
        probabilities
                .keySet()
                .forEach(label -> quantiles.putPOJO(label, statistics.quantiles()[quantiles.size()]));
        return answer;
    }

    /** Reads the field and the {@code region} and {@code polygon} of a query. */
    static Optional<Selection> region(Query query, Subject subject, Optional<Field> field) {
        Node box = query.coordinates("region");
        Node polygon = query.coordinates("polygon");
        return field.flatMap(known -> new Places(subject, known).region(box, polygon));
    }

    /** Reads a point of a query. */
    static Optional<Selection> point(Query query, String name, Subject subject, Optional<Field> field) {
        Node at = query.coordinates(name);
        return field.flatMap(known -> new Places(subject, known).point(at));
    }
}

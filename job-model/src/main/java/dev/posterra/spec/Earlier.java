package dev.posterra.spec;

import dev.posterra.archive.PosteriorFile;
import dev.posterra.documents.Node;
import dev.posterra.physics.Field;
import dev.posterra.problems.Datasets;
import dev.posterra.reuse.Start;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * A stored posterior that a spec may build on.
 *
 * @param spec that of the job that made it, or a missing node
 */
public record Earlier(UUID id, PosteriorFile file, JsonNode spec) {
    /** Reads the member {@code posterior} of an object. */
    static Optional<Earlier> read(Node holder, Environment environment) {
        Node id = holder.at("posterior");
        if (!holder.expectObject("the id of a posterior")
                || !id.expect(id.json().isString(), "the id of a posterior")) {
            return Optional.empty();
        }
        Optional<Earlier> found = Datasets.parseId(id.json().asString()).flatMap(environment.posteriors());
        if (found.isEmpty()) {
            id.notFound("posterior", "Give the posteriorId of a job that has ended.");
        }
        return found;
    }

    /** Reads {@code start}. The posterior must have the problem's first field, though on any grid. */
    static Optional<Earlier> readStart(Node start, Environment environment, List<Field> fields) {
        if (!start.isPresent()) {
            return Optional.empty();
        }
        Optional<Earlier> earlier = read(start, environment);
        start.rejectUnknown();
        earlier.map(known -> known.file.posterior().fields())
                .filter(old -> !fields.isEmpty()
                        && Start.counterpart(old, fields.get(0)).isEmpty())
                .ifPresent(old -> start.at("posterior")
                        .error("This posterior has " + describe(old) + ", and the problem has " + describe(fields)
                                + ". Their grids may differ, but not their fields, units or axes."));
        return earlier;
    }

    static String describe(List<Field> fields) {
        return fields.stream()
                .map(field -> field.name() + (field.unit().isEmpty() ? "" : " in " + field.unit()) + " over "
                        + field.grid().axes().stream()
                                .map(axis -> axis.count() + " " + axis.name())
                                .collect(Collectors.joining(" × ")))
                .collect(Collectors.joining(", "));
    }
}

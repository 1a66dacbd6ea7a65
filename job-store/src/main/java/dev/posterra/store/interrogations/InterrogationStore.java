package dev.posterra.store.interrogations;

import dev.posterra.documents.Documents;
import dev.posterra.questions.Interrogation;
import dev.posterra.store.Page;
import dev.posterra.store.ProjectName;
import dev.posterra.store.posteriors.PosteriorStore;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Keeps interrogations for as long as their posterior. */
@Component
public class InterrogationStore {
    private final InterrogationRows rows;
    private final PosteriorStore posteriors;
    private final Clock clock;

    InterrogationStore(InterrogationRows rows, PosteriorStore posteriors, Clock clock) {
        this.posteriors = posteriors;
        this.rows = rows;
        this.clock = clock;
    }

    /** Gives it as {@link #find} will. Nothing, if the posterior has been deleted. */
    public Optional<JsonNode> add(ProjectName project, UUID posteriorId, Interrogation interrogation) {
        if (!posteriors.has(project, posteriorId)) {
            return Optional.empty();
        }
        UUID id = UUID.randomUUID();
        ObjectNode summary = Documents.JSON
                .createObjectNode()
                .put("id", id.toString())
                .put("posteriorId", posteriorId.toString())
                .put("createdAt", clock.instant().toString())
                .setAll(interrogation.summary());
        InterrogationRow row = new InterrogationRow(
                id,
                posteriorId,
                Documents.JSON.writeValueAsString(summary),
                Documents.JSON.writeValueAsString(interrogation.details()));
        try {
            rows.saveAndFlush(row);
        } catch (DataIntegrityViolationException posteriorIsGone) {
            return Optional.empty();
        }
        return Optional.of(summary.setAll(interrogation.details()));
    }

    /** The summary with the details. */
    public Optional<JsonNode> find(ProjectName project, UUID posteriorId, UUID id) {
        return rows.findByIdAndPosteriorId(id, posteriorId)
                .filter(row -> posteriors.has(project, posteriorId))
                .map(row -> parse(row.summary).setAll(parse(row.details)));
    }

    /** The summaries, newest first. */
    public Page<JsonNode> list(ProjectName project, UUID posteriorId, long before, int limit) {
        if (!posteriors.has(project, posteriorId)) {
            return new Page<>(List.of(), null);
        }
        return Page.of(
                rows.findByPosteriorIdAndSequenceLessThanOrderBySequenceDesc(posteriorId, before, Limit.of(limit + 1)),
                limit,
                InterrogationRows.Listed::sequence,
                row -> parse(row.summary()));
    }

    /** Returns whether it was there. */
    public boolean delete(ProjectName project, UUID posteriorId, UUID id) {
        return posteriors.has(project, posteriorId) && rows.remove(id, posteriorId) > 0;
    }

    private static ObjectNode parse(String json) {
        return (ObjectNode) Documents.JSON.readTree(json);
    }
}

package dev.posterra.store.posteriors;

import dev.posterra.documents.Documents;
import dev.posterra.store.Page;
import dev.posterra.store.ProjectName;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Limit;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@Component
public class PosteriorStore {
    private static final List<String> LISTED =
            List.of("id", "jobId", "name", "kind", "method", "partial", "parameterCount", "hasDensity");

    private final PosteriorRows rows;
    private final Clock clock;

    PosteriorStore(PosteriorRows rows, Clock clock) {
        this.rows = rows;
        this.clock = clock;
    }

    /** Records a posterior whose file is in the object store already. It goes when its job does, if it has one. */
    public void add(ProjectName project, UUID id, @Nullable UUID jobId, JsonNode summary, String objectKey) {
        rows.save(new PosteriorRow(project, id, jobId, summary.toString(), objectKey, clock.instant()));
    }

    public boolean has(ProjectName project, UUID id) {
        return rows.existsByProjectAndId(project.value(), id);
    }

    public Optional<JsonNode> summary(ProjectName project, UUID id) {
        return rows.findByProjectAndId(project.value(), id).map(row -> Documents.JSON.readTree(row.summary));
    }

    public Optional<String> objectKey(ProjectName project, UUID id) {
        return rows.findByProjectAndId(project.value(), id).map(row -> row.objectKey);
    }

    /** The heads of their summaries, newest first. */
    public Page<JsonNode> list(ProjectName project, long before, int limit) {
        return Page.of(
                rows.findByProjectAndSequenceLessThanOrderBySequenceDesc(project.value(), before, Limit.of(limit + 1)),
                limit,
                row -> row.sequence,
                row -> ((ObjectNode) Documents.JSON.readTree(row.summary))
                        .retain(LISTED)
                        .put("createdAt", row.createdAt.toString()));
    }
}

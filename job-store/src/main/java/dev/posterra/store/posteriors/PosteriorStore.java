package dev.posterra.store.posteriors;

import dev.posterra.documents.Documents;
import dev.posterra.store.Page;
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
    public void add(UUID id, @Nullable UUID jobId, JsonNode summary, String objectKey) {
        rows.save(new PosteriorRow(id, jobId, summary.toString(), objectKey, clock.instant()));
    }

    public Optional<JsonNode> summary(UUID id) {
        return rows.findById(id).map(row -> Documents.JSON.readTree(row.summary));
    }

    public Optional<String> objectKey(UUID id) {
        return rows.findById(id).map(row -> row.objectKey);
    }

    /** The heads of their summaries, newest first. */
    public Page<JsonNode> list(long before, int limit) {
        return Page.of(
                rows.findBySequenceLessThanOrderBySequenceDesc(before, Limit.of(limit + 1)),
                limit,
                row -> row.sequence,
                row -> ((ObjectNode) Documents.JSON.readTree(row.summary))
                        .retain(LISTED)
                        .put("createdAt", row.createdAt.toString()));
    }
}

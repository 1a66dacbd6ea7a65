package dev.posterra.store.posteriors;

import dev.posterra.documents.Documents;
import java.util.Optional;
import java.util.UUID;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

@Component
public class PosteriorStore {
    private final PosteriorRows rows;

    PosteriorStore(PosteriorRows rows) {
        this.rows = rows;
    }

    /** Records a posterior whose file is in the object store already. It goes when its job does. */
    public void add(UUID id, UUID jobId, JsonNode summary, String objectKey) {
        rows.save(new PosteriorRow(id, jobId, summary.toString(), objectKey));
    }

    public Optional<JsonNode> summary(UUID id) {
        return rows.findById(id).map(row -> Documents.JSON.readTree(row.summary));
    }

    public Optional<String> objectKey(UUID id) {
        return rows.findById(id).map(row -> row.objectKey);
    }
}

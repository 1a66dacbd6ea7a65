package dev.posterra.store.posteriors;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.UUID;

@Entity(name = "posterior")
class PosteriorRow {
    @Id
    UUID id;

    UUID jobId;
    /** JSON, since each method has diagnostics of its own. */
    String summary;

    String objectKey;

    protected PosteriorRow() {}

    PosteriorRow(UUID id, UUID jobId, String summary, String objectKey) {
        this.id = id;
        this.jobId = jobId;
        this.summary = summary;
        this.objectKey = objectKey;
    }
}

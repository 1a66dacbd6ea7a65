package dev.posterra.store.posteriors;

import dev.posterra.store.ProjectName;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity(name = "posterior")
class PosteriorRow {
    @Id
    UUID id;

    @Column(insertable = false, updatable = false)
    long sequence;

    String project;

    /** Null if it was imported. */
    @Nullable
    UUID jobId;

    /** JSON, since each method has diagnostics of its own. */
    String summary;

    String objectKey;
    Instant createdAt;

    protected PosteriorRow() {}

    PosteriorRow(
            ProjectName project, UUID id, @Nullable UUID jobId, String summary, String objectKey, Instant createdAt) {
        this.project = project.value();
        this.id = id;
        this.jobId = jobId;
        this.summary = summary;
        this.objectKey = objectKey;
        this.createdAt = createdAt;
    }
}

package dev.posterra.store.interrogations;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.UUID;

@Entity(name = "interrogation")
class InterrogationRow {
    @Id
    UUID id;

    @Column(insertable = false, updatable = false)
    long sequence;

    UUID posteriorId;

    /** JSON, as {@link #details} is, since each type of question has figures of its own. */
    String summary;

    String details;

    protected InterrogationRow() {}

    InterrogationRow(UUID id, UUID posteriorId, String summary, String details) {
        this.id = id;
        this.posteriorId = posteriorId;
        this.summary = summary;
        this.details = details;
    }
}

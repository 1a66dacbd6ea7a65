package dev.posterra.api.jobs;

import dev.posterra.api.requests.Refusal;
import dev.posterra.archive.Sha256;
import dev.posterra.documents.Documents;
import dev.posterra.documents.Text;
import dev.posterra.store.ProjectName;
import dev.posterra.store.jobs.Idempotency;
import dev.posterra.store.jobs.JobStatus;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.jobs.NewJob;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Puts jobs in the queue, once for each Idempotency-Key. */
@Component
class Submissions {
    private static final String KEY_HEADER = "Idempotency-Key";

    private final JobStore jobs;

    Submissions(JobStore jobs) {
        this.jobs = jobs;
    }

    /** A repeat is answered without checking the spec again. */
    ResponseEntity<JobStatus> submit(
            ProjectName project, HttpServletRequest request, JsonNode document, Supplier<NewJob> check) {
        Optional<Idempotency> idempotency = Optional.ofNullable(request.getHeader(KEY_HEADER))
                .map(key -> {
                    if (key.isBlank() || !Text.isLine(key, Text.LONGEST_NAME)) {
                        throw new Refusal(
                                HttpStatus.BAD_REQUEST,
                                KEY_HEADER + " must be 1 to " + Text.LONGEST_NAME + " characters on one line.");
                    }
                    return new Idempotency(key, Sha256.hex(Documents.canonical(document)));
                });
        JobStatus job = idempotency
                .flatMap(key -> jobs.findRepeated(project, key))
                .orElseGet(() -> jobs.submit(project, check.get(), idempotency));
        return ResponseEntity.accepted()
                .location(URI.create("/v1/jobs/" + job.id()))
                .body(job);
    }
}

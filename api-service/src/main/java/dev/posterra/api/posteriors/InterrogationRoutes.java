package dev.posterra.api.posteriors;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.Bodies;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.questions.Interrogation;
import dev.posterra.questions.Subject;
import dev.posterra.store.Page;
import dev.posterra.store.ProjectName;
import dev.posterra.store.interrogations.InterrogationStore;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/v1/posteriors/{id}/interrogations")
class InterrogationRoutes {
    private static final String WHAT = "interrogation";

    private final LoadedPosteriors posteriors;
    private final InterrogationStore interrogations;
    private final Bodies bodies;

    InterrogationRoutes(LoadedPosteriors posteriors, InterrogationStore interrogations, Bodies bodies) {
        this.posteriors = posteriors;
        this.interrogations = interrogations;
        this.bodies = bodies;
    }

    @PostMapping
    @Heavy(Lane.QUERIES)
    ResponseEntity<JsonNode> ask(ProjectName project, @PathVariable String id, HttpServletRequest request)
            throws IOException {
        new Query(request).finish();
        Subject subject = posteriors.subject(project, id);
        Interrogation answered = Interrogation.ask(bodies.document(request), subject);
        JsonNode stored = Refusal.orNotFound("posterior", id, key -> interrogations.add(project, key, answered));
        return ResponseEntity.created(URI.create("/v1/posteriors/"
                        + stored.path("posteriorId").asString() + "/interrogations/"
                        + stored.path("id").asString()))
                .body(stored);
    }

    @GetMapping
    Page<JsonNode> list(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        Query query = new Query(request);
        long before = query.cursor(Long.MAX_VALUE);
        int limit = query.limit(100);
        query.finish();
        return interrogations.list(project, posteriors.existing(project, id), before, limit);
    }

    @GetMapping("/{interrogationId}")
    @Heavy(Lane.QUERIES)
    JsonNode get(ProjectName project, @PathVariable String id, @PathVariable String interrogationId) {
        UUID posterior = posteriors.existing(project, id);
        return Refusal.orNotFound(WHAT, interrogationId, key -> interrogations.find(project, posterior, key));
    }

    @DeleteMapping("/{interrogationId}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(ProjectName project, @PathVariable String id, @PathVariable String interrogationId) {
        UUID posterior = posteriors.existing(project, id);
        Refusal.orNotFound(
                WHAT,
                interrogationId,
                key -> Optional.of(key).filter(any -> interrogations.delete(project, posterior, key)));
    }
}

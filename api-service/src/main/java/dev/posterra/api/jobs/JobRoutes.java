package dev.posterra.api.jobs;

import dev.posterra.api.requests.Bodies;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.spec.Environment;
import dev.posterra.spec.Estimate;
import dev.posterra.spec.JobSpec;
import dev.posterra.store.Page;
import dev.posterra.store.jobs.HistoryPoint;
import dev.posterra.store.jobs.JobState;
import dev.posterra.store.jobs.JobStatus;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.jobs.NewJob;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.mvc.method.annotation.SseEmitter;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/v1/jobs")
class JobRoutes {
    private final JobStore jobs;
    private final Submissions submissions;
    private final JobEvents events;
    private final Bodies bodies;
    private final Environment environment;

    record Validation(JsonNode spec, String method, int parameterCount, Estimate estimate, List<String> warnings) {}

    JobRoutes(JobStore jobs, Submissions submissions, JobEvents events, Bodies bodies, Environment environment) {
        this.jobs = jobs;
        this.submissions = submissions;
        this.events = events;
        this.bodies = bodies;
        this.environment = environment;
    }

    @PostMapping
    ResponseEntity<JobStatus> submit(HttpServletRequest request) throws IOException {
        JsonNode document = bodies.document(request);
        return submissions.submit(request, document, () -> NewJob.of(JobSpec.read(document, environment)));
    }

    @PostMapping("/validate")
    Validation validate(HttpServletRequest request) throws IOException {
        JobSpec spec = JobSpec.read(bodies.document(request), environment);
        return new Validation(
                spec.document(),
                spec.method().name(),
                spec.prior().dimension(),
                spec.estimate(),
                spec.warningsBeforeRun());
    }

    @GetMapping
    Page<JobStatus> list(HttpServletRequest request) {
        Query query = new Query(request);
        Optional<String> wanted = query.choice(
                "state", Stream.of(JobState.values()).map(JobState::label).toList());
        long before = query.cursor(Long.MAX_VALUE);
        int limit = query.limit(100);
        query.finish();
        return jobs.list(
                Stream.of(JobState.values())
                        .filter(state -> wanted.map(state.label()::equals).orElse(true))
                        .toList(),
                before,
                limit);
    }

    @GetMapping("/{id}")
    JobStatus get(@PathVariable String id) {
        return Refusal.orNotFound("job", id, jobs::find);
    }

    @GetMapping("/{id}/spec")
    JsonNode spec(@PathVariable String id) {
        return Refusal.orNotFound("job", id, jobs::spec);
    }

    @GetMapping("/{id}/history")
    Page<HistoryPoint> history(@PathVariable String id, HttpServletRequest request) {
        Query query = new Query(request);
        long after = query.cursor(0);
        int limit = query.limit(2000);
        query.finish();
        return jobs.history(get(id).id(), after, limit);
    }

    @GetMapping("/{id}/events")
    SseEmitter events(@PathVariable String id) {
        return events.follow(get(id).id());
    }

    @PostMapping("/{id}/cancel")
    JobStatus cancel(@PathVariable String id) {
        return Refusal.orNotFound("job", id, jobs::cancel);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id) {
        Refusal.orNotFound("job", id, key -> Optional.of(key).filter(jobs::delete));
    }
}

package dev.posterra.api.jobs;

import dev.posterra.api.access.Caller;
import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.Bodies;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.spec.Estimate;
import dev.posterra.spec.JobSpec;
import dev.posterra.store.Page;
import dev.posterra.store.ProjectName;
import dev.posterra.store.SpecEnvironments;
import dev.posterra.store.jobs.HistoryPoint;
import dev.posterra.store.jobs.JobState;
import dev.posterra.store.jobs.JobStatus;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.jobs.NewJob;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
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
    private final SpecEnvironments environments;

    record Validation(JsonNode spec, String method, int parameterCount, Estimate estimate, List<String> warnings) {}

    JobRoutes(JobStore jobs, Submissions submissions, JobEvents events, Bodies bodies, SpecEnvironments environments) {
        this.jobs = jobs;
        this.submissions = submissions;
        this.events = events;
        this.bodies = bodies;
        this.environments = environments;
    }

    @PostMapping
    @Heavy(Lane.SPECS)
    ResponseEntity<JobStatus> submit(ProjectName project, HttpServletRequest request) throws IOException {
        new Query(request).finish();
        JsonNode document = bodies.document(request);
        return submissions.submit(
                project, request, document, () -> NewJob.of(JobSpec.read(document, environments.of(project))));
    }

    @PostMapping("/validate")
    @Heavy(Lane.SPECS)
    Validation validate(ProjectName project, HttpServletRequest request) throws IOException {
        new Query(request).finish();
        JobSpec spec = JobSpec.read(bodies.document(request), environments.of(project));
        return new Validation(
                spec.document(),
                spec.method().name(),
                spec.prior().dimension(),
                spec.estimate(),
                spec.warningsBeforeRun());
    }

    @GetMapping
    Page<JobStatus> list(ProjectName project, HttpServletRequest request) {
        Query query = new Query(request);
        Optional<String> wanted = query.choice(
                "state", Stream.of(JobState.values()).map(JobState::label).toList());
        long before = query.cursor(Long.MAX_VALUE);
        int limit = query.limit(100);
        query.finish();
        return jobs.list(project, wanted.map(label -> JobState.valueOf(label.toUpperCase(Locale.ROOT))), before, limit);
    }

    @GetMapping("/{id}")
    JobStatus get(ProjectName project, @PathVariable String id) {
        return Refusal.orNotFound("job", project, id, jobs::find);
    }

    @GetMapping("/{id}/spec")
    @Heavy(Lane.SPECS)
    JsonNode spec(ProjectName project, @PathVariable String id) {
        return Refusal.orNotFound("job", project, id, jobs::spec);
    }

    @GetMapping("/{id}/history")
    Page<HistoryPoint> history(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        Query query = new Query(request);
        long after = query.cursor(0);
        int limit = query.limit(2000);
        query.finish();
        return jobs.history(project, get(project, id).id(), after, limit);
    }

    @GetMapping("/{id}/events")
    SseEmitter events(Caller caller, @PathVariable String id) {
        return events.follow(caller, get(caller.project(), id).id());
    }

    @PostMapping("/{id}/cancel")
    JobStatus cancel(ProjectName project, @PathVariable String id) {
        return Refusal.orNotFound("job", project, id, jobs::cancel);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(ProjectName project, @PathVariable String id) {
        Refusal.orNotFound("job", id, key -> Optional.of(key).filter(any -> jobs.delete(project, key)));
    }
}

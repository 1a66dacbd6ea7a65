package dev.posterra.api.jobs;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.JsonNumbers;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.documents.Documents;
import dev.posterra.physics.Field;
import dev.posterra.store.ProjectName;
import dev.posterra.store.jobs.JobSnapshot;
import dev.posterra.store.jobs.JobStore;
import dev.posterra.store.jobs.SnapshotStore;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RestController
@Heavy(Lane.QUERIES)
class SnapshotRoutes {
    private final JobStore jobs;
    private final SnapshotStore snapshots;

    SnapshotRoutes(JobStore jobs, SnapshotStore snapshots) {
        this.jobs = jobs;
        this.snapshots = snapshots;
    }

    @GetMapping("/v1/jobs/{id}/snapshot")
    ResponseEntity<JsonNode> snapshot(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        new Query(request).finish();
        return snapshots
                .find(
                        project,
                        Refusal.orNotFound("job", project, id, jobs::find).id())
                .map(snapshot -> ResponseEntity.ok(describe(snapshot)))
                .orElseGet(() -> ResponseEntity.noContent().build());
    }

    private static JsonNode describe(JobSnapshot snapshot) {
        ObjectNode answer = Documents.JSON.createObjectNode().put("iteration", snapshot.iteration());
        ObjectNode fields = answer.putObject("fields");
        for (Field field : snapshot.fields()) {
            fields.putObject(field.name())
                    .put("unit", field.unit())
                    .putPOJO("axes", field.grid().axes())
                    .putPOJO(
                            "mean",
                            JsonNumbers.singles(field.slice(
                                    snapshot.fields(), snapshot.statistics().mean())))
                    .putPOJO(
                            "std",
                            JsonNumbers.singles(field.slice(
                                    snapshot.fields(), snapshot.statistics().std())));
        }
        return answer;
    }
}

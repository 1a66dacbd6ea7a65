package dev.posterra.api.jobs;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.documents.Text;
import dev.posterra.spec.JobSpec;
import dev.posterra.store.Page;
import dev.posterra.store.ProjectName;
import dev.posterra.store.SpecEnvironments;
import dev.posterra.store.datasets.DatasetInfo;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.store.jobs.JobStatus;
import dev.posterra.store.jobs.NewJob;
import dev.posterra.tables.Content;
import dev.posterra.tables.Reading;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping("/v1/examples")
class ExampleRoutes {
    private final List<Example> examples;
    private final DatasetStore datasets;
    private final Submissions submissions;
    private final SpecEnvironments environments;

    record Listed(String id, String name, String description, String problemType) {}

    ExampleRoutes(DatasetStore datasets, Submissions submissions, SpecEnvironments environments) throws IOException {
        this.datasets = datasets;
        this.submissions = submissions;
        this.environments = environments;
        examples = Example.all().stream()
                .filter(example -> example.runsWith(environments.models()))
                .toList();
    }

    @GetMapping
    Page<Listed> list(HttpServletRequest request) {
        new Query(request).finish();
        return new Page<>(examples.stream().map(ExampleRoutes::describe).toList(), null);
    }

    private static Listed describe(Example example) {
        JsonNode spec = example.spec();
        return new Listed(
                example.id(),
                spec.path("name").asString(example.id()),
                example.description(),
                spec.at("/problem/type").asString());
    }

    /** The id only picks from the list, and is never part of a path. */
    @PostMapping("/{id}/jobs")
    @Heavy(Lane.SPECS)
    ResponseEntity<JobStatus> submit(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        new Query(request).finish();
        Example example = examples.stream()
                .filter(known -> known.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        HttpStatus.NOT_FOUND,
                        "There is no example " + Text.quote(id) + " here. /v1/examples lists them."));
        return submissions.submit(
                project,
                request,
                example.spec(),
                () -> NewJob.of(JobSpec.read(withDatasets(project, example), environments.of(project))));
    }

    private JsonNode withDatasets(ProjectName project, Example example) {
        JsonNode spec = example.spec();
        for (JsonNode holder : spec.findParents("file")) {
            DatasetInfo dataset = dataset(project, example, holder.path("file").asString());
            ((ObjectNode) holder).put("dataset", dataset.id().toString()).remove("file");
        }
        return spec;
    }

    /** Stored once for each project. Its name keeps it apart from an upload of the file, which may be read otherwise. */
    private DatasetInfo dataset(ProjectName project, Example example, String file) {
        String name = "example-" + example.id() + "-" + file;
        byte[] bytes = example.file(file);
        return datasets.findCopy(project, name, bytes).orElseGet(() -> {
            Content content = Content.of(bytes);
            return datasets.add(project, name, Reading.of(content, Map.of(), any -> Optional.empty()), content);
        });
    }
}

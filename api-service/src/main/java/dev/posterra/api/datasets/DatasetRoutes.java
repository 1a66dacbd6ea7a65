package dev.posterra.api.datasets;

import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.load.SharedMemory;
import dev.posterra.api.requests.Bodies;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.archive.TableBlocks;
import dev.posterra.problems.Datasets;
import dev.posterra.store.Page;
import dev.posterra.store.ProjectName;
import dev.posterra.store.datasets.DatasetInfo;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.tables.Content;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import dev.posterra.tables.UploadOption;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/v1/datasets")
class DatasetRoutes {
    private static final int SAMPLES_PER_PAGE = 1_000_000;

    private final DatasetStore datasets;
    private final Bodies bodies;
    private final SharedMemory memory;

    DatasetRoutes(DatasetStore datasets, Bodies bodies, SharedMemory memory) {
        this.datasets = datasets;
        this.bodies = bodies;
        this.memory = memory;
    }

    @PostMapping
    @Heavy(Lane.TRANSFERS)
    ResponseEntity<DatasetInfo> upload(ProjectName project, HttpServletRequest request) throws IOException {
        Query query = new Query(request);
        Optional<String> name = query.line("name");
        Map<UploadOption, String> options = new EnumMap<>(UploadOption.class);
        for (UploadOption option : UploadOption.values()) {
            query.text(option.key()).ifPresent(value -> {
                options.put(option, value);
                option.fault(value).ifPresent(fault -> query.error(option.key(), fault));
            });
        }
        query.finish();
        try (Content content = bodies.file(request, Reading.SEGY.equals(options.get(UploadOption.FORMAT)))) {
            // A reading may take a quarter of the heap, whatever the size of the file.
            DatasetInfo dataset = memory.usingForUpload(
                    memory.bytes() / 2, () -> store(project, name.orElse(null), content, options));
            return ResponseEntity.created(URI.create("/v1/datasets/" + dataset.id()))
                    .body(dataset);
        }
    }

    private DatasetInfo store(
            ProjectName project, @Nullable String name, Content content, Map<UploadOption, String> options) {
        Reading reading =
                Reading.of(content, options, id -> Datasets.parseId(id).flatMap(key -> datasets.table(project, key)));
        return datasets.add(project, name, reading, content);
    }

    @GetMapping
    Page<DatasetInfo> list(ProjectName project, HttpServletRequest request) {
        Query query = new Query(request);
        long before = query.cursor(Long.MAX_VALUE);
        int limit = query.limit(100);
        query.finish();
        return datasets.list(project, before, limit);
    }

    @GetMapping("/{id}")
    DatasetInfo get(ProjectName project, @PathVariable String id) {
        return Refusal.orNotFound("dataset", project, id, datasets::find);
    }

    @GetMapping("/{id}/rows")
    @Heavy(Lane.QUERIES)
    Page<Map<String, @Nullable Object>> rows(ProjectName project, @PathVariable String id, HttpServletRequest request) {
        Query query = new Query(request);
        long first = query.cursor(0);
        int limit = query.limit(1000);
        query.finish();
        DatasetInfo.Sampling sampling = get(project, id).sampling();
        int most = sampling == null ? limit : Math.max(1, Math.min(limit, SAMPLES_PER_PAGE / sampling.count()));
        TableBlocks blocks = Refusal.orNotFound("dataset", project, id, datasets::blocks);
        int from = (int) Math.min(first, blocks.rowCount());
        int end = (int) Math.min(from + most + 1L, blocks.rowCount());
        Table table = blocks.rows(from, end);
        return Page.of(
                IntStream.range(from, end).boxed().toList(), most, row -> row + 1L, row -> table.row(row - from));
    }

    @GetMapping("/{id}/content")
    @Heavy(Lane.TRANSFERS)
    void content(ProjectName project, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        DatasetInfo dataset = get(project, id);
        new Download(dataset, (offset, length) -> datasets.content(dataset, offset, length)).send(request, response);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(ProjectName project, @PathVariable String id) {
        Refusal.orNotFound("dataset", id, key -> Optional.of(key).filter(any -> datasets.delete(project, key)));
    }
}

package dev.posterra.api.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.posterra.api.requests.Bodies;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.store.Page;
import dev.posterra.store.datasets.DatasetInfo;
import dev.posterra.store.datasets.DatasetStore;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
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
    private final DatasetStore datasets;
    private final Bodies bodies;

    DatasetRoutes(DatasetStore datasets, Bodies bodies) {
        this.datasets = datasets;
        this.bodies = bodies;
    }

    @PostMapping
    ResponseEntity<DatasetInfo> upload(HttpServletRequest request) throws IOException {
        Query query = new Query(request);
        Optional<String> name = query.line("name");
        String format = query.choice("format", Reading.FORMATS).orElse(Reading.CSV);
        query.finish();
        byte[] content = bodies.bytes(request);
        DatasetInfo dataset = datasets.add(name.orElse(null), Reading.of(format, content), content);
        return ResponseEntity.created(URI.create("/v1/datasets/" + dataset.id()))
                .body(dataset);
    }

    @GetMapping
    Page<DatasetInfo> list(HttpServletRequest request) {
        Query query = new Query(request);
        long before = query.cursor(Long.MAX_VALUE);
        int limit = query.limit(100);
        query.finish();
        return datasets.list(before, limit);
    }

    @GetMapping("/{id}")
    DatasetInfo get(@PathVariable String id) {
        return Refusal.orNotFound("dataset", id, datasets::find);
    }

    @GetMapping("/{id}/rows")
    Page<Map<String, @Nullable Object>> rows(@PathVariable String id, HttpServletRequest request) {
        Query query = new Query(request);
        long first = query.cursor(0);
        int limit = query.limit(1000);
        query.finish();
        Table table = Refusal.orNotFound("dataset", id, datasets::table);
        List<Integer> rows = IntStream.range((int) Math.min(first, table.rowCount()), table.rowCount())
                .limit(limit + 1L)
                .boxed()
                .toList();
        return Page.of(rows, limit, row -> row + 1L, table::row);
    }

    /** As an attachment of no particular type, so that no browser runs what a user uploaded. */
    @GetMapping("/{id}/content")
    ResponseEntity<byte[]> content(@PathVariable String id) {
        String name = requireNonNullElse(get(id).name(), id);
        return ResponseEntity.ok()
                .contentType(MediaType.APPLICATION_OCTET_STREAM)
                .header("X-Content-Type-Options", "nosniff")
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment()
                                .filename(name, UTF_8)
                                .build()
                                .toString())
                .body(Refusal.orNotFound("dataset", id, datasets::content));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable String id) {
        Refusal.orNotFound("dataset", id, key -> Optional.of(key).filter(datasets::delete));
    }
}

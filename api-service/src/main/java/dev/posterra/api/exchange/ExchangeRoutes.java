package dev.posterra.api.exchange;

import dev.posterra.api.figures.Figures;
import dev.posterra.api.load.Heavy;
import dev.posterra.api.load.Lane;
import dev.posterra.api.load.SharedMemory;
import dev.posterra.api.requests.Bodies;
import dev.posterra.api.requests.Limits;
import dev.posterra.api.requests.Query;
import dev.posterra.api.requests.Refusal;
import dev.posterra.archive.OversizedFileException;
import dev.posterra.store.Page;
import dev.posterra.store.ProjectName;
import dev.posterra.store.posteriors.PosteriorExchange;
import dev.posterra.store.posteriors.PosteriorStore;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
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
import tools.jackson.databind.node.ObjectNode;

@RestController
@RequestMapping("/v1/posteriors")
class ExchangeRoutes {
    private static final String WHAT = "posterior";

    private final PosteriorStore posteriors;
    private final PosteriorExchange exchange;
    private final Exports exports;
    private final Bodies bodies;
    private final Limits limits;
    private final SharedMemory memory;

    ExchangeRoutes(
            PosteriorStore posteriors,
            PosteriorExchange exchange,
            Exports exports,
            Bodies bodies,
            Limits limits,
            SharedMemory memory) {
        this.posteriors = posteriors;
        this.exchange = exchange;
        this.exports = exports;
        this.bodies = bodies;
        this.limits = limits;
        this.memory = memory;
    }

    @GetMapping
    Page<JsonNode> list(ProjectName project, HttpServletRequest request) {
        Query query = new Query(request);
        long before = query.cursor(Long.MAX_VALUE);
        int limit = query.limit(100);
        query.finish();
        return posteriors.list(project, before, limit);
    }

    @GetMapping("/{id}/export")
    @Heavy(Lane.DOWNLOADS)
    void export(ProjectName project, @PathVariable String id, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        Exports.Stored stored = Refusal.orNotFound(WHAT, project, id, this::find);
        Query query = new Query(request);
        ExportFormat format = ExportFormat.read(query);
        try (ScratchFile file = ScratchFile.create()) {
            exports.write(stored, format, query, file);
            response.setContentType(format.mediaType);
            response.setContentLengthLong(Files.size(file.path()));
            response.setHeader("X-Content-Type-Options", "nosniff");
            response.setHeader(
                    HttpHeaders.CONTENT_DISPOSITION,
                    ContentDisposition.attachment()
                            .filename(stored.id() + format.extension)
                            .build()
                            .toString());
            Files.copy(file.path(), response.getOutputStream());
        }
    }

    private Optional<Exports.Stored> find(ProjectName project, UUID id) {
        return posteriors
                .objectKey(project, id)
                .flatMap(key ->
                        posteriors.summary(project, id).map(summary -> new Exports.Stored(project, id, key, summary)));
    }

    @PostMapping
    @Heavy(Lane.TRANSFERS)
    ResponseEntity<JsonNode> add(ProjectName project, HttpServletRequest request) throws IOException {
        new Query(request).finish();
        try (ScratchFile file = ScratchFile.create()) {
            bodies.save(request, file.path());
            PosteriorExchange.Imported imported = add(project, file.path());
            ObjectNode summary = imported.summary();
            return ResponseEntity.created(
                            URI.create("/v1/posteriors/" + summary.path("id").asString()))
                    .body(summary.putPOJO("figures", Figures.of(imported.file()).keySet()));
        }
    }

    private PosteriorExchange.Imported add(ProjectName project, Path file) throws IOException {
        try {
            return memory.usingForUpload(
                    memory.bytes(),
                    () -> exchange.add(project, file, limits.file().toBytes(), memory.bytes()));
        } catch (OversizedFileException oversized) {
            throw new Refusal(HttpStatus.CONTENT_TOO_LARGE, String.valueOf(oversized.getMessage()));
        }
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(ProjectName project, @PathVariable String id) {
        Refusal.orNotFound(WHAT, id, key -> Optional.of(key).filter(any -> exchange.delete(project, key)));
    }
}

package dev.posterra.api.requests;

import dev.posterra.documents.Text;
import dev.posterra.problems.Datasets;
import dev.posterra.store.ProjectName;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.springframework.http.HttpStatus;

/** An answer other than success, with its reason for the user. */
public final class Refusal extends RuntimeException {
    /** The Retry-After of a 429 or 503 that knows no better. */
    public static final String RETRY_SECONDS = "5";

    final HttpStatus status;

    public Refusal(HttpStatus status, String detail) {
        super(detail);
        this.status = status;
    }

    /** What an id in a path stands for in a project, or else 404. */
    public static <T> T orNotFound(
            String what, ProjectName project, String id, BiFunction<ProjectName, UUID, Optional<T>> lookUp) {
        return orNotFound(what, id, key -> lookUp.apply(project, key));
    }

    /** What an id in a path stands for, or else 404. */
    public static <T> T orNotFound(String what, String id, Function<UUID, Optional<T>> lookUp) {
        return Datasets.parseId(id)
                .flatMap(lookUp)
                .orElseThrow(
                        () -> new Refusal(HttpStatus.NOT_FOUND, "There is no " + what + " " + Text.quote(id) + "."));
    }
}

package dev.posterra.api.requests;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.archive.DamagedArchiveException;
import dev.posterra.documents.FieldError;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.guard.Problem;
import dev.posterra.problems.ExternalModelException;
import dev.posterra.store.ConflictException;
import dev.posterra.store.Outages;
import dev.posterra.store.QueueFullException;
import jakarta.servlet.http.HttpServletResponse;
import java.io.UncheckedIOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.util.DisconnectedClientHelper;

/** Turns every failure into problem details with a list of errors. */
@RestControllerAdvice
class ProblemAnswers {
    private static final Logger LOG = LoggerFactory.getLogger(ProblemAnswers.class);

    @ExceptionHandler
    @Nullable
    ResponseEntity<Problem> answer(Exception failure, HttpServletResponse response) {
        if (response.isCommitted() && failure instanceof UncheckedIOException outage) {
            // Tomcat then drops the connection. Otherwise the client would wait for the rest.
            throw outage;
        }
        if (response.isCommitted()
                || (!Outages.isOutage(failure) && DisconnectedClientHelper.isClientDisconnectedException(failure))) {
            LOG.debug("An answer was cut short", failure);
            return null;
        }
        Problem problem = describe(failure);
        ResponseEntity.BodyBuilder answer = ResponseEntity.status(problem.status())
                .headers(failure instanceof ErrorResponse known ? known.getHeaders() : HttpHeaders.EMPTY)
                .contentType(MediaType.APPLICATION_PROBLEM_JSON);
        if (failure instanceof QueueFullException full) {
            answer.header(
                    HttpHeaders.RETRY_AFTER, String.valueOf(full.retryAfter().toSeconds()));
        } else if (problem.status() == HttpStatus.TOO_MANY_REQUESTS.value()
                || problem.status() == HttpStatus.SERVICE_UNAVAILABLE.value()) {
            answer.header(HttpHeaders.RETRY_AFTER, Refusal.RETRY_SECONDS);
        }
        return answer.body(problem);
    }

    private static Problem describe(Exception failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof InvalidInputException invalid) {
            List<FieldError> errors = invalid.errors();
            return Problem.of(
                    switch (invalid.kind()) {
                        case MALFORMED -> HttpStatus.BAD_REQUEST;
                        case UNUSABLE -> HttpStatus.UNPROCESSABLE_CONTENT;
                        case NOT_FOUND -> HttpStatus.NOT_FOUND;
                    },
                    errors.size() == 1 ? message : "The request has " + errors.size() + " faults, which errors lists.",
                    errors);
        }
        if (failure instanceof Refusal refusal) {
            return Problem.of(refusal.status, message);
        }
        if (failure instanceof ExternalModelException) {
            return Problem.of(HttpStatus.BAD_GATEWAY, message);
        }
        if (failure instanceof QueueFullException) {
            return Problem.of(HttpStatus.TOO_MANY_REQUESTS, message);
        }
        if (failure instanceof ConflictException) {
            return Problem.of(HttpStatus.CONFLICT, message);
        }
        if (failure instanceof ErrorResponse known) {
            HttpStatus status = HttpStatus.valueOf(known.getStatusCode().value());
            return Problem.of(
                    status,
                    status == HttpStatus.NOT_FOUND
                            ? "There is no such route. /openapi.yaml lists them."
                            : requireNonNullElse(known.getBody().getDetail(), status.getReasonPhrase()));
        }
        LOG.error("A request failed", failure);
        if (Outages.isOutage(failure)) {
            return Problem.of(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The database or the object store is not available. Try again shortly.");
        }
        return Problem.of(
                HttpStatus.INTERNAL_SERVER_ERROR,
                failure instanceof DamagedArchiveException ? message : "The server failed. Its log has the cause.");
    }
}

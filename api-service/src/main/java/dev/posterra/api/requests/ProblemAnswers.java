package dev.posterra.api.requests;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.archive.DamagedArchiveException;
import dev.posterra.documents.FieldError;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.problems.ExternalModelException;
import dev.posterra.store.ConflictException;
import dev.posterra.store.Outages;
import jakarta.servlet.http.HttpServletResponse;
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

    record Problem(String type, String title, int status, String detail, List<FieldError> errors) {}

    @ExceptionHandler
    @Nullable
    ResponseEntity<Problem> answer(Exception failure, HttpServletResponse response) {
        if (response.isCommitted()
                || (!Outages.isOutage(failure) && DisconnectedClientHelper.isClientDisconnectedException(failure))) {
            LOG.debug("An answer was cut short", failure);
            return null;
        }
        if (failure instanceof InvalidInputException invalid) {
            List<FieldError> errors = invalid.errors();
            return problem(
                    invalid.kind() == InvalidInputException.Kind.MALFORMED
                            ? HttpStatus.BAD_REQUEST
                            : HttpStatus.UNPROCESSABLE_CONTENT,
                    errors.size() == 1
                            ? String.valueOf(invalid.getMessage())
                            : "The request has " + errors.size() + " faults, which errors lists.",
                    errors,
                    HttpHeaders.EMPTY);
        }
        if (failure instanceof Refusal refusal) {
            return problem(refusal.status, refusal.getMessage(), HttpHeaders.EMPTY);
        }
        if (failure instanceof ExternalModelException) {
            return problem(HttpStatus.BAD_GATEWAY, failure.getMessage(), HttpHeaders.EMPTY);
        }
        if (failure instanceof ConflictException) {
            return problem(HttpStatus.CONFLICT, failure.getMessage(), HttpHeaders.EMPTY);
        }
        if (failure instanceof ErrorResponse known) {
            HttpStatus status = HttpStatus.valueOf(known.getStatusCode().value());
            String detail = status == HttpStatus.NOT_FOUND
                    ? "There is no such route. /openapi.yaml lists them."
                    : known.getBody().getDetail();
            return problem(status, detail, known.getHeaders());
        }
        LOG.error("A request failed", failure);
        if (Outages.isOutage(failure)) {
            HttpHeaders retry = new HttpHeaders();
            retry.set(HttpHeaders.RETRY_AFTER, "5");
            return problem(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "The database or the object store is not available. Try again shortly.",
                    retry);
        }
        String detail = failure instanceof DamagedArchiveException
                ? failure.getMessage()
                : "The server failed. Its log has the cause.";
        return problem(HttpStatus.INTERNAL_SERVER_ERROR, detail, HttpHeaders.EMPTY);
    }

    private static ResponseEntity<Problem> problem(HttpStatus status, @Nullable String detail, HttpHeaders headers) {
        String text = requireNonNullElse(detail, status.getReasonPhrase());
        return problem(status, text, List.of(new FieldError("", text)), headers);
    }

    private static ResponseEntity<Problem> problem(
            HttpStatus status, String detail, List<FieldError> errors, HttpHeaders headers) {
        return ResponseEntity.status(status)
                .headers(headers)
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(new Problem("about:blank", status.getReasonPhrase(), status.value(), detail, errors));
    }
}

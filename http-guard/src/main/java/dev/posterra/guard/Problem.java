package dev.posterra.guard;

import dev.posterra.documents.Documents;
import dev.posterra.documents.FieldError;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/** The body of every answer that is not a success: RFC 9457 problem details, with a list of errors. */
public record Problem(String type, String title, int status, String detail, List<FieldError> errors) {
    public static Problem of(HttpStatus status, String detail, List<FieldError> errors) {
        return new Problem("about:blank", status.getReasonPhrase(), status.value(), detail, errors);
    }

    /** With the whole request at fault. */
    public static Problem of(HttpStatus status, String detail) {
        return of(status, detail, List.of(new FieldError("", detail)));
    }

    /** For a filter, which answers before any route does. */
    public void send(HttpServletResponse response) throws IOException {
        byte[] body = Documents.JSON.writeValueAsBytes(this);
        response.setStatus(status);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}

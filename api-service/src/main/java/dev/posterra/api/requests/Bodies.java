package dev.posterra.api.requests;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.Documents;
import dev.posterra.documents.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.Locale;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Reads request bodies, within the limit on their size. */
@Component
public class Bodies {
    private final int limit;

    Bodies(Limits limits) {
        limit = (int) Math.min(Integer.MAX_VALUE - 16, limits.body().toBytes());
    }

    public byte[] bytes(HttpServletRequest request) throws IOException {
        if (contentType(request).startsWith("multipart/")) {
            throw new Refusal(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "Send the file itself as the body, not a form: curl --data-binary @FILE.");
        }
        if (request.getContentLengthLong() <= limit) {
            byte[] body = request.getInputStream().readNBytes(limit + 1);
            if (body.length <= limit) {
                return body;
            }
        }
        throw new Refusal(
                HttpStatus.CONTENT_TOO_LARGE,
                "The body is larger than " + limit + " bytes. Send less, or have posterra.limits.body raised.");
    }

    /** JSON or YAML, as the Content-Type says. Where it says neither, as curl's default does, a brace means JSON. */
    public JsonNode document(HttpServletRequest request) throws IOException {
        byte[] body = bytes(request);
        String type = contentType(request);
        boolean json = type.contains("json")
                || (!type.contains("yaml") && Text.decode(body).stripLeading().startsWith("{"));
        return json ? Documents.parseJson(body) : Documents.parseYaml(body);
    }

    private static String contentType(HttpServletRequest request) {
        return requireNonNullElse(request.getContentType(), "").toLowerCase(Locale.ROOT);
    }
}

package dev.posterra.api.requests;

import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.Documents;
import dev.posterra.documents.Text;
import dev.posterra.tables.Content;
import dev.posterra.tables.Reading;
import jakarta.servlet.http.HttpServletRequest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Reads request bodies, within the limit on their size. */
@Component
public class Bodies {
    private final Limits limits;

    Bodies(Limits limits) {
        this.limits = limits;
    }

    public byte[] bytes(HttpServletRequest request) throws IOException {
        refuseForm(request);
        int limit = (int) Math.min(Integer.MAX_VALUE - 16, limits.body().toBytes());
        checkSize(request.getContentLengthLong(), limit, "body");
        byte[] body = request.getInputStream().readNBytes(limit + 1);
        checkSize(body.length, limit, "body");
        return body;
    }

    /** An upload, in a temporary file. Its first bytes tell which limit applies. */
    public Content file(HttpServletRequest request, boolean calledSegy) throws IOException {
        refuseForm(request);
        InputStream in = request.getInputStream();
        byte[] start = in.readNBytes(Reading.TELLING_BYTES);
        boolean segy = calledSegy || Reading.isSegy(start);
        long limit = (segy ? limits.segy() : limits.file()).toBytes();
        String setting = segy ? "segy" : "file";
        checkSize(request.getContentLengthLong(), limit, setting);
        return Content.spool(
                out -> copy(new SequenceInputStream(new ByteArrayInputStream(start), in), out, limit, setting));
    }

    /** An upload, for a reader that needs a file with a name. */
    public void save(HttpServletRequest request, Path file) throws IOException {
        refuseForm(request);
        long limit = limits.file().toBytes();
        checkSize(request.getContentLengthLong(), limit, "file");
        try (OutputStream out = Files.newOutputStream(file)) {
            copy(request.getInputStream(), out, limit, "file");
        }
    }

    private static void copy(InputStream in, OutputStream out, long limit, String setting) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            size += count;
            checkSize(size, limit, setting);
            out.write(buffer, 0, count);
        }
    }

    private static void refuseForm(HttpServletRequest request) {
        if (contentType(request).startsWith("multipart/")) {
            throw new Refusal(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                    "Send the file itself as the body, not a form: curl --data-binary @FILE.");
        }
    }

    private static void checkSize(long size, long limit, String setting) {
        if (size > limit) {
            throw new Refusal(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "The body is larger than " + limit + " bytes. Send less, or have posterra.limits." + setting
                            + " raised.");
        }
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

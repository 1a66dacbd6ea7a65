package dev.posterra.api.datasets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.posterra.api.requests.Refusal;
import dev.posterra.store.datasets.DatasetInfo;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpRange;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;

/**
 * Sends a dataset's file, or one range of it, which is all that is then read from the store. It goes as an attachment of
 * no particular type, so that no browser runs what a user uploaded.
 */
record Download(DatasetInfo dataset, Source source) {
    interface Source {
        InputStream open(long offset, long length);
    }

    void send(HttpServletRequest request, HttpServletResponse response) throws IOException {
        long size = dataset.sizeBytes();
        Optional<HttpRange> range = range(request);
        long first = range.map(asked -> asked.getRangeStart(size)).orElse(0L);
        long last = range.map(asked -> asked.getRangeEnd(size)).orElse(size - 1);
        if (first > last) {
            response.setHeader(HttpHeaders.CONTENT_RANGE, "bytes */" + size);
            throw new Refusal(
                    HttpStatus.REQUESTED_RANGE_NOT_SATISFIABLE,
                    "The file has " + size + " bytes, and the range holds none of them.");
        }
        boolean headersOnly = HttpMethod.HEAD.matches(request.getMethod());
        try (InputStream content = headersOnly ? InputStream.nullInputStream() : source.open(first, last - first + 1)) {
            if (range.isPresent()) {
                response.setStatus(HttpStatus.PARTIAL_CONTENT.value());
                response.setHeader(HttpHeaders.CONTENT_RANGE, "bytes " + first + "-" + last + "/" + size);
            }
            response.setContentLengthLong(last - first + 1);
            describe(response);
            content.transferTo(response.getOutputStream());
        } catch (UncheckedIOException outage) {
            if (!response.isCommitted()) {
                // The problem that is sent instead has another length.
                response.reset();
            }
            throw outage;
        }
    }

    /** HTTP lets a server answer with the whole file where it does not understand the ranges, or gets several. */
    private Optional<HttpRange> range(HttpServletRequest request) {
        try {
            List<HttpRange> ranges = HttpRange.parseRanges(request.getHeader(HttpHeaders.RANGE));
            boolean sameFile = tag().equals(requireNonNullElse(request.getHeader(HttpHeaders.IF_RANGE), tag()));
            return ranges.size() == 1 && sameFile ? Optional.of(ranges.get(0)) : Optional.empty();
        } catch (IllegalArgumentException malformed) {
            return Optional.empty();
        }
    }

    private String tag() {
        return '"' + dataset.sha256() + '"';
    }

    private void describe(HttpServletResponse response) {
        String name = requireNonNullElse(dataset.name(), dataset.id().toString());
        response.setContentType(MediaType.APPLICATION_OCTET_STREAM_VALUE);
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader(HttpHeaders.ACCEPT_RANGES, "bytes");
        response.setHeader(HttpHeaders.ETAG, tag());
        response.setHeader(
                HttpHeaders.CONTENT_DISPOSITION,
                ContentDisposition.attachment().filename(name, UTF_8).build().toString());
    }
}

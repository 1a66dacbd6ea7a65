package dev.posterra.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.posterra.documents.Documents;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The few HTTP calls that the command makes. An answer that is not a success becomes a {@link CommandFailure}. */
final class ApiClient {
    private static final Duration TIMEOUT = Duration.ofMinutes(5);

    /** A large file is built, or checked, before the answer begins. */
    private static final Duration TIMEOUT_FOR_FILES = Duration.ofHours(1);

    /** For how long a request is sent again to a server that says when to come back. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private static final int TOO_MANY_REQUESTS = 429;

    /** The answers that a server gives without reading the request's body. */
    private static final Set<Integer> EARLY_REFUSALS = Set.of(
            HttpURLConnection.HTTP_UNAUTHORIZED,
            HttpURLConnection.HTTP_FORBIDDEN,
            TOO_MANY_REQUESTS,
            HttpURLConnection.HTTP_UNAVAILABLE);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String base;
    private final String key;

    /** The server could not be reached, was too busy, or could not reach its store. Trying again may work. */
    static final class Unavailable extends IOException {
        Unavailable(String message) {
            super(message);
        }
    }

    ApiClient(URI server) {
        this(server, requireNonNullElse(System.getenv("POSTERRA_API_KEY"), ""));
    }

    /** The key may be an access token, or empty. */
    ApiClient(URI server, String key) {
        this.key = key.strip();
        if (!this.key.matches("\\p{Graph}*")) {
            throw new CommandFailure("POSTERRA_API_KEY must hold the key alone, with no space or line break.");
        }
        if (server.getHost() == null || !List.of("http", "https").contains(String.valueOf(server.getScheme()))) {
            throw notAUrl(server.toString());
        }
        base = server.toString().replaceFirst("/+$", "");
    }

    static CommandFailure notAUrl(String text) {
        return new CommandFailure("--url needs a URL such as http://127.0.0.1:8080, not " + text);
    }

    String url(String path) {
        return base + path;
    }

    JsonNode get(String path) throws Unavailable {
        return Documents.JSON.readTree(download(path));
    }

    byte[] download(String path) throws Unavailable {
        return send(request(path).build());
    }

    /** Nothing, if there is no such thing. */
    Optional<JsonNode> find(String path) throws Unavailable {
        HttpResponse<InputStream> response = exchange(request(path).build());
        if (response.statusCode() == HttpURLConnection.HTTP_NOT_FOUND) {
            readAll(response.body());
            return Optional.empty();
        }
        return Optional.of(Documents.JSON.readTree(readAll(body(response))));
    }

    /** Streams an answer of any size. The caller closes it. */
    InputStream open(String path) throws Unavailable {
        return body(exchange(request(path).timeout(TIMEOUT_FOR_FILES).build()));
    }

    /** Writes the file whole or not at all. */
    void save(String path, Path file) throws IOException {
        Path partial = file.resolveSibling(file.getFileName() + "." + UUID.randomUUID() + ".partial");
        try (InputStream in = open(path)) {
            Files.copy(in, partial);
            Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Streams a file of any size. */
    JsonNode upload(String path, Path file) throws IOException {
        return Documents.JSON.readTree(send(request(path)
                .timeout(TIMEOUT_FOR_FILES)
                .header("Content-Type", "application/octet-stream")
                .POST(HttpRequest.BodyPublishers.ofFile(file))
                .build()));
    }

    /** Of names and values in turn. Those whose value is null are left to the server. */
    static String query(@Nullable Object... pairs) {
        return IntStream.range(0, pairs.length / 2)
                .filter(k -> pairs[2 * k + 1] != null)
                .mapToObj(k -> pairs[2 * k] + "=" + URLEncoder.encode(String.valueOf(pairs[2 * k + 1]), UTF_8))
                .collect(Collectors.joining("&", "?", ""));
    }

    /** However often it has to be sent, it makes one job. */
    JsonNode post(String path, String contentType, byte[] body) throws Unavailable {
        return Documents.JSON.readTree(send(request(path)
                .header("Idempotency-Key", UUID.randomUUID().toString())
                .header("Content-Type", contentType)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build()));
    }

    void delete(String path) throws Unavailable {
        send(request(path).DELETE().build());
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url(path))).timeout(TIMEOUT);
        return key.isEmpty() ? request : request.header("Authorization", "Bearer " + key);
    }

    private byte[] send(HttpRequest request) throws Unavailable {
        return readAll(body(exchange(request)));
    }

    private HttpResponse<InputStream> exchange(HttpRequest request) throws Unavailable {
        Instant deadline = Instant.now().plus(PATIENCE);
        try {
            for (boolean first = true; ; first = false) {
                HttpResponse<InputStream> response = sendOnce(request);
                Optional<Duration> pause = retryAfter(response)
                        .filter(wait -> Instant.now().plus(wait).isBefore(deadline));
                if (pause.isEmpty()) {
                    return response;
                }
                String reason = explain(response, readAll(response.body()));
                if (first) {
                    System.err.println(Terminal.plain("posterra: waiting to try again. " + reason));
                }
                Thread.sleep(pause.get().toMillis());
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CommandFailure("Interrupted.");
        }
    }

    private static Optional<Duration> retryAfter(HttpResponse<?> response) {
        int status = response.statusCode();
        return response.headers()
                .firstValue("Retry-After")
                .filter(any -> status == TOO_MANY_REQUESTS || status == HttpURLConnection.HTTP_UNAVAILABLE)
                .filter(seconds -> seconds.matches("\\d{1,9}"))
                .map(seconds -> Duration.ofSeconds(Math.max(1, Long.parseLong(seconds))));
    }

    private HttpResponse<InputStream> sendOnce(HttpRequest request) throws Unavailable, InterruptedException {
        try {
            return http.send(request, HttpResponse.BodyHandlers.ofInputStream());
        } catch (IOException failure) {
            return lostRefusal(request).orElseThrow(() -> noAnswer(failure));
        }
    }

    /**
     * A server that refuses a large body closes the connection, and Java then drops its answer. The same request without
     * the body stores nothing, and meets the same refusal.
     */
    private Optional<HttpResponse<InputStream>> lostRefusal(HttpRequest failed) throws InterruptedException {
        if (failed.bodyPublisher().filter(body -> body.contentLength() > 0).isEmpty()) {
            return Optional.empty();
        }
        HttpRequest empty = HttpRequest.newBuilder(failed, (name, value) -> true)
                .POST(HttpRequest.BodyPublishers.noBody())
                .build();
        try {
            HttpResponse<InputStream> response = http.send(empty, HttpResponse.BodyHandlers.ofInputStream());
            if (EARLY_REFUSALS.contains(response.statusCode())) {
                return Optional.of(response);
            }
            response.body().close();
        } catch (IOException away) {
            // The first failure is the one to report.
        }
        return Optional.empty();
    }

    private byte[] readAll(InputStream body) throws Unavailable {
        try (body) {
            return body.readAllBytes();
        } catch (IOException failure) {
            throw noAnswer(failure);
        }
    }

    private Unavailable noAnswer(IOException failure) {
        return new Unavailable("No answer from " + base + " (" + failure + "). Is the service running there?");
    }

    /** That of a success. */
    private InputStream body(HttpResponse<InputStream> response) throws Unavailable {
        if (response.statusCode() / 100 == 2) {
            return response.body();
        }
        String reason = explain(response, readAll(response.body()));
        if (response.statusCode() > 502 || response.statusCode() == TOO_MANY_REQUESTS) {
            throw new Unavailable(reason);
        }
        throw new CommandFailure(reason);
    }

    private static String explain(HttpResponse<?> response, byte[] body) {
        String opening = "The server answered " + response.statusCode();
        if (!response.headers().firstValue("Content-Type").orElse("").contains("problem+json")) {
            return opening + " to " + response.uri() + ".";
        }
        return Documents.JSON
                .readTree(body)
                .path("errors")
                .valueStream()
                .map(error -> (error.path("pointer").asString() + "  "
                                + error.path("detail").asString())
                        .strip())
                .collect(Collectors.joining("\n  ", opening + ":\n  ", ""));
    }
}

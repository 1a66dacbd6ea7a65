package dev.posterra.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.atlassian.oai.validator.OpenApiInteractionValidator;
import com.atlassian.oai.validator.model.Request;
import com.atlassian.oai.validator.model.SimpleRequest;
import com.atlassian.oai.validator.model.SimpleResponse;
import com.atlassian.oai.validator.report.ValidationReport;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLDecoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * An HTTP client that checks every exchange against openapi.yaml. A request that the server accepts must fit the
 * contract, and so must every response.
 */
public final class ContractClient {
    private static final JsonMapper JSON = new JsonMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final OpenApiInteractionValidator CONTRACT = OpenApiInteractionValidator.createForSpecificationUrl(
                    Project.root().resolve("openapi.yaml").toUri().toString())
            .build();

    private final String base;
    private final @Nullable String bearer;

    public record Answer(HttpResponse<byte[]> response) {
        public int status() {
            return response.statusCode();
        }

        public byte[] bytes() {
            return response.body();
        }

        public String text() {
            return new String(bytes(), UTF_8);
        }

        public String header(String name) {
            return response.headers().firstValue(name).orElse("");
        }

        /** The body, provided that the status is this one. */
        public JsonNode json(int status) {
            if (status() != status) {
                throw new AssertionError("Expected " + status + " but got " + status() + ": " + text());
            }
            return JSON.readTree(bytes());
        }

        /** A problem's details by pointer. */
        public Map<String, String> errors(int status) {
            return json(status)
                    .path("errors")
                    .valueStream()
                    .collect(Collectors.toMap(
                            error -> error.path("pointer").asString(),
                            error -> error.path("detail").asString(),
                            (a, b) -> a + "\n" + b));
        }
    }

    public ContractClient(int port) {
        this("http://127.0.0.1:" + port, null);
    }

    private ContractClient(String base, @Nullable String bearer) {
        this.base = base;
        this.bearer = bearer;
    }

    /** A client of the same server that sends this key or token with every request. */
    public ContractClient withBearer(String credential) {
        return new ContractClient(base, credential);
    }

    public String base() {
        return base;
    }

    public Answer get(String path, String... headers) {
        return send("GET", path, null, new byte[0], headers);
    }

    public Answer delete(String path) {
        return send("DELETE", path, null, new byte[0]);
    }

    public Answer post(String path) {
        return send("POST", path, null, new byte[0]);
    }

    public Answer post(String path, Object json, String... headers) {
        return send("POST", path, "application/json", JSON.writeValueAsBytes(json), headers);
    }

    public Answer postText(String path, String contentType, String text) {
        return send("POST", path, contentType, text.getBytes(UTF_8));
    }

    public Answer postBytes(String path, byte[] content) {
        return send("POST", path, "application/octet-stream", content);
    }

    public String upload(String csv) {
        return postText("/v1/datasets", "text/csv", csv).json(201).path("id").asString();
    }

    /** Returns the job's path. */
    public String submit(JsonNode spec) {
        return "/v1/jobs/" + post("/v1/jobs", spec).json(202).path("id").asString();
    }

    public JsonNode awaitJob(String job, Predicate<JsonNode> condition) {
        return await().atMost(Duration.ofMinutes(5))
                .pollInterval(Duration.ofMillis(100))
                .until(() -> get(job).json(200), condition);
    }

    public JsonNode awaitEnd(String job) {
        return awaitJob(job, status -> status.hasNonNull("finishedAt"));
    }

    /** The path of the posterior of a job that must succeed. */
    public String awaitPosterior(String job) {
        JsonNode ended = awaitEnd(job);
        if (!ended.path("state").asString().equals("succeeded")) {
            throw new AssertionError("The job did not succeed: " + ended);
        }
        return "/v1/posteriors/" + ended.path("posteriorId").asString();
    }

    public Answer send(String method, String path, @Nullable String contentType, byte[] body, String... headers) {
        URI uri = URI.create(base + path);
        HttpRequest.Builder builder = HttpRequest.newBuilder(uri)
                .timeout(Duration.ofMinutes(2))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (bearer != null) {
            builder.header("Authorization", "Bearer " + bearer);
        }
        if (contentType != null) {
            builder.header("Content-Type", contentType);
        }
        for (int k = 0; k < headers.length; k += 2) {
            builder.header(headers[k], headers[k + 1]);
        }
        HttpRequest request = builder.build();
        try {
            Answer answer = new Answer(HTTP.send(request, HttpResponse.BodyHandlers.ofByteArray()));
            if (path.startsWith("/v1/")) {
                check(request, body, answer);
            }
            return answer;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }

    private static void check(HttpRequest sent, byte[] body, Answer answer) {
        String path = sent.uri().getPath();
        SimpleResponse.Builder response = SimpleResponse.Builder.status(answer.status());
        answer.response().headers().map().forEach(response::withHeader);
        if (answer.bytes().length > 0) {
            response.withBody(answer.bytes());
        }
        ValidationReport report =
                CONTRACT.validateResponse(path, Request.Method.valueOf(sent.method()), response.build());
        if (answer.status() < 400) {
            SimpleRequest.Builder request = new SimpleRequest.Builder(sent.method(), path);
            // The server reads such a body as it is, but the validator would take it apart as a form.
            sent.headers()
                    .map()
                    .forEach((name, values) ->
                            request.withHeader(name, values.get(0).replace("x-www-form-urlencoded", "octet-stream")));
            if (body.length > 0) {
                request.withBody(body);
            }
            Stream.ofNullable(sent.uri().getRawQuery())
                    .flatMap(Pattern.compile("&")::splitAsStream)
                    .map(pair -> pair.split("=", 2))
                    .forEach(pair -> request.withQueryParam(pair[0], URLDecoder.decode(pair[1], UTF_8)));
            report = report.merge(CONTRACT.validateRequest(request.build()));
        }
        if (report.hasErrors()) {
            throw new AssertionError(sent.method() + " " + path + " breaks the contract: " + report.getMessages());
        }
    }
}

package dev.posterra.command;

import dev.posterra.documents.Documents;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/** The few HTTP calls that the command makes. An answer that is not a success becomes a {@link CommandFailure}. */
final class ApiClient {
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String base;

    /** The server could not be reached, or could not reach its store. Trying again may work. */
    static final class Unavailable extends IOException {
        Unavailable(String message) {
            super(message);
        }
    }

    ApiClient(URI server) {
        if (server.getHost() == null || !List.of("http", "https").contains(String.valueOf(server.getScheme()))) {
            throw new CommandFailure("--server needs a URL such as http://127.0.0.1:8080, not " + server);
        }
        base = server.toString().replaceFirst("/+$", "");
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

    JsonNode post(String path, String contentType, byte[] body) throws Unavailable {
        return Documents.JSON.readTree(send(request(path)
                .header("Content-Type", contentType)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body))
                .build()));
    }

    void delete(String path) throws Unavailable {
        send(request(path).DELETE().build());
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url(path))).timeout(Duration.ofMinutes(5));
    }

    private byte[] send(HttpRequest request) throws Unavailable {
        HttpResponse<byte[]> response;
        try {
            response = http.send(request, HttpResponse.BodyHandlers.ofByteArray());
        } catch (IOException failure) {
            throw new Unavailable("No answer from " + base + " (" + failure + "). Is the service running there?");
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CommandFailure("Interrupted.");
        }
        if (response.statusCode() / 100 == 2) {
            return response.body();
        }
        String reason = "The server answered " + response.statusCode() + explain(response);
        if (response.statusCode() > 502) {
            throw new Unavailable(reason);
        }
        throw new CommandFailure(reason);
    }

    private static String explain(HttpResponse<byte[]> response) {
        if (!response.headers().firstValue("Content-Type").orElse("").contains("problem+json")) {
            return " to " + response.uri() + ".";
        }
        return Documents.JSON
                .readTree(response.body())
                .path("errors")
                .valueStream()
                .map(error -> (error.path("pointer").asString() + "  "
                                + error.path("detail").asString())
                        .strip())
                .collect(Collectors.joining("\n  ", ":\n  ", ""));
    }
}

package dev.posterra.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class ApiClientTest {
    private final List<String> received = new CopyOnWriteArrayList<>();
    private HttpServer server;

    /** Of a server that gives these statuses in turn. */
    private ApiClient client(String retryAfter, int... statuses) throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            received.add(exchange.getRequestHeaders().getFirst("Idempotency-Key") + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.getResponseHeaders().add("Retry-After", retryAfter);
            exchange.sendResponseHeaders(statuses[received.size() - 1], 0);
            exchange.getResponseBody().write("{\"id\": 7}".getBytes(UTF_8));
            exchange.close();
        });
        server.start();
        return new ApiClient(
                URI.create("http://127.0.0.1:" + server.getAddress().getPort()), "");
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aBusyServerGetsTheSameRequestAgain() throws IOException {
        JsonNode job = client("1", 429, 503, 202).post("/v1/jobs", "application/json", "{}".getBytes(UTF_8));

        assertThat(job.path("id").asInt()).isEqualTo(7);
        assertThat(received).hasSize(3).containsOnly(received.get(0));
        assertThat(received.get(0)).matches("[-0-9a-f]{36} \\{}");
    }

    @Test
    void aWaitThatIsTooLongIsNotBegun() throws IOException {
        ApiClient client = client("3600", 429);

        assertThatThrownBy(() -> client.get("/v1/jobs")).hasMessageContaining("429");
        assertThat(received).hasSize(1);
    }
}

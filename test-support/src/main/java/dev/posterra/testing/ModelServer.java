package dev.posterra.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * A UM-Bridge server on loopback, with the habits of real ones: a numeric version, plain text for JSON, and a bare
 * {@code nan}. Its model "toy" maps the inputs [a, b] and [c] to the outputs [a + b] and [a·c, √b].
 */
public final class ModelServer implements AutoCloseable {
    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final boolean hasGradient;
    private final Map<String, AtomicInteger> calls = new ConcurrentHashMap<>();
    private volatile Function<String, @Nullable Reply> override = route -> null;

    public record Reply(int status, String body) {}

    public ModelServer(boolean hasGradient) throws IOException {
        this.hasGradient = hasGradient;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    public URI url() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }

    /** Gives the replies of this function, by route, wherever it has one. */
    public void override(Function<String, @Nullable Reply> replies) {
        override = replies;
    }

    public int calls(String route) {
        return calls.getOrDefault(route, new AtomicInteger()).get();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String route = exchange.getRequestURI().getPath().substring(1);
            calls.computeIfAbsent(route, any -> new AtomicInteger()).incrementAndGet();
            JsonNode request =
                    JsonMapper.shared().readTree(exchange.getRequestBody().readAllBytes());
            Reply reply = override.apply(route);
            byte[] body = (reply == null ? answer(route, request) : reply.body).getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "text/plain");
            exchange.getResponseHeaders().add("Location", url() + "/Elsewhere");
            exchange.sendResponseHeaders(reply == null ? 200 : reply.status, body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private String answer(String route, JsonNode request) {
        double scale = request.at("/config/scale").asDouble(1);
        double a = request.at("/input/0/0").asDouble(0);
        double b = request.at("/input/0/1").asDouble(0);
        double c = request.at("/input/1/0").asDouble(0);
        double first = scale * request.at("/sens/0").asDouble(0);
        double second = scale * request.at("/sens/1").asDouble(0);
        Object output = switch (route
                + request.path("outWrt").asString("")
                + request.path("inWrt").asString("")) {
            case "Evaluate" -> List.of(List.of(scale * (a + b)), List.of(scale * a * c, scale * Math.sqrt(b)));
            case "Gradient00" -> List.of(first, first);
            case "Gradient10" -> List.of(first * c, second / (2 * Math.sqrt(b)));
            case "Gradient11" -> List.of(first * a);
            default -> List.of(0);
        };
        return switch (route) {
            case "Info" -> "{\"protocolVersion\": 1.0, \"models\": [\"toy\"]}";
            case "ModelInfo" -> "{\"support\": {\"Evaluate\": true, \"Gradient\": " + hasGradient + "}}";
            case "InputSizes" -> "{\"inputSizes\": [2, 1]}";
            case "OutputSizes" -> "{\"outputSizes\": [1, 2]}";
            default -> "{\"output\": " + output.toString().replace("NaN", "nan") + " }";
        };
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}

package dev.posterra.store.objects;

import static dev.posterra.store.objects.ObjectStoreContract.assertOutage;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.posterra.testing.S3Server;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Answers that S3Proxy cannot be made to give. */
class S3FaultsTest {
    private static final byte[] CONTENT = ObjectStoreContract.noise(1000);
    private static final String MARK = "x-amz-meta-posterra-upload";

    private final List<Headers> requests = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private ObjectStore store;

    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.start();
        store = S3ObjectStoreTest.connect(server.getAddress().getPort(), S3Server.SECRET_KEY, Duration.ofSeconds(20));
    }

    @AfterEach
    void stop() {
        store.close();
        server.stop(0);
    }

    private void serve(HttpHandler handler) {
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestHeaders());
            exchange.getRequestBody().readAllBytes();
            handler.handle(exchange);
            // This throws if the body is short, and the server then drops the connection.
            exchange.getResponseBody().close();
        });
    }

    private static void answer(HttpExchange exchange, int status, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
        exchange.getResponseBody().write(bytes);
    }

    private static void breakOffAfter(int most, HttpExchange exchange, boolean knowsRanges) throws IOException {
        String range = exchange.getRequestHeaders().getFirst("Range");
        int from = range == null || !knowsRanges ? 0 : Integer.parseInt(range.replaceAll("bytes=|-.*", ""));
        exchange.getResponseHeaders().add("ETag", "\"first\"");
        if (from > 0) {
            exchange.getResponseHeaders().add("Content-Range", "bytes " + from + "-999/1000");
        }
        exchange.sendResponseHeaders(from > 0 ? 206 : 200, CONTENT.length - from);
        exchange.getResponseBody().write(CONTENT, from, Math.min(most, CONTENT.length - from));
        exchange.getResponseBody().flush();
    }

    @Test
    void aBrokenDownloadGoesOnWhereItStopped() {
        serve(exchange -> breakOffAfter(220, exchange, true));

        assertThat(store.get("a.zip")).isEqualTo(CONTENT);
        assertThat(requests).hasSize(5);
        assertThat(requests.get(4).getFirst("Range")).isEqualTo("bytes=880-999");
        assertThat(requests.get(4).getFirst("If-Match")).isEqualTo("\"first\"");
    }

    @Test
    void aDownloadThatGetsNoFurtherIsAnOutage() {
        serve(exchange -> breakOffAfter(requests.size() == 1 ? 220 : 0, exchange, true));
        assertOutage(() -> store.open("a.zip").readAllBytes());
    }

    @Test
    void aServerThatIgnoresTheRangeCannotGarbleAnObject() {
        serve(exchange -> breakOffAfter(600, exchange, false));
        assertOutage(() -> store.find("a.zip"));
    }

    @Test
    void anObjectThatGoesDuringItsDownloadWasNotAbsent() {
        serve(exchange -> {
            if (requests.size() == 1) {
                breakOffAfter(220, exchange, true);
            } else {
                answer(exchange, 404, "<Error><Code>NoSuchKey</Code></Error>");
            }
        });
        assertOutage(() -> store.find("a.zip"));
    }

    @Test
    void aProxysNotFoundIsNotAnAbsentObject() {
        serve(exchange -> answer(exchange, 404, "default backend - 404"));
        assertOutage(() -> store.find("a.zip"));
    }

    @Test
    void aWriteIsSentAgainAfterSlowDownWithOnlyThePlainestChecksum() {
        serve(exchange -> {
            boolean busy = requests.size() == 1;
            answer(exchange, busy ? 503 : 200, busy ? "<Error><Code>SlowDown</Code></Error>" : "");
        });

        store.put("a.zip", "abc".getBytes(UTF_8));

        assertThat(requests).hasSize(2).allSatisfy(headers -> {
            assertThat(headers.getFirst("Content-MD5")).isEqualTo("kAFQmDzST7DWlj99KOF/cg==");
            assertThat(headers.getFirst("Content-Length")).isEqualTo("3");
            assertThat(headers.keySet()).noneMatch(name -> name.matches("(?i).*(checksum|trailer).*"));
        });
    }

    /** Takes an upload in parts, and gives these answers in turn to its completion: the last one for ever. */
    private void serveParts(boolean keepsObject, HttpHandler... completions) {
        AtomicInteger asked = new AtomicInteger();
        serve(exchange -> {
            if (exchange.getRequestMethod().equals("HEAD")) {
                exchange.getResponseHeaders()
                        .add(MARK, keepsObject ? requests.get(0).getFirst(MARK) : "an older one");
                answer(exchange, 200, "");
            } else if (!exchange.getRequestMethod().equals("POST")) {
                answer(exchange, 200, "");
            } else if (requests.size() == 1) {
                answer(
                        exchange,
                        200,
                        "<InitiateMultipartUploadResult><UploadId>1</UploadId></InitiateMultipartUploadResult>");
            } else {
                completions[Math.min(asked.getAndIncrement(), completions.length - 1)].handle(exchange);
            }
        });
    }

    private static HttpHandler error(int status, String code) {
        return exchange -> answer(exchange, status, "<Error><Code>" + code + "</Code></Error>");
    }

    private void putInParts() {
        store.put("a.zip", new byte[ObjectStoreContract.IN_TWO_PARTS]);
    }

    @Test
    void anUploadWhoseLastAnswerWasLostHasSucceeded() {
        serveParts(true, error(504, "GatewayTimeout"), error(404, "NoSuchUpload"));

        putInParts();

        assertThat(requests)
                .as("the start, two parts, two completions and a look")
                .hasSize(6);
    }

    @Test
    void anUploadThatIsGoneIsNotTakenForAnOlderObject() {
        serveParts(false, error(404, "NoSuchUpload"));

        assertOutage(this::putInParts);
    }

    @Test
    void aCompletionThatAnswers200MayHaveFailed() {
        serveParts(false, error(200, "InternalError"));

        assertOutage(this::putInParts);
    }

    @Test
    void aDeleteThatAnswers200MayHaveFailedForSomeKeys() {
        serve(exchange -> answer(exchange, 200, """
                <DeleteResult>
                  <Error><Key>team/v1.0/a</Key><Code>AccessDenied</Code><Message>Locked</Message></Error>
                  <Error><Key>team/v1.0/b</Key><Code>NoSuchKey</Code><Message>Gone</Message></Error>
                </DeleteResult>"""));

        assertThat(store.deleteAll(List.of("a", "b", "c"))).containsExactly(entry("a", "AccessDenied: Locked"));
        assertThat(requests.get(0).getFirst("Content-MD5")).isNotBlank();
    }

    @Test
    void aSilentServerIsAnOutage() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
                ObjectStore hasty =
                        S3ObjectStoreTest.connect(silent.getLocalPort(), S3Server.SECRET_KEY, Duration.ofMillis(50))) {
            assertOutage(() -> hasty.find("a.zip"));
            assertOutage(() -> hasty.put("a.zip", new byte[S3Upload.LEAST_PART]));
        }
    }
}

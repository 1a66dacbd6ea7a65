package dev.posterra.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.posterra.store.ProjectName;
import dev.posterra.store.keys.ApiKeyStore;
import dev.posterra.store.keys.KeyText;
import dev.posterra.store.keys.Role;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Specs;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What happens at the limits that {@link AccessTest} sets. */
abstract class HeavyLoad {
    private final ContractClient api;
    private final KeyText key;
    private final ApiKeyStore keys;
    private final MeterRegistry meters;

    HeavyLoad(ContractClient anyone, KeyText key, ApiKeyStore keys, MeterRegistry meters) {
        api = anyone.withBearer(key.reveal());
        this.key = key;
        this.keys = keys;
        this.meters = meters;
    }

    /** Sends the head of a request, and leaves the connection open. */
    private Socket begin(String request, KeyText bearer, int bodyLength) throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(api.base()).getPort());
        socket.setSoTimeout(60_000);
        socket.getOutputStream()
                .write((request + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nAuthorization: Bearer "
                                + bearer.reveal() + "\r\nContent-Length: " + bodyLength + "\r\n\r\n")
                        .getBytes(UTF_8));
        return socket;
    }

    private void awaitRunningSpecs(int count) {
        await().until(() -> meters.get("posterra.heavy.running")
                        .tag("lane", "specs")
                        .gauge()
                        .value()
                == count);
    }

    @Test
    void aFullLaneRefusesItsOwnKindAndNoOther() throws IOException {
        String dataset = "/v1/datasets/" + api.upload(Specs.csv());
        awaitRunningSpecs(0);
        try (Socket unfinished = begin("POST /v1/jobs/validate", key, 2)) {
            awaitRunningSpecs(1);
            ContractClient.Answer refused = api.post("/v1/jobs/validate", Specs.job(10));
            assertThat(refused.errors(503).get("")).contains("busy");
            assertThat(refused.header("Retry-After")).isNotEmpty();
            api.get("/v1/jobs").json(200);
            api.get(dataset + "/rows").json(200);
            unfinished.shutdownOutput();
            awaitRunningSpecs(0);
        }
        api.post("/v1/jobs/validate", Specs.job(10)).json(200);
    }

    @Test
    void streamsAndTheQueueAreBoundedAndAStreamEndsWithItsKey() throws IOException {
        String running = api.submit(Specs.job(Specs.ENDLESS));
        api.awaitJob(running, job -> job.path("state").asString().equals("running"));
        List<String> queued = List.of(api.submit(Specs.job(10)), api.submit(Specs.job(10)));
        assertThat(api.post("/v1/jobs", Specs.job(10)).errors(429).get("")).contains("posterra.queue.limit");
        assertThat(api.post("/v1/simulations", Specs.simulation()).header("Retry-After"))
                .isEqualTo("10");

        KeyText watcher = KeyText.generate();
        keys.add(watcher, new ProjectName("load"), Role.READ, "", null);
        try (Socket stream = begin("GET " + queued.get(0) + "/events", watcher, 0)) {
            assertThat(new String(stream.getInputStream().readNBytes(12), UTF_8))
                    .endsWith("200");
            assertThat(api.get(running + "/events").errors(429).get("")).contains("posterra.limits.streams");
            assertThat(keys.revoke(watcher.id())).isPresent();
            assertThat(new String(stream.getInputStream().readAllBytes(), UTF_8))
                    .contains("\"queued\"");
        }
        queued.forEach(api::delete);
        api.post(running + "/cancel").json(200);
        assertThat(api.get(running + "/events").text()).contains("\"cancelled\"");
    }
}

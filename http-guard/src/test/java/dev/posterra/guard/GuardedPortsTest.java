package dev.posterra.guard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** A service with routes, no authentication and a metrics token, whose actuator has a port of its own. */
class GuardedPortsTest {
    private static ConfigurableApplicationContext context;

    @EnableAutoConfiguration
    @Import(GuardConfiguration.class)
    @RestController
    static class Application implements ServesData {
        @RequestMapping({"/", "/v1/jobs"})
        String answer() {
            return "answered";
        }
    }

    @BeforeAll
    static void start() {
        context = new SpringApplicationBuilder(Application.class)
                .run(
                        "--server.address=127.0.0.1",
                        "--server.port=0",
                        "--server.forward-headers-strategy=native",
                        "--management.server.address=127.0.0.1",
                        "--management.server.port=0",
                        "--management.endpoints.web.exposure.include=health,metrics",
                        "--posterra.auth.metrics-token=secret\n",
                        "--logging.level.root=warn");
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    /** By a socket, since Java's client will not send another Host. The headers have "; " between them. */
    private static int status(String server, String request, String headers) throws IOException {
        int port = context.getEnvironment().getRequiredProperty("local." + server + ".port", Integer.class);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\nConnection: close\r\n" + headers.replace("; ", "\r\n") + "\r\n\r\n")
                            .getBytes(UTF_8));
            return Integer.parseInt(new String(socket.getInputStream().readAllBytes(), UTF_8).split(" ", 3)[1]);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "200, POST /v1/jobs, Host: 127.0.0.1:8080",
        "200, POST /v1/jobs, Host: LOCALHOST",
        "200, POST /v1/jobs, Host: [::1]:9000; Origin: http://[::1]:9000; Sec-Fetch-Site: same-origin",
        "200, GET /v1/jobs, Host: localhost; Sec-Fetch-Site: none; Sec-Fetch-Dest: document",
        "200, GET /, Host: localhost; Sec-Fetch-Site: cross-site; Sec-Fetch-Dest: document",
        "403, GET /v1/jobs, Host: localhost; Sec-Fetch-Site: cross-site; Sec-Fetch-Dest: document",
        "403, GET /%761/jobs, Host: localhost; Sec-Fetch-Site: cross-site; Sec-Fetch-Dest: document",
        "403, GET /, Host: localhost; Sec-Fetch-Site: cross-site; Sec-Fetch-Dest: iframe",
        "403, GET /v1/jobs, Host: localhost; Sec-Fetch-Site: same-site; Sec-Fetch-Dest: image",
        "403, POST /v1/jobs, Host: localhost:8080; Origin: http://localhost:8888",
        "403, POST /v1/jobs, Host: localhost; Origin: https://example.org",
        "403, POST /v1/jobs, Host: localhost; Origin: null",
        "403, OPTIONS /v1/jobs, Host: localhost; Origin: https://example.org",
        "403, GET /v1/jobs, Host: example.org:8080; Origin: http://example.org:8080; Sec-Fetch-Site: same-origin",
        "403, GET /v1/jobs, Host: example.org; X-Forwarded-Host: localhost",
        "403, GET /v1/jobs, Host: 127.0.0.1.example.org",
        "403, GET /v1/jobs, Host: localhost.example.org"
    })
    void programsAndOwnPagesAreAnsweredAndOtherPagesAreNot(int expected, String request, String headers)
            throws IOException {
        assertThat(status("server", request, headers)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "200, /actuator/health, Host: localhost",
        "403, /actuator/health, Host: example.org",
        "401, /actuator, Host: localhost",
        "401, /actuator/metrics, Host: localhost",
        "401, /%61ctuator/metrics, Host: localhost",
        "401, /actuator;a=b/metrics, Host: localhost",
        "401, /actuator/metrics, Host: localhost; Authorization: Bearer secre",
        "200, /actuator/metrics, Host: localhost; Authorization: bearer secret"
    })
    void theActuatorsOwnPortIsGuardedToo(int expected, String path, String headers) throws IOException {
        assertThat(status("management", "GET " + path, headers)).isEqualTo(expected);
    }
}

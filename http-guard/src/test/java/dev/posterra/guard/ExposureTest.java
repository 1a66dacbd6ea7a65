package dev.posterra.guard;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.SimpleCommandLinePropertySource;

/** These contexts have no web server, so nothing listens on the addresses that they are given. */
class ExposureTest {
    static final class Api implements ServesData {}

    private static void start(boolean servesData, String settings) {
        try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
            context.getEnvironment()
                    .getPropertySources()
                    .addFirst(new SimpleCommandLinePropertySource(settings.split(" ", -1)));
            context.register(GuardConfiguration.class);
            if (servesData) {
                context.register(Api.class);
            }
            context.refresh();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--server.address=0.0.0.0, server.address is '0.0.0.0'",
        "--server.address=::, server.address is '::'",
        "--server.address=192.0.2.1 --posterra.auth.keys=false, server.address is '192.0.2.1'",
        "--server.address=, server.address is empty",
        "--server.port=1, server.address is empty",
        "--server.address=0.0.0.0 --posterra.auth.oidc.issuer= --posterra.auth.metrics-token=, 0.0.0.0",
        "--server.address=127.0.0.1 --management.server.port=1, management.server.address is empty",
        "--server.address=::1 --management.server.port=1 --management.server.address=0.0.0.0, management.server.address"
    })
    void anUnguardedServiceRefusesAllButLoopback(String settings, String fault) {
        assertThatThrownBy(() -> start(true, settings))
                .isInstanceOf(UnsafeSettingsException.class)
                .hasMessageContainingAll(fault, "posterra.auth.keys=true");
        assertThatThrownBy(() -> start(false, settings)).hasMessageContainingAll(fault, "posterra.auth.metrics-token");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--server.address=127.0.0.1",
                "--server.address=localhost",
                "--server.address=::1 --management.server.port=1 --management.server.address=127.0.0.2",
                "--server.address=0.0.0.0 --posterra.auth.keys=true",
                "--server.address= --posterra.auth.oidc.issuer=https://issuer.invalid"
            })
    void loopbackOrAuthenticationWillDo(String settings) {
        assertThatCode(() -> start(true, settings)).doesNotThrowAnyException();
    }

    @Test
    void aMetricsTokenGuardsARunnerButNotTheApi() {
        String settings = "--server.address=0.0.0.0 --posterra.auth.metrics-token=secret";
        assertThatCode(() -> start(false, settings)).doesNotThrowAnyException();
        assertThatThrownBy(() -> start(true, settings)).isInstanceOf(UnsafeSettingsException.class);
    }
}

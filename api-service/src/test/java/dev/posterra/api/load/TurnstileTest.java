package dev.posterra.api.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.http.HttpStatus;

class TurnstileTest {
    private static final Duration LONG = Duration.ofMinutes(1);

    @Test
    void aLargeShareWaitsItsTurnAndIsNotPassedByASmallOne() {
        Turnstile turnstile = new Turnstile(3, 1, "tests");
        turnstile.enter(2, LONG);
        CompletableFuture<Void> large =
                CompletableFuture.runAsync(() -> turnstile.enter(3, LONG), task -> new Thread(task).start());
        await().until(() -> turnstile.waiting() == 1);

        assertThatThrownBy(() -> turnstile.enter(1, LONG))
                .hasFieldOrPropertyWithValue("status", HttpStatus.TOO_MANY_REQUESTS);
        turnstile.leave(2);
        large.join();
        assertThat(turnstile.taken()).isEqualTo(3);
    }

    @Test
    void aWaitThatRunsOutGivesUpItsPlaceInTheQueue() {
        Turnstile turnstile = new Turnstile(1, 1, "tests");
        turnstile.enter(1, LONG);
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(() -> turnstile.enter(1, Duration.ofMillis(1)))
                    .hasFieldOrPropertyWithValue("status", HttpStatus.SERVICE_UNAVAILABLE);
        }
    }
}

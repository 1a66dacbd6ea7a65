package dev.posterra.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class QueueClockTest {
    private static final Duration DEADLINE = Duration.ofSeconds(12);

    private long seconds;
    private final QueueClock clock = new QueueClock(
            () -> Instant.ofEpochSecond(1000 + seconds), () -> seconds * 1_000_000_000 - 77, Duration.ofSeconds(6));

    private void passSteadily(int time) {
        for (int k = 0; k < time; k++) {
            seconds++;
            clock.readDatabase();
        }
    }

    @Test
    void itKeepsTheDatabasesTimeBetweenReadings() {
        seconds = 3;
        assertThat(clock.now()).isEqualTo(Instant.ofEpochSecond(1003));
    }

    @Test
    void afterAnOutageOthersGetAWholeDeadlineToShowThatTheyLive() {
        assertThat(clock.hasBeenSteadyFor(DEADLINE)).isTrue();
        seconds += 60;
        assertThat(clock.hasBeenSteadyFor(DEADLINE)).isFalse();
        passSteadily(12);
        assertThat(clock.hasBeenSteadyFor(DEADLINE)).isFalse();
        passSteadily(1);
        assertThat(clock.hasBeenSteadyFor(DEADLINE)).isTrue();
    }
}

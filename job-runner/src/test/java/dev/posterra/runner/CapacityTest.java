package dev.posterra.runner;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.spec.Environment;
import dev.posterra.store.jobs.JobQueue;
import dev.posterra.store.jobs.Needs;
import dev.posterra.store.jobs.Room;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.util.unit.DataSize;

class CapacityTest {
    private static final Duration ANY = Duration.ofSeconds(1);

    private final Capacity capacity = new Capacity(
            new RunnerSettings(null, DataSize.ofBytes(1000), 6, ANY, ANY, 1, ANY),
            new Environment(id -> Optional.empty(), 700, 4));

    private Optional<Capacity.Lease> lease(long bytes, int solves, boolean alone) {
        return capacity.tryLease(new JobQueue.Entry(new Needs(bytes, solves), alone));
    }

    @Test
    void jobsShareARunnerUntilItsMemoryOrItsCoresAreSpokenFor() {
        Capacity.Lease wide = lease(600, 100, false).orElseThrow();
        assertThat(wide.threads()).isEqualTo(4);
        assertThat(capacity.room()).isEqualTo(new Room(700, 400, 4, 2, false));
        assertThat(lease(401, 1, false)).isEmpty();
        assertThat(lease(1, 3, false)).isEmpty();

        try (Capacity.Lease narrow = lease(400, 2, false).orElseThrow()) {
            assertThat(narrow.threads()).isEqualTo(2);
        }
        wide.close();
        wide.close();
        assertThat(capacity.room()).isEqualTo(new Room(700, 1000, 4, 6, true));
    }

    @Test
    void aJobThatRunsAloneKeepsEveryCoreFromOthers() {
        try (Capacity.Lease alone = lease(1, 1, true).orElseThrow()) {
            assertThat(alone.threads()).isEqualTo(1);
            assertThat(lease(1, 1, false)).isEmpty();
        }
    }

    @Test
    void aJobTakesBackAsManyLoansAsItNeeds() {
        List<String> recalled = new ArrayList<>();
        Capacity.Loan older =
                capacity.tryBorrow(300, () -> recalled.add("older")).orElseThrow();
        assertThat(capacity.tryBorrow(600, () -> recalled.add("newer"))).isPresent();
        assertThat(capacity.tryBorrow(101, () -> {})).isEmpty();

        assertThat(lease(700, 1, false)).isPresent();
        assertThat(recalled).containsExactly("newer");
        assertThat(capacity.tryBorrow(1, () -> {})).isEmpty();
        older.close();
        assertThat(capacity.tryBorrow(300, () -> {})).isPresent();
    }
}

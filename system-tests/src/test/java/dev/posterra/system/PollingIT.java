package dev.posterra.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Launched;
import dev.posterra.testing.Specs;
import dev.posterra.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Polls and lists while a job keeps every core busy. All must be answered, and the job must get on. The times are only
 * printed, and mean something with -Dposterra.pollSeconds=20 or more, since the warm-up is as long.
 */
class PollingIT {
    private static final int SECONDS = Integer.getInteger("posterra.pollSeconds", 1);
    private static final int POLLS_A_SECOND = 1000;
    private static final int LISTS_A_SECOND = 50;

    private final TestDatabase database = TestDatabase.create();

    @Test
    void pollsAndListsAreAnsweredBesideARunningJob(@TempDir Path folder) throws IOException, SQLException {
        String[] arguments = database.arguments(folder.resolve("objects"));
        try (Launched service = Jar.API.start(folder, List.of(), Map.of(), arguments);
                Launched runner = Jar.RUNNER.start(folder, List.of(), Map.of(), arguments)) {
            ContractClient api = service.api();
            int port = service.awaitPort();
            ObjectNode spec = Specs.job(10_000_000).put("method", "psvi");
            spec.withObject("/problem").put("refinement", 32);
            spec.withObject("/hyperparameters")
                    .put("samplesPerIteration", 4 * Runtime.getRuntime().availableProcessors());
            String job = api.submit(spec);
            JsonNode begun =
                    api.awaitJob(job, status -> status.at("/progress/iteration").asInt() > 0);

            addEndedJobs(200);
            System.out.println("Warm-up: " + Load.run(port, job, POLLS_A_SECOND, SECONDS));
            measureLists(port, "Warm-up");
            measureLists(port, "200 jobs");
            addEndedJobs(100_000);
            measureLists(port, "100,000 jobs");
            System.out.println("Polls: " + Load.run(port, job, POLLS_A_SECOND, SECONDS));

            long from = begun.at("/progress/iteration").asLong();
            JsonNode later =
                    api.awaitJob(job, status -> status.at("/progress/iteration").asLong() > from);
            assertThat(later.path("state").asString()).as(runner.text()).isEqualTo("running");
            assertThat(later.path("attempts").asInt()).isEqualTo(1);
        }
    }

    private static void measureLists(int port, String title) {
        System.out.println(title + ", a page of 100: " + Load.run(port, "/v1/jobs", LISTS_A_SECOND, SECONDS / 4.0));
    }

    private void addEndedJobs(int count) throws SQLException {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            statement.execute("""
                    insert into job (id, project, kind, state, attempt, cancel_requested, iteration, iterations,
                        gradient_evaluations, undone_steps, solver_seconds, warnings, created_at, queued_at, finished_at)
                    select gen_random_uuid(), 'default', 'INVERSION', 'SUCCEEDED', 1, false, 1, 1, 1, 0, 1, '{}',
                        now(), now(), now() from generate_series(1, %d);
                    analyze job""".formatted(count));
        }
    }
}

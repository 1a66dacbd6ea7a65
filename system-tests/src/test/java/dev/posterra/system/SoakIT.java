package dev.posterra.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Launched;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Many jobs under faults that come at random. -Dposterra.soakJobs, soakFaults and soakSeed vary it. */
class SoakIT {
    private static final int JOBS = Integer.getInteger("posterra.soakJobs", 21);
    private static final int FAULTS = Integer.getInteger("posterra.soakFaults", Fault.values().length);
    private static final int RUNNERS = 2;

    private final Random random = new Random(Long.getLong("posterra.soakSeed", 1));
    private final Map<Fault, Integer> struck = new EnumMap<>(Fault.class);
    private final ExecutorService client = Executors.newSingleThreadExecutor();
    private final List<Future<String>> submitted = new ArrayList<>();
    private Cluster cluster;

    private enum Fault {
        KILL_RUNNER,
        STOP_RUNNER,
        FREEZE_RUNNER,
        KILL_API,
        RESTART_DATABASE,
        CUT_STORE,
        FILL_STORE
    }

    /** Fits, and chains long enough to store a block of samples on the way. */
    private static List<ObjectNode> specs() {
        return Stream.of(
                        "'method': 'advi-fullrank', 'hyperparameters': {'iterations': 8000}",
                        "'method': 'metropolis', 'hyperparameters': {'chains': 8, 'iterations': 4000, 'warmup': 500, 'thinning': 1}",
                        "'method': 'ssvgd', 'hyperparameters': {'iterations': 900}",
                        "'method': 'nuts', 'hyperparameters': {'iterations': 150}",
                        "'method': 'boosting', 'hyperparameters': {'components': 3, 'iterationsPerComponent': 1000}")
                .map(method -> Specs.json("""
                        {'problem': {'type': 'sounding', 'lengthUnit': 'm', 'layers': 2},
                         'data': {'rows': [{'ab2': 2, 'mn2': 0.5, 'apparentResistivity': 98},
                           {'ab2': 8, 'mn2': 0.5, 'apparentResistivity': 68},
                           {'ab2': 30, 'mn2': 0.5, 'apparentResistivity': 24},
                           {'ab2': 90, 'mn2': 0.5, 'apparentResistivity': 20}]},
                         'noise': {'relative': 0.05},
                         'prior': {'thickness': {'type': 'log-uniform', 'lower': 1, 'upper': 30},
                           'resistivity': {'type': 'log-uniform', 'lower': 5, 'upper': 500}},""" + method + "}"))
                .toList();
    }

    @Test
    void everyAcceptedJobEndsOnceWithTheBitsOfACalmRun(@TempDir Path folder) throws Exception {
        try (Cluster started = new Cluster(
                folder,
                "--posterra.job.threads=1",
                "--posterra.queue.limit=8",
                "--posterra.runner.max-attempts=1000",
                "--posterra.retention.sweep-interval=2s")) {
            cluster = started;
            cluster.keepRunners(RUNNERS);
            List<ObjectNode> specs = specs();
            ContractClient before = cluster.api();
            List<JsonNode> calm = specs.stream().map(before::submit).toList().stream()
                    .map(job -> Results.of(before, job))
                    .toList();

            submitAndStrike(specs);

            ContractClient api = cluster.api();
            for (int k = 0; k < JOBS; k++) {
                assertThat(Results.of(api, submitted.get(k).get()))
                        .as("job %d", k)
                        .isEqualTo(calm.get(k % specs.size()));
            }
            long all = (long) JOBS + specs.size();
            assertThat(List.of(count("count(*) from job"), count("count(*) from posterior")))
                    .containsExactly(all, all);
            await().atMost(Duration.ofMinutes(1)).until(() -> count("count(*) from scheduled_tasks") == 0);
            long repeats = count("sum(attempt - 1) from job");
            System.out.printf("%d jobs took %d further attempts under %s%n", JOBS, repeats, struck);
        } finally {
            client.shutdownNow();
        }
    }

    /** As a careful client does: the same key, until the job is accepted. */
    private String submit(ObjectNode spec, int number) {
        return await().atMost(Duration.ofMinutes(5))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(300))
                .ignoreExceptionsMatching(
                        lost -> lost instanceof UncheckedIOException || lost instanceof AssertionError)
                .until(
                        () -> cluster.api().post("/v1/jobs", spec, "Idempotency-Key", "job-" + number),
                        answer -> answer.status() != 429 && answer.status() != 503)
                .header("Location");
    }

    /** Jobs come just before each fault, which so finds work to spoil. Every kind comes once in each round. */
    private void submitAndStrike(List<ObjectNode> specs) throws Exception {
        List<Fault> round = new ArrayList<>();
        for (int done = 1; done <= FAULTS; done++) {
            while (submitted.size() < JOBS * done / FAULTS) {
                int number = submitted.size();
                ObjectNode spec = specs.get(number % specs.size()).deepCopy().put("priority", number % 3);
                submitted.add(client.submit(() -> submit(spec, number)));
            }
            if (round.isEmpty()) {
                round.addAll(List.of(Fault.values()));
                Collections.shuffle(round, random);
            }
            Fault fault = round.remove(0);
            Thread.sleep(300 + random.nextInt(500));
            strike(fault, cluster.busiestRunner());
            struck.merge(fault, 1, Integer::sum);
        }
    }

    private void strike(Fault fault, Launched runner) throws IOException, InterruptedException {
        int millis = 500 + random.nextInt(2000);
        switch (fault) {
            case KILL_RUNNER -> runner.kill();
            case STOP_RUNNER -> runner.close();
            case FREEZE_RUNNER -> {
                runner.freeze();
                Thread.sleep(3000L + millis);
                runner.wake();
            }
            case KILL_API -> {
                cluster.apiProcess().kill();
                cluster.startApi();
            }
            case RESTART_DATABASE -> {
                cluster.stopDatabase();
                Thread.sleep(millis);
                cluster.startDatabase();
            }
            case CUT_STORE -> {
                cluster.toStore.cut();
                Thread.sleep(millis);
                cluster.toStore.mend();
            }
            case FILL_STORE -> {
                cluster.store.setFull(true);
                Thread.sleep(millis);
                cluster.store.setFull(false);
            }
        }
        cluster.keepRunners(RUNNERS);
        // A process that meets an outage while it starts exits, for whatever started it to try again.
        cluster.apiProcess().awaitPort();
        for (Launched started : cluster.runners()) {
            started.awaitPort();
        }
    }

    private long count(String what) throws SQLException {
        try (Connection connection = cluster.database().connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("select " + what)) {
            assertThat(row.next()).isTrue();
            return row.getLong(1);
        }
    }
}

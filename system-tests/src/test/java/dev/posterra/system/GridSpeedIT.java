package dev.posterra.system;

import static dev.posterra.system.GridCluster.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Launched;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Prints how long a waveform job takes on two runners of one core each, and on one. It needs taskset and two idle cores. */
@Tag("validation")
class GridSpeedIT {
    private static final int ITERATIONS = Integer.getInteger("posterra.iterations", 40);
    private static final String SECTION = """
            {'problem': {'type': 'acoustic', 'lengthUnit': 'm', 'spaceOrder': 4,
               'grid': {'z': {'start': 0, 'step': 20, 'count': 110}, 'x': {'start': 0, 'step': 20, 'count': 250}},
               'wavelet': {'type': 'ricker', 'frequency': 7, 'delay': 0.2},
               'time': {'start': 0, 'step': 0.012, 'count': 400}},
             'data': {'sources': {'z': 20, 'x': {'start': 300, 'step': 400, 'count': 12}},
               'receivers': {'z': 100, 'x': {'start': 40, 'step': 100, 'count': 50}}},
             'model': {'velocity': 2000}}""";

    @TempDir
    Path folder;

    private record Run(double seconds, String samples) {}

    private static Run run(ContractClient api, ObjectNode spec, int iterations) {
        spec.withObject("/hyperparameters").put("iterations", iterations);
        String job = api.submit(spec);
        // Seldom, since the API and this test share the runners' cores.
        JsonNode ended = await().atMost(Duration.ofHours(1))
                .pollInterval(Duration.ofSeconds(2))
                .until(() -> api.get(job).json(200), status -> status.hasNonNull("finishedAt"));
        Duration taken = Duration.between(
                Instant.parse(ended.path("startedAt").asString()),
                Instant.parse(ended.path("finishedAt").asString()));
        JsonNode steps = api.get(job + "/history").json(200).path("items");
        System.out.printf(
                "%d iterations: %.1f s, with the first ended at %.1f s and the last at %.1f s%n",
                iterations,
                taken.toMillis() / 1e3,
                steps.get(0).path("solverSeconds").asDouble(),
                steps.get(steps.size() - 1).path("solverSeconds").asDouble());
        return new Run(
                taken.toMillis() / 1e3,
                api.get(api.awaitPosterior(job) + "/samples?count=1").text());
    }

    private void pin(Launched runner, int core) {
        String pid = String.valueOf(runner.process().pid());
        // It fails if a thread ends while it goes through them.
        await().until(() -> Launched.start(folder, List.of("taskset", "-a", "-c", "-p", String.valueOf(core), pid))
                        .awaitExit()
                == 0);
    }

    @Test
    void twoRunnersAgainstOne() throws IOException {
        try (GridCluster cluster = new GridCluster(folder, 2, List.of())) {
            List<Launched> runners = List.of(cluster.startRunner(0, List.of()), cluster.startRunner(1, List.of()));
            ContractClient api = cluster.api();
            ObjectNode spec = cluster.inversionOf(Specs.json(SECTION), "{'tolerance': 0, 'samplesPerIteration': 4}");
            for (int core = 0; core < 2; core++) {
                runners.get(core).awaitOutput("of which (1) can help");
                pin(runners.get(core), core);
            }

            // The first job is for the compilers.
            run(api, spec, 20);
            double[] before = {solvedForOthers(runners.get(0)), solvedForOthers(runners.get(1))};
            Run two = run(api, spec, ITERATIONS);
            int helper = solvedForOthers(runners.get(0)) > before[0] ? 0 : 1;
            double helped = solvedForOthers(runners.get(helper)) - before[helper];
            runners.get(helper).close();
            Run one = run(api, spec, ITERATIONS);

            System.out.printf(
                    "One runner took %.1f s and two %.1f s, which is %.2f times as fast. The helper solved %.0f tasks.%n",
                    one.seconds, two.seconds, one.seconds / two.seconds, helped);
            assertThat(helped).isPositive();
            assertThat(two.samples.equals(one.samples)).as("the same bits").isTrue();
        }
    }

    private static double solvedForOthers(Launched runner) throws IOException {
        return metric(runner, "posterra_grid_tasks_solved_total");
    }
}

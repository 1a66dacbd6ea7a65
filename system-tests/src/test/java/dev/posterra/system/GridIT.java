package dev.posterra.system;

import static dev.posterra.system.GridCluster.metric;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Launched;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One job over real runners that come, hang and die. They start without the optimising compiler, which makes a tiny shot
 * worth sending, while the lone runner has it and soon catches up.
 */
class GridIT {
    private static final String SOLVED = "posterra_grid_tasks_solved_total";
    private static final String PEERS = "posterra_grid_peers";
    private static final String TIMEOUT = "--posterra.grid.failure-timeout=2s";

    @TempDir
    Path folder;

    private static void until(String what, Callable<Boolean> condition) {
        await(what)
                .atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(250))
                .until(condition);
    }

    private static void awaitHelp(Launched helper) throws IOException {
        double before = metric(helper, SOLVED);
        until("a helper solves tasks", () -> metric(helper, SOLVED) > before + 5);
    }

    private static int iteration(JsonNode job) {
        return job.at("/progress/iteration").asInt();
    }

    /** Each objective depends on every bit of the gradients before it. */
    private static List<JsonNode> history(ContractClient api, String job, int lastIteration) {
        return api.get(job + "/history")
                .json(200)
                .path("items")
                .valueStream()
                .filter(point -> point.path("iteration").asInt() <= lastIteration)
                .<JsonNode>map(point -> ((ObjectNode) point).without("solverSeconds"))
                .toList();
    }

    /** Waits for a point of the history that lies after now. */
    private static int awaitProgress(ContractClient api, String job) {
        int now = iteration(api.get(job).json(200));
        return iteration(api.awaitJob(job, status -> iteration(status) > now + 1 + now / 32));
    }

    @Test
    void aJobKeepsItsBitsWhileRunnersJoinHangAndDie() throws IOException {
        try (GridCluster cluster = new GridCluster(folder, 3, Jar.QUICK_START)) {
            Launched owner = cluster.startRunner(0, Jar.QUICK_START, TIMEOUT);
            ContractClient api = cluster.api();
            ObjectNode spec = cluster.inversionOf(
                    Specs.waveSimulation(),
                    "{'iterations': 10000000, 'tolerance': 0, 'samplesPerIteration': 8, 'shotsPerIteration': 2}");
            spec.withObject("/prior").set("noiseScale", Specs.json("{'type': 'uniform', 'lower': 0.5, 'upper': 2}"));
            String job = api.submit(spec);
            api.awaitJob(job, status -> status.path("state").asString().equals("running"));

            Launched hanging = cluster.startRunner(1, Jar.QUICK_START, TIMEOUT);
            Launched dying = cluster.startRunner(2, Jar.QUICK_START, TIMEOUT);
            awaitHelp(hanging);
            awaitHelp(dying);
            assertListensOnlyOnItsThreePorts(owner, cluster.discoveryPort(0));

            hanging.freeze();
            cluster.startOffGrid();
            until("the frozen runner is dropped", () -> metric(owner, PEERS) == 1);
            awaitHelp(dying);
            hanging.wake();
            until("the woken runner is back", () -> metric(owner, PEERS) == 2);
            assertThat(metric(dying, "posterra_grid_guest_loads_total")).isEqualTo(1);
            dying.kill();
            until("the killed runner is dropped", () -> metric(owner, PEERS) == 1);
            awaitHelp(hanging);

            int afterFaults = iteration(api.get(job).json(200));
            int last = awaitProgress(api, job);
            assertThat(cancel(api, job).path("attempts").asInt()).isEqualTo(1);
            assertThat(metric(owner, "posterra_grid_tasks_sent_total{outcome=\"solved\"}"))
                    .isGreaterThan(10);
            until("the job is freed", () -> metric(hanging, "posterra_grid_guest_jobs") == 0);
            hanging.close();
            owner.close();

            String alone = api.submit(spec);
            api.awaitJob(alone, status -> iteration(status) > last);
            cancel(api, alone);
            assertThat(history(api, job, last))
                    .isEqualTo(history(api, alone, last))
                    .anyMatch(point -> point.path("iteration").asInt() > afterFaults);
        }
    }

    private static JsonNode cancel(ContractClient api, String job) {
        api.post(job + "/cancel").json(200);
        JsonNode ended = api.awaitEnd(job);
        assertThat(ended.path("state").asString()).isEqualTo("cancelled");
        return ended;
    }

    /** Where there is a /proc to tell: HTTP, discovery and communication, all on loopback, and no datagrams. */
    private static void assertListensOnlyOnItsThreePorts(Launched runner, int discoveryPort) throws IOException {
        Path process = Path.of("/proc/" + runner.process().pid());
        if (!Files.exists(process)) {
            return;
        }
        List<String> sockets;
        try (Stream<Path> files = Files.list(process.resolve("fd"))) {
            sockets = files.map(GridIT::linkOf).toList();
        }
        List<String> listening = new ArrayList<>();
        for (String table : List.of("tcp", "tcp6", "udp", "udp6")) {
            Path file = process.resolve("net/" + table);
            for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
                String[] columns = line.strip().split("\\s+", -1);
                if (sockets.contains("socket:[" + columns[9] + "]")
                        && (table.startsWith("udp") || columns[3].equals("0A"))) {
                    listening.add(columns[1]);
                }
            }
        }
        assertThat(listening)
                .hasSize(3)
                .allMatch(address -> address.contains("0100007F:"))
                .anyMatch(address -> address.endsWith(":%04X".formatted(discoveryPort)));
    }

    private static String linkOf(Path descriptor) {
        try {
            return Files.readSymbolicLink(descriptor).toString();
        } catch (IOException closedMeanwhile) {
            return "";
        }
    }
}

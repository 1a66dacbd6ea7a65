package dev.posterra.system;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.FreePorts;
import dev.posterra.testing.Launched;
import dev.posterra.testing.PemFiles;
import dev.posterra.testing.Specs;
import dev.posterra.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** An API, and runners of one core each that can form a grid on loopback. */
final class GridCluster implements AutoCloseable {
    private final Path folder;
    private final TestDatabase database = TestDatabase.create();
    private final PemFiles tls;
    private final int[] discoveryPorts;
    private final List<Launched> processes = new ArrayList<>();
    private final Launched api;

    GridCluster(Path folder, int mostRunners, List<String> apiOptions) throws IOException {
        this.folder = folder;
        tls = PemFiles.create(folder.resolve("tls"));
        discoveryPorts = IntStream.generate(FreePorts::next).limit(mostRunners).toArray();
        api = start(Jar.API, apiOptions, Map.of());
    }

    ContractClient api() throws IOException {
        return api.api();
    }

    int discoveryPort(int runner) {
        return discoveryPorts[runner];
    }

    Launched startOffGrid() throws IOException {
        return start(Jar.RUNNER, List.of("-XX:ActiveProcessorCount=1"), Map.of());
    }

    /** It is set up through the environment, as in a container. */
    Launched startRunner(int runner, List<String> javaOptions, String... arguments) throws IOException {
        List<String> options = new ArrayList<>(javaOptions);
        options.add("-XX:ActiveProcessorCount=1");
        String peers = IntStream.of(discoveryPorts)
                .mapToObj(port -> "127.0.0.1:" + port)
                .collect(Collectors.joining(","));
        return start(
                Jar.RUNNER,
                options,
                Map.of(
                        "POSTERRA_GRID_ENABLED", "true",
                        "POSTERRA_GRID_PEERS", peers,
                        "POSTERRA_GRID_DISCOVERYPORT", String.valueOf(discoveryPorts[runner]),
                        "POSTERRA_GRID_COMMUNICATIONPORT", String.valueOf(FreePorts.next()),
                        "POSTERRA_GRID_TLS_CERTIFICATE", tls.certificate().toString(),
                        "POSTERRA_GRID_TLS_PRIVATEKEY", tls.privateKey().toString(),
                        "POSTERRA_GRID_TLS_CA", tls.ca().toString()),
                arguments);
    }

    private Launched start(Jar jar, List<String> javaOptions, Map<String, String> environment, String... more)
            throws IOException {
        List<String> options = new ArrayList<>(javaOptions);
        // What a killed runner leaves behind goes with the test's folder.
        options.add("-Djava.io.tmpdir=" + folder);
        List<String> arguments = new ArrayList<>(List.of(database.arguments(folder.resolve("objects"), more)));
        arguments.addAll(List.of("--logging.level.dev.posterra.runner=info", "--posterra.job.threads=1"));
        Launched launched = jar.start(folder, options, environment, arguments.toArray(String[]::new));
        processes.add(launched);
        return launched;
    }

    /** A job that inverts the noisy traces of a simulation. */
    ObjectNode inversionOf(ObjectNode simulation, String hyperparameters) throws IOException {
        simulation.put("addNoise", true).put("store", true).putObject("noise").put("relative", 0.02);
        JsonNode dataset = api().post("/v1/simulations", simulation).json(200).path("datasetId");
        ObjectNode spec = simulation.deepCopy().retain("problem").put("method", "advi-meanfield");
        spec.withObject("/problem").remove("time");
        spec.putObject("data").set("dataset", dataset);
        return spec.setAll(Specs.json("{'prior': {'velocity': {'type': 'uniform', 'lower': 1800, 'upper': 2800}},"
                + " 'hyperparameters': " + hyperparameters + "}"));
    }

    static double metric(Launched runner, String name) throws IOException {
        return runner.api()
                .get("/actuator/prometheus")
                .text()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .sum();
    }

    /** Also prints what they logged, since that is what explains a failure. */
    @Override
    public void close() throws IOException {
        processes.forEach(Launched::kill);
        for (Launched process : processes) {
            System.out.println(process.text());
        }
    }
}

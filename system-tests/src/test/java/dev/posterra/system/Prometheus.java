package dev.posterra.system;

import dev.posterra.testing.ContractClient;
import dev.posterra.testing.FreePorts;
import dev.posterra.testing.Launched;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The prometheus program on the PATH, on loopback, scraping as the Prometheus operator would set it up to. */
final class Prometheus implements AutoCloseable {
    private final Launched process;
    private final ContractClient api;

    /** A pod behind a service, as a ServiceMonitor describes it. */
    record Target(String namespace, String service, int port, String path, String token) {
        private Map<String, Object> scrapeConfig() {
            Map<String, Object> pod = Map.of(
                    "targets", List.of("127.0.0.1:" + port),
                    "labels", Map.of("namespace", namespace, "service", service));
            return Map.of(
                    "job_name",
                    service,
                    "metrics_path",
                    path,
                    "scrape_interval",
                    "1s",
                    "authorization",
                    Map.of("credentials", token),
                    "static_configs",
                    List.of(pod));
        }
    }

    Prometheus(Path folder, List<Target> targets) throws IOException {
        Path settings = Files.createDirectories(folder).resolve("prometheus.yml");
        Chart.YAML.writeValue(
                settings,
                Map.of(
                        "scrape_configs",
                        targets.stream().map(Target::scrapeConfig).toList()));
        int port = FreePorts.next();
        process = Launched.start(
                folder, List.of("prometheus", "--config.file=" + settings, "--web.listen-address=127.0.0.1:" + port));
        process.awaitOutput("(ready to receive web requests)");
        api = new ContractClient(port);
    }

    /** One for each series that a query in PromQL gives. */
    List<Double> values(String query) {
        return series(query)
                .valueStream()
                .map(series -> Double.valueOf(series.at("/value/1").asString()))
                .toList();
    }

    /** The same series' labels, with the name as {@code __name__}. */
    List<JsonNode> labels(String query) {
        return series(query).findValues("metric");
    }

    private JsonNode series(String query) {
        return api.get("/api/v1/query?query=" + URLEncoder.encode(query, StandardCharsets.UTF_8))
                .json(200)
                .requiredAt("/data/result");
    }

    @Override
    public void close() {
        process.close();
    }
}

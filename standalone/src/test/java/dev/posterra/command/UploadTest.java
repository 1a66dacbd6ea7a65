package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.tables.SegyWriter;
import dev.posterra.tables.Table;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Specs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class UploadTest {
    @RegisterExtension
    static final SharedStack STACK = new SharedStack();

    @Test
    void tracesArePagedAndTheirFileComesBack() throws IOException {
        ContractClient api = STACK.api();
        Table gather = new Table(3, Map.of(), "m")
                .with("receiverX", new double[] {10, 20, 30.5})
                .with("trace", Table.Traces.of(2, 0, 0.004, new double[] {1, 2, 3, 4, 5, 6}));
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        SegyWriter.write(gather, file);

        JsonNode dataset = api.postBytes("/v1/datasets", file.toByteArray()).json(201);
        String path = "/v1/datasets/" + dataset.path("id").asString();

        assertThat(dataset.path("kind").asString()).isEqualTo("traces");
        assertThat(dataset.path("sampling")).isEqualTo(Specs.json("{'start': 0.0, 'step': 0.004, 'count': 2}"));
        JsonNode page = api.get(path + "/rows?cursor=2").json(200);
        assertThat(page.at("/items/0/receiverX").asDouble()).isEqualTo(30.5);
        assertThat(Specs.numbers(page.at("/items/0/trace"))).containsExactly(5, 6);
        assertThat(api.get(path + "/rows?cursor=9").json(200).path("items")).isEmpty();
        assertThat(api.get(path + "/content").bytes()).isEqualTo(file.toByteArray());
    }

    @Test
    void badOptionsAreNamedTogetherAndMissingOnesToo() {
        ContractClient api = STACK.api();
        assertThat(api.postText("/v1/datasets?wave=p&period=0&colums=a", "text/csv", "a")
                        .errors(400))
                .containsOnlyKeys("/wave", "/period", "/colums");
        assertThat(api.postText("/v1/datasets", "text/csv", "period,velocity\n1,2")
                        .errors(422))
                .containsOnlyKeys("/wave", "/kind");
    }

    @Test
    void aSpecFilePassesOptionsAndTheFilesThatTheyName(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("stations.txt"), "-2000 0\n2000 0\n");
        Files.writeString(folder.resolve("times.txt"), "0 0 0\n1 2000 50\n0 0 0\n0 0 0\n");
        Files.writeString(folder.resolve("upper.txt"), "4 4 4 4 4 4\n".repeat(7));
        ObjectNode spec = Specs.job(1);
        spec.set("data", Specs.json("""
                {'file': 'times.txt', 'timeUnit': 'ms',
                 'stations': {'file': 'stations.txt', 'columns': ['x (m)', 'y (m)']}}"""));
        spec.withObject("/prior/velocity").set("upper", Specs.json("{'file': 'upper.txt', 'transpose': true}"));
        Files.writeString(folder.resolve("job.json"), spec.toString());
        List<String> warnings = new ArrayList<>();

        JsonNode job =
                new SpecFile(folder).submit(new ApiClient(URI.create(STACK.api().base())), warnings::add);

        assertThat(warnings).contains("times.txt: time, sigma were converted from ms to s.");
        assertThat(job.path("warnings").toString()).contains("from m to the problem's km");
        assertThat(STACK.api()
                        .awaitEnd("/v1/jobs/" + job.path("id").asString())
                        .path("state")
                        .asString())
                .isEqualTo("succeeded");
    }
}

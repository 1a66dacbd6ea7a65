package dev.posterra.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.archive.Sha256;
import dev.posterra.documents.Documents;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Launched;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class RunCommandIT {
    private static final String QUESTION = "{type: region-mean, region: {x: [-1, 1], y: [-1, 1]}}";

    @TempDir
    Path folder;

    private void writeSpec(Consumer<ObjectNode> change) throws IOException {
        ObjectNode spec = Specs.job(300).set("data", Specs.json("{'file': 'picks & times.csv'}"));
        spec.withObject("/prior/velocity").set("upper", Specs.json("{'file': 'upper.txt'}"));
        change.accept(spec);
        Path survey = Files.createDirectories(folder.resolve("my survey"));
        Files.writeString(survey.resolve("job.json"), spec.toString());
        Files.writeString(survey.resolve("picks & times.csv"), Specs.csv());
        Files.writeString(survey.resolve("upper.txt"), "4 4 4 4 4 4 4\n".repeat(6));
    }

    private String run(int exitCode, String... arguments) throws IOException {
        try (Launched command = Launched.posterra(folder, arguments)) {
            assertThat(command.awaitExit()).as(command.text()).isEqualTo(exitCode);
            return command.text();
        }
    }

    @Test
    void aFolderGoesToMapsAndNumbersOnItsOwnOrThroughAServer() throws Exception {
        writeSpec(spec -> {});
        assertThat(run(0, "run", "my survey", "--data-dir", "data"))
                .contains("100%", "chi-squared", "mean.png, std.png", "posterior.nc, posterior.posterra");
        Path numbers = folder.resolve("posterra-results/my survey/velocity.csv");
        assertThat(Files.readAllLines(numbers))
                .hasSize(1 + Specs.NODES)
                .startsWith("y,x,mean,std,q0.05,q0.5,q0.95")
                .element(2)
                .asString()
                .startsWith("-2.5,-2.0,");
        assertThat(run(0, "ask", "posterra-results/my survey", QUESTION, "--data-dir", "data"))
                .as("with no server running")
                .containsPattern("Answer +[12]\\.\\d+ \\+/- 0\\.\\d+ km/s");
        assertThat(folder.resolve("data/postgres/cluster/postmaster.pid")).doesNotExist();

        try (Launched server = Launched.posterra(
                folder, "serve", "--port", "0", "--data-dir", "data", "--set", "posterra.limits.export=10MB")) {
            ContractClient api = server.api();
            run(0, "run", "my survey/job.json", "--url", api.base(), "--out", "again");
            assertThat(folder.resolve("again/velocity.csv")).hasSameTextualContentAs(numbers);

            writeSpec(spec -> spec.put("metod", "psvi"));
            assertThat(run(1, "run", "my survey", "--server", api.base())).contains("/metod", "Did you mean 'method'?");
            assertThat(api.get("/v1/datasets").json(200).path("items"))
                    .as("two files from each good run")
                    .hasSize(4);

            writeSpec(spec -> spec.withObject("/hyperparameters").put("iterations", 100_000_000));
            try (Launched endless =
                    Launched.posterra(folder, "run", "my survey", "--server", api.base(), "--out", "partial")) {
                endless.awaitOutput("(ETA)");
                // A shell that runs the build in the background hands on an ignored SIGINT, which Java then keeps.
                if (Launched.start(folder, List.of("sh", "-c", "kill -INT $$")).awaitExit() != 0) {
                    Launched.start(
                                    folder,
                                    List.of(
                                            "sh",
                                            "-c",
                                            "kill -INT " + endless.process().pid()))
                            .awaitExit();
                } else {
                    api.post("/v1/jobs/" + endless.awaitOutput("\\(([-0-9a-f]{36})\\)") + "/cancel");
                }
                assertThat(endless.awaitExit()).isEqualTo(1);
                assertThat(endless.text()).contains("cancelled at iteration");
                assertThat(folder.resolve("partial/mean.png")).exists();
            }

            Client client = new Client("--url", api.base());
            checkJobCommands(api, client);
            checkFiles(api, client);
            checkImport(api, client);
            checkScripts(api);
        }
    }

    /** The command in this JVM, which spares the start of another. */
    private record Client(String option, String place) {
        String run(int exitCode, Object... arguments) {
            StringWriter text = new StringWriter();
            int code = PosterraCommand.commandLine()
                    .setOut(new PrintWriter(text))
                    .setErr(new PrintWriter(text))
                    .execute(Stream.concat(Stream.of(arguments), Stream.of(option, place))
                            .map(String::valueOf)
                            .toArray(String[]::new));
            assertThat(code).as(text.toString()).isEqualTo(exitCode);
            return text.toString();
        }

        JsonNode json(Object... arguments) {
            return Documents.JSON.readTree(run(
                    0, Stream.concat(Stream.of(arguments), Stream.of("--json")).toArray()));
        }
    }

    private void checkJobCommands(ContractClient api, Client client) {
        String job = api.submit(Specs.job(100_000_000).put("name", "Ynys Môn"));
        String id = job.substring("/v1/jobs/".length());
        api.awaitJob(job, status -> status.at("/progress/iteration").asInt() > 0);
        assertThat(new Client("--data-dir", folder.resolve("data").toString())
                        .run(0, "jobs", "--state", "running")
                        .lines())
                .as("through the server that has the folder")
                .hasSize(2)
                .last()
                .asString()
                .startsWith(id + "  running")
                .endsWith("Ynys Môn");
        assertThat(client.run(1, "samples", id, "--json")).contains("has no posterior", "running");

        assertThat(client.json("cancel", id).path("cancelRequested").asBoolean())
                .isTrue();
        JsonNode ended = api.awaitEnd(job);
        assertThat(client.json("status", ended.path("posteriorId").asString())).isEqualTo(ended);
        assertThat(client.run(0, "status"))
                .contains(id, "cancelled", ended.path("posteriorId").asString());
        assertThat(client.json("jobs", "--limit", 2))
                .isEqualTo(api.get("/v1/jobs?limit=2").json(200));
        assertThat(client.run(1, "status", new UUID(0, 0))).contains("There is no job or posterior");
    }

    private void checkFiles(ContractClient api, Client client) throws IOException {
        Path results = folder.resolve("again");
        String posterior = "/v1/posteriors/"
                + client.json("status", results).path("posteriorId").asString();
        assertThat(client.json("samples", results, "--count", 2, "--seed", 4))
                .isEqualTo(api.get(posterior + "/samples?count=2&seed=4").json(200));
        assertThat(client.json("samples", results, "--out", folder.resolve("s.npy"))
                        .path("sizeBytes")
                        .asInt())
                .isEqualTo(128 + 8 * 100 * Specs.NODES);
        JsonNode answer = client.json("ask", results, QUESTION);
        assertThat(api.get(posterior + "/interrogations/" + answer.path("id").asString())
                        .json(200))
                .isEqualTo(answer);

        Map.of("netcdf", "nc", "csv", "csv", "vtk", "vtk", "posterra", "posterra")
                .forEach((format, extension) -> {
                    Path file = folder.resolve("out." + extension);
                    client.run(0, "export", results, "--out", file);
                    assertThat(file)
                            .hasBinaryContent(api.get(posterior + "/export?format=" + format)
                                    .bytes());
                });
        assertThat(results.resolve("posterior.nc")).hasSameBinaryContentAs(folder.resolve("out.nc"));
        assertThat(api.get(posterior + "/export?format=csv&table=data").text().lines())
                .hasSize(1 + Specs.ROWS);
        try (ZipFile file = new ZipFile(results.resolve("posterior.posterra").toFile())) {
            JsonNode manifest = Documents.JSON.readTree(file.getInputStream(file.getEntry("manifest.json")));
            assertThat(manifest.path("software").asString()).matches("Posterra \\d.*");
            assertThat(manifest.path("datasets").findValuesAsString("sha256"))
                    .hasSize(2)
                    .contains(Sha256.hex(Specs.csv().getBytes(UTF_8)));
        }

        assertThat(api.get(posterior + "/export?samples=-1&source=stored&field=velocity")
                        .errors(400))
                .containsOnlyKeys("/samples", "/source", "/field");
        assertThat(api.get(posterior + "/export?samples=40000").errors(400).get("/samples"))
                .contains("13.8 MB", "10.5 MB");
        assertThat(api.get(posterior + "/export?format=netcfd").errors(400).get("/format"))
                .contains("Did you mean 'netcdf'?");
        assertThat(client.run(1, "export", results, "--out", folder.resolve("out.csv"), "--field", "vs"))
                .contains("/field");
        assertThat(folder.resolve("out.csv")).as("as it was").hasSameBinaryContentAs(results.resolve("velocity.csv"));
        assertThat(api.delete(posterior).status()).isEqualTo(409);
    }

    private void checkImport(ContractClient api, Client client) throws IOException {
        ObjectNode spec = Specs.job(1).put("method", "metropolis");
        String job = api.submit(
                spec.set("hyperparameters", Specs.json("{'iterations': 2000, 'warmup': 100, 'thinning': 1}")));
        String original = api.awaitPosterior(job);
        JsonNode samples = api.get(original + "/samples?count=30").json(200);
        Path file = folder.resolve("chains.posterra");
        client.run(0, "export", "--out", file);
        api.delete(job);

        byte[] damaged = Files.readAllBytes(file);
        damaged[damaged.length / 2]++;
        assertThat(client.run(1, "import", Files.write(folder.resolve("damaged"), damaged)))
                .contains("422", "is damaged");
        assertThat(api.postText("/v1/posteriors", "text/csv", Specs.csv())
                        .errors(422)
                        .get(""))
                .contains("not a zip");
        Path objects = folder.resolve("data/objects/posteriors");
        assertThat(objects).doesNotExist();

        JsonNode imported = client.json("import", file);
        String id = imported.path("id").asString();
        String posterior = "/v1/posteriors/" + id;
        assertThat(api.get(posterior).json(200)).isEqualTo(imported);
        assertThat(original)
                .endsWith(imported.at("/origin/posteriorId").asString())
                .isNotEqualTo(posterior);
        assertThat(objects.resolve(id + "/samples").toFile().list()).hasSize(2);
        assertThat(api.get(posterior + "/samples?count=30").json(200)).isEqualTo(samples);
        assertThat(api.get(posterior + "/export?samples=7601").errors(400).get("/samples"))
                .contains("stores 7600");
        assertThat(client.run(0, "posteriors", "--limit", 1)).contains(id + "  imported  metropolis", "--cursor");
        assertThat(api.get("/v1/posteriors?cursor="
                                + api.get("/v1/posteriors?limit=1")
                                        .json(200)
                                        .path("next")
                                        .asString())
                        .json(200)
                        .path("items"))
                .isNotEmpty()
                .allMatch(item -> item.hasNonNull("jobId"));

        client.run(0, "export", id, "--out", file);
        assertThat(api.delete(posterior).status()).isEqualTo(204);
        assertThat(api.get(posterior).status()).isEqualTo(404);
        assertThat(objects).isEmptyDirectory();
        String second = client.json("import", file).path("id").asString();
        assertThat(client.json("samples", second, "--count", 30)).isEqualTo(samples);

        String fit = client.json("import", folder.resolve("again/posterior.posterra"))
                .path("id")
                .asString();
        ObjectNode onward = Specs.job(100_000_000);
        onward.putObject("start").put("posterior", fit);
        String building = "/v1/jobs/"
                + new ApiClient(URI.create(api.base()))
                        .post("/v1/jobs", "application/json", Documents.JSON.writeValueAsBytes(onward))
                        .path("id")
                        .asString();
        assertThat(api.delete("/v1/posteriors/" + fit).errors(409).get("")).contains("build on this posterior");
        api.delete(building);
    }

    private void checkScripts(ContractClient api) throws IOException {
        String launcher = Project.root().resolve("posterra").toString();
        try (Launched command =
                Launched.start(folder, List.of("env", "POSTERRA_URL=" + api.base(), launcher, "cancel", "again"))) {
            assertThat(command.awaitOutput("State +(\\w+)")).isEqualTo("succeeded");
        }
        String script = Project.root().resolve("examples/csv_to_answer.py").toString();
        try (Launched python = Launched.start(folder, List.of("python3", script, api.base()))) {
            double mean = Double.parseDouble(python.awaitOutput("mean velocity is (\\S+) "));
            double spread = Double.parseDouble(python.awaitOutput("- (\\S+) km/s"));
            assertThat(python.awaitExit()).isZero();
            assertThat(spread).isLessThan(0.1);
            assertThat(mean).as(python.text()).isCloseTo(2, within(3 * spread));
        }
    }

    @Test
    void slipsAreReportedBeforeAnythingStarts() throws IOException {
        assertThat(run(1, "run", "nowhere", "--data-dir", "data")).contains("no file or folder nowhere");
        writeSpec(spec -> spec.set("data", Specs.json("{'file': 'missing.csv'}")));
        assertThat(run(1, "run", "my survey", "--data-dir", "data")).contains("missing.csv, which is not there");
        Client client = new Client("--data-dir", folder.resolve("data").toString());
        assertThat(client.run(1, "jobs")).contains("Nothing has been run in");
        assertThat(client.run(2, "status", "../jobs")).contains("is not the id of a job or a posterior");
        assertThat(client.run(1, "ask", "latest", "{type: [")).contains("not valid YAML");
        assertThat(client.run(1, "export", "--out", folder.resolve("a.txt"))).contains("Give --format");
        assertThat(client.run(1, "import", folder.resolve("a.posterra"))).contains("There is no file");
        assertThat(folder.resolve("data")).doesNotExist();
    }
}

package dev.posterra.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.posterra.documents.Documents;
import dev.posterra.store.ProjectName;
import dev.posterra.store.keys.ApiKeyStore;
import dev.posterra.store.keys.KeyText;
import dev.posterra.store.keys.Role;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import dev.posterra.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Not a test, but what {@code releases/write} runs. It uses this version through its API, and keeps what is left. */
@EnabledIfSystemProperty(named = "posterra.release", matches = ".+")
class ReleaseWriter {
    private final List<Exchange> exchanges = new ArrayList<>();
    private final ObjectNode index = Documents.JSON.createObjectNode();

    @TempDir
    Path scratch;

    @Test
    void write() throws IOException, SQLException {
        String version = System.getProperty("posterra.release");
        assertThat(version).as("The version, such as 1.2.3").matches("\\d+\\.\\d+\\.\\d+");
        // What is there stays until its replacement is whole.
        Release draft = new Release(scratch);
        TestDatabase database = TestDatabase.create();
        Brake brake = new Brake();
        String places = String.valueOf(ReleaseJobs.byMethod("").size());
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(EmbeddedStack.Application.class)
                .initializers(starting -> starting.getBeanFactory().registerSingleton("brake", brake))
                .run(database.arguments(
                        draft.objects(),
                        "--logging.level.dev.posterra=info",
                        "--posterra.auth.keys=true",
                        "--posterra.retention.sweep-interval=1s",
                        "--posterra.job.threads=1",
                        "--posterra.runner.slots=" + places,
                        "--posterra.runner.cores=" + places,
                        "--posterra.runner.checkpoint-interval=1h"))) {
            ApiKeyStore keys = context.getBean(ApiKeyStore.class);
            index.put("key", makeKey(keys, Role.WRITE).reveal());
            index.put("readersKey", makeKey(keys, Role.READ).reveal());
            KeyText revoked = makeKey(keys, Role.WRITE);
            assertThat(keys.revoke(revoked.id())).isPresent();
            index.put("revokedKey", revoked.reveal());
            ContractClient api = new ContractClient(
                            context.getEnvironment().getRequiredProperty("local.server.port", Integer.class))
                    .withBearer(index.path("key").asString());
            try {
                String sounding = api.upload(ReleaseJobs.SOUNDING);
                Map<String, ObjectNode> byMethod = ReleaseJobs.byMethod(sounding);
                finishJobs(api, byMethod, sounding, draft);
                await().atMost(Duration.ofSeconds(30))
                        .until(() -> Files.isDirectory(draft.objects().resolve("installations")));
                leaveJobsUnfinished(api, byMethod, brake);
            } finally {
                brake.ease();
            }
        }
        Files.writeString(draft.database(), DatabaseDump.of(database));
        Files.writeString(draft.index(), index.toPrettyString() + "\n");
        Files.write(draft.exchanges(), exchanges.stream().map(Exchange::line).toList());
        assertThat(Release.filesUnder(draft.objects()))
                .as("A whole block of samples")
                .anyMatch(file -> file.toString().contains("-block-"));
        writeInterfaces(draft);
        checkNoPathIsIn(draft);
        Path folder = Release.of(version).folder();
        for (Path entry : Release.list(scratch)) {
            FileSystemUtils.deleteRecursively(folder.resolve(entry.getFileName()));
        }
        FileSystemUtils.copyRecursively(scratch, folder);
    }

    /** It opens nothing but this dump. */
    private static KeyText makeKey(ApiKeyStore keys, Role role) {
        KeyText key = KeyText.generate();
        keys.add(key, new ProjectName("survey"), role, "for the tests", null);
        return key;
    }

    private static List<String> offered(String schema) throws IOException {
        return Documents.parseYaml(Files.readAllBytes(Release.CONTRACT))
                .requiredAt("/components/schemas/" + schema + "/enum")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    private void finishJobs(ContractClient api, Map<String, ObjectNode> byMethod, String sounding, Release draft)
            throws IOException {
        assertThat(byMethod.keySet())
                .as("ReleaseJobs needs every method")
                .containsAll(offered("JobSpec/properties/method"));
        assertThat(byMethod.get("flow").toString()).as("and every layer").contains(offered("FlowLayerType"));
        String traces = api.post("/v1/simulations", Specs.waveSimulation().setAll(Specs.json("{'store': true}")))
                .json(200)
                .path("datasetId")
                .asString();
        List<ObjectNode> specs = new ArrayList<>(byMethod.values());
        specs.addAll(ReleaseJobs.others(sounding, api.upload(Specs.csv()), traces));
        ObjectNode finished = index.putObject("finished");
        specs.forEach(spec -> finished.put(spec.path("name").asString(), api.submit(spec)));
        finished.forEach(job -> api.awaitPosterior(job.asString()));

        String posterior = api.awaitPosterior(finished.path("auto").asString());
        ObjectNode replacement = ReleaseJobs.priorReplacement(
                api.get(posterior).json(200).path("id").asString());
        JsonNode accepted = api.post("/v1/jobs", replacement, "Idempotency-Key", "sent once")
                .json(202);
        finished.put(
                replacement.path("name").asString(),
                "/v1/jobs/" + accepted.path("id").asString());
        index.putObject("idempotent")
                .put("key", "sent once")
                .set("spec", replacement)
                .set("id", accepted.path("id"));

        byte[] export = api.get(posterior + "/export?format=posterra").bytes();
        Files.write(draft.export(), export);
        index.put("exported", posterior);
        recordPosterior(
                api,
                "/v1/posteriors/"
                        + api.postBytes("/v1/posteriors", export)
                                .json(201)
                                .path("id")
                                .asString());

        String gridded = api.awaitPosterior(finished.path("Voronoi cells").asString());
        JsonNode answer = api.post(gridded + "/interrogations", Specs.json("{'type': 'body-size', 'threshold': 2.5}"))
                .json(201);
        keep(api, gridded + "/interrogations", "", "/" + answer.path("id").asString());
        for (JsonNode job : finished) {
            recordPosterior(api, api.awaitPosterior(job.asString()));
            keep(api, job.asString(), "", "/spec", "/history?limit=3");
        }
        for (JsonNode dataset : api.get("/v1/datasets").json(200).path("items")) {
            String path = "/v1/datasets/" + dataset.path("id").asString();
            index.withArray("datasets").add(path);
            keep(api, path, "", "/rows");
        }
    }

    private void recordPosterior(ContractClient api, String posterior) {
        JsonNode summary = keep(api, posterior, "", "/statistics?quantiles=0.1");
        if (summary.path("figures").toString().contains("fit")) {
            keep(api, posterior, "/predictive?limit=2");
        }
        JsonNode samples = keep(api, posterior, "/samples?count=2&seed=7");
        if (summary.path("hasDensity").asBoolean()) {
            keep(api, posterior, "/samples?count=2&seed=7&source=fit");
            exchanges.add(Exchange.post(api, posterior + "/log-density", samples));
        }
    }

    /** Returns the first answer. */
    private JsonNode keep(ContractClient api, String path, String... endings) {
        List<Exchange> made = Stream.of(endings)
                .map(ending -> Exchange.get(api, path + ending))
                .toList();
        exchanges.addAll(made);
        return made.get(0).answer();
    }

    /** Each method's job once more, for the runner to be stopped in the middle of; and one that finds no place. */
    private void leaveJobsUnfinished(ContractClient api, Map<String, ObjectNode> byMethod, Brake brake) {
        ObjectNode stopped = index.putObject("stopped");
        byMethod.forEach((name, spec) -> {
            JsonNode twin =
                    api.get(index.path("finished").path(name).asString()).json(200);
            brake.holdAt(twin.requiredAt("/progress/iteration").asInt() - ReleaseJobs.STEPS_LEFT);
            stopped.put(name, api.submit(spec));
            await(name).pollInterval(Duration.ofMillis(20)).until(() -> brake.heldJobs() == stopped.size());
        });
        index.putObject("queued").put("psvi", api.submit(byMethod.get("psvi")));
    }

    private static void writeInterfaces(Release draft) throws IOException {
        Files.copy(Release.CONTRACT, draft.contract());
        Files.write(draft.commands(), CommandSurface.of(PosterraCommand.commandLine()));
        Files.write(draft.settings(), new Settings().lines());
        Files.copy(Project.root().resolve("helm/values.yaml"), draft.helmValues());
        Files.write(
                draft.migrations(),
                Migration.current().stream().map(Migration::line).toList());
        Path examples = Project.root().resolve("examples");
        for (Path example : Release.list(examples)) {
            Path spec = example.resolve("job.yaml");
            if (Files.exists(spec)) {
                Path copy = Files.createDirectories(draft.examples().resolve(example.getFileName()));
                Files.copy(spec, copy.resolve("job.yaml"));
                for (String file :
                        Set.copyOf(Documents.parseYaml(Files.readAllBytes(spec)).findValuesAsString("file"))) {
                    Files.copy(example.resolve(file), copy.resolve(file));
                }
            }
        }
    }

    /** The store's zips are not compressed, so their text shows. The export holds nothing that they and the rows do not. */
    private static void checkNoPathIsIn(Release draft) throws IOException {
        List<String> paths =
                List.of(Project.root().toString(), draft.folder().toString(), System.getProperty("user.home") + "/.");
        for (Path file : Release.filesUnder(draft.folder())) {
            assertThat(paths).as("in %s", file).noneMatch(Files.readString(file, ISO_8859_1)::contains);
        }
    }
}

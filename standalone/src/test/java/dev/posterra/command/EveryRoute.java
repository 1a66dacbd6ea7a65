package dev.posterra.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.posterra.documents.Documents;
import dev.posterra.store.keys.Role;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Roles and projects on every route of openapi.yaml. It is part of {@link AccessTest}, whose server it shares. */
abstract class EveryRoute {
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private static final List<String> WITH_A_SPEC = List.of("submitJob", "validateJob", "simulate");

    private final ContractClient anyone;
    private final ContractClient writer;
    private final ContractClient reader;
    private final ContractClient stranger;

    private record Operation(String method, String path, JsonNode contract) {
        String id() {
            return contract.path("operationId").asString();
        }
    }

    /** Ids, in the project of the writer unless they are made up. */
    private record Things(String dataset, String job, String posterior, String interrogation) {
        static Things madeUp() {
            Supplier<String> id = () -> UUID.randomUUID().toString();
            return new Things(id.get(), id.get(), id.get(), id.get());
        }
    }

    EveryRoute(ContractClient anyone, BiFunction<String, Role, ContractClient> clients) {
        this.anyone = anyone;
        writer = clients.apply("north", Role.WRITE);
        reader = clients.apply("north", Role.READ);
        stranger = clients.apply("south", Role.WRITE);
    }

    private static ObjectNode on(String dataset, ObjectNode spec) {
        return spec.set("data", Specs.json("{'dataset': '" + dataset + "'}"));
    }

    private static ObjectNode gaussianJob() {
        return Specs.job(10).put("method", "advi-meanfield");
    }

    private static ObjectNode question() {
        return Specs.json("{'type': 'region-mean', 'region': {'x': [-1, 1]}, 'samples': 20}");
    }

    private static String idOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    private String interrogate(String posterior) {
        return writer.post("/v1/posteriors/" + posterior + "/interrogations", question())
                .json(201)
                .path("id")
                .asString();
    }

    private static String fill(Operation operation, Things things) {
        String id = switch (operation.path().split("/", -1)[2]) {
            case "datasets" -> things.dataset();
            case "jobs", "simulations" -> things.job();
            case "posteriors" -> things.posterior();
            case "examples" -> "ring-tomography";
            default -> throw new AssertionError("Give this test an id for " + operation.path());
        };
        String query = switch (operation.id()) {
            case "getMarginals" -> "?at=x:0,y:0.5&samples=20";
            case "getJointMarginals" -> "?at=x:0,y:0.5&otherAt=x:1,y:0.5&samples=20";
            case "getComparison" -> "?with=" + things.posterior();
            default -> "";
        };
        return operation
                        .path()
                        .replace("{id}", id)
                        .replace("{interrogationId}", things.interrogation())
                        .replace("{name}", "mean")
                + query;
    }

    private static ContractClient.Answer call(ContractClient client, Operation operation, Things things, byte[] file) {
        String path = fill(operation, things);
        return switch (operation.id()) {
            // Labelled as curl does it: a filter that looked for a token in a form would consume this.
            case "uploadDataset" -> client.postText(path, "application/x-www-form-urlencoded", Specs.csv());
            case "importPosterior" -> client.postBytes(path, file);
            case "submitJob", "validateJob" -> client.post(path, on(things.dataset(), gaussianJob()));
            case "simulate" -> client.post(path, on(things.dataset(), Specs.simulation()));
            case "interrogate" -> client.post(path, question());
            case "getLogDensity" ->
                client.post(path, Map.of("fields", Map.of("velocity", List.of(Collections.nCopies(Specs.NODES, 2)))));
            default -> client.send(operation.method(), path, null, new byte[0]);
        };
    }

    @TestFactory
    Stream<DynamicTest> eachNeedsItsRoleAndItsProject() throws IOException {
        List<Operation> operations = Documents.parseYaml(
                        Files.readAllBytes(Project.root().resolve("openapi.yaml")))
                .path("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .filter(member -> !member.getKey().equals("parameters"))
                        .map(member -> new Operation(
                                member.getKey().toUpperCase(Locale.ROOT), path.getKey(), member.getValue())))
                // What lies within a thing is deleted before the thing is.
                .sorted(Comparator.comparing(Operation::path).reversed())
                .toList();
        String dataset = writer.upload(Specs.csv());
        String job = writer.submit(on(dataset, gaussianJob()));
        String posterior = idOf(writer.awaitPosterior(job));
        Things kept = new Things(dataset, idOf(job), posterior, interrogate(posterior));
        byte[] file = writer.get("/v1/posteriors/" + posterior + "/export?format=posterra")
                .bytes();
        String imported = idOf(writer.postBytes("/v1/posteriors", file).header("Location"));
        Things spare = new Things(
                writer.upload(Specs.csv()), idOf(writer.submit(gaussianJob())), imported, interrogate(imported));

        return operations.stream()
                .map(operation -> dynamicTest(operation.id(), () -> {
                    Things things = operation.method().equals("DELETE") ? spare : kept;
                    checkProject(operation, things, file);
                    checkRoles(operation, things, file);
                }));
    }

    private void checkRoles(Operation operation, Things things, byte[] file) {
        ContractClient.Answer withoutKey = call(anyone, operation, things, file);
        assertThat(withoutKey.errors(401)).hasSize(1);
        assertThat(withoutKey.header("WWW-Authenticate")).isEqualTo("Bearer realm=\"posterra\"");

        String role = operation.contract().path("x-role").asString("");
        assertThat(role).isIn("read", "write");
        ContractClient.Answer ofReader = call(reader, operation, things, file);
        if (role.equals("read")) {
            assertThat(ofReader.status()).as(ofReader::text).isIn(200, 204);
            assertThat(operation.method()).isNotEqualTo("DELETE");
        } else {
            assertThat(ofReader.errors(403).get("")).contains("write");
        }

        ContractClient.Answer ofWriter = call(writer, operation, things, file);
        assertThat(ofWriter.status()).as(ofWriter::text).isBetween(200, 204);
        checkMadeIn(writer, stranger, ofWriter);
    }

    /** A stranger learns as much from our ids as from ids that no one has. */
    private void checkProject(Operation operation, Things things, byte[] file) {
        ContractClient.Answer ofOurs = call(stranger, operation, things, file);
        ContractClient.Answer ofNoOnes = call(stranger, operation, Things.madeUp(), file);
        assertThat(ofOurs.status()).isEqualTo(ofNoOnes.status());
        if (ID.matcher(fill(operation, things)).find() || WITH_A_SPEC.contains(operation.id())) {
            assertThat(ofOurs.status()).isEqualTo(404);
        }
        if (ofOurs.status() >= 400) {
            assertThat(withoutIds(ofOurs)).isEqualTo(withoutIds(ofNoOnes));
        } else if (ofOurs.status() == 200) {
            assertThat(ofOurs.json(200).findValuesAsString("id"))
                    .doesNotContain(things.dataset(), things.job(), things.posterior());
        }
        checkMadeIn(stranger, writer, ofOurs);
        checkMadeIn(stranger, writer, ofNoOnes);
    }

    private static String withoutIds(ContractClient.Answer answer) {
        return ID.matcher(answer.text()).replaceAll("ID");
    }

    /** It is deleted too, so that no job goes on running. */
    private static void checkMadeIn(ContractClient maker, ContractClient other, ContractClient.Answer answer) {
        String made = answer.header("Location");
        if (!made.isEmpty()) {
            other.get(made).json(404);
            assertThat(maker.delete(made).status()).isEqualTo(204);
        }
    }

    @Test
    void anotherProjectsIdIsUnknownWhereverItStands() {
        String dataset = writer.upload(Specs.csv());
        String job = writer.submit(gaussianJob());
        String posterior = writer.awaitPosterior(job);
        String theirs = stranger.awaitPosterior(stranger.submit(gaussianJob()));
        ObjectNode earlier = Specs.json("{'posterior': '" + idOf(posterior) + "'}");
        ObjectNode replacement = gaussianJob().retain("prior").set("priorReplacement", earlier);
        ObjectNode model = Specs.simulation();
        model.withObject("/model").putObject("velocity").put("dataset", dataset);
        ObjectNode bounded = gaussianJob();
        bounded.withObject("/prior/velocity").putObject("upper").put("dataset", dataset);
        // The caches now hold it.
        reader.get(posterior + "/statistics").json(200);

        assertThat(stranger.post("/v1/jobs", on(dataset, gaussianJob()))
                        .errors(404)
                        .get("/data/dataset"))
                .startsWith("There is no dataset");
        assertThat(stranger.post("/v1/simulations", model).errors(404).get("/model/velocity/dataset"))
                .startsWith("There is no dataset");
        assertThat(stranger.post("/v1/jobs", gaussianJob().set("start", earlier))
                        .errors(404)
                        .get("/start/posterior"))
                .startsWith("There is no posterior");
        assertThat(stranger.post("/v1/jobs", replacement).errors(404).get("/priorReplacement/posterior"))
                .startsWith("There is no posterior");
        assertThat(stranger.post("/v1/jobs/validate", bounded).errors(404))
                .containsOnlyKeys("/prior/velocity/upper/dataset");
        assertThat(stranger.postText("/v1/datasets?stations=" + dataset, "text/csv", "0 1\n1 0\n")
                        .errors(404))
                .containsOnlyKeys("/stations");
        stranger.get(theirs + "/comparison?with=" + idOf(posterior)).json(404);
        stranger.get(theirs + "/interrogations/" + interrogate(idOf(posterior))).json(404);
        stranger.get(posterior + "/statistics").json(404);

        stranger.delete(job).json(404);
        writer.post("/v1/jobs/validate", replacement).json(200);
    }

    @Test
    void eachProjectHasItsOwnIdempotencyKeysAndSimulatedDatasets() {
        String ours = writer.post("/v1/simulations", Specs.simulation(), "Idempotency-Key", "same")
                .header("Location");
        String theirs = stranger.post("/v1/simulations", Specs.simulation(), "Idempotency-Key", "same")
                .header("Location");
        assertThat(theirs).isNotEmpty().isNotEqualTo(ours);

        String predicted =
                "/v1/datasets/" + writer.awaitEnd(ours).path("datasetId").asString();
        reader.get(predicted).json(200);
        stranger.get(predicted).json(404);
    }
}

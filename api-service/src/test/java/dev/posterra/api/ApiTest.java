package dev.posterra.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.documents.Documents;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import dev.posterra.testing.TestDatabase;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The API with no runner behind it, so jobs stay queued. */
class ApiTest {
    private static final String FORTY_BYTES = "1001 1002 1003 1004\n2001 2002 2003 2042\n";

    @TempDir
    static Path folder;

    private static ConfigurableApplicationContext context;
    private static ContractClient api;

    @BeforeAll
    static void start() {
        context = new SpringApplicationBuilder(ApiApplication.class)
                .run(TestDatabase.create()
                        .arguments(
                                folder,
                                "--posterra.limits.body=200KB",
                                "--posterra.limits.file=200KB",
                                "--posterra.job.memory=500MB"));
        api = new ContractClient(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
    }

    @AfterAll
    static void stop() {
        context.close();
    }

    @Nested
    class Questions extends PosteriorQuestions {
        Questions() {
            super(context, api);
        }
    }

    private static List<String> allIds(String path) {
        List<String> ids = new ArrayList<>();
        String cursor = "";
        while (true) {
            JsonNode page = api.get(path + "?limit=2" + cursor).json(200);
            page.path("items").forEach(item -> ids.add(item.path("id").asString()));
            if (page.path("next").isNull()) {
                return ids;
            }
            cursor = "&cursor=" + page.path("next").asString();
        }
    }

    @Test
    void aDatasetComesBackAsItWasSentAndAsItWasRead() {
        String name = "<b>\"é\"; drop table dataset.csv";
        // As curl sends it by default.
        JsonNode dataset = api.postText(
                        "/v1/datasets?name=" + URLEncoder.encode(name, UTF_8),
                        "application/x-www-form-urlencoded",
                        Specs.csv())
                .json(201);
        String path = "/v1/datasets/" + dataset.path("id").asString();

        assertThat(dataset.path("name").asString()).isEqualTo(name);
        assertThat(dataset.path("rowCount").asInt()).isEqualTo(Specs.ROWS);
        assertThat(api.get(path).json(200)).isEqualTo(dataset);
        assertThat(api.get(path + "/content").text()).isEqualTo(Specs.csv());
        assertThat(api.get(path + "/content").header("Content-Disposition")).startsWith("attachment");
        JsonNode first = api.get(path + "/rows?limit=20").json(200);
        JsonNode rest =
                api.get(path + "/rows?cursor=" + first.path("next").asString()).json(200);
        assertThat(((ArrayNode) first.path("items")).addAll((ArrayNode) rest.path("items")))
                .isEqualTo(Specs.rows());
        assertThat(rest.path("next").isNull()).isTrue();
        assertThat(allIds("/v1/datasets")).contains(dataset.path("id").asString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            bytes=3-9        | 206 | 3  | 10
            bytes=0-0        | 206 | 0  | 1
            bytes=20-        | 206 | 20 | 40
            bytes=20-9999    | 206 | 20 | 40
            bytes=-5         | 206 | 35 | 40
            bytes=-9999      | 206 | 0  | 40
            bytes=0-1,5-6    | 200 | 0  | 40
            bytes=9-3        | 200 | 0  | 40
            lines=1-2        | 200 | 0  | 40
            """)
    void aRangeOfAFileIsThoseBytesOrElseTheWhole(String range, int status, int from, int end) {
        ContractClient.Answer answer = api.get(fortyBytes(), "Range", range);

        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.text()).isEqualTo(FORTY_BYTES.substring(from, end));
        assertThat(answer.header("Content-Range"))
                .isEqualTo(status == 206 ? "bytes " + from + "-" + (end - 1) + "/40" : "");
    }

    private static String fortyBytes() {
        return api.postText("/v1/datasets?format=matrix", "text/plain", FORTY_BYTES)
                        .header("Location") + "/content";
    }

    @Test
    void aRangeMustBeWithinTheSameFileAndALostFileIsAnOutage() throws IOException {
        String content = fortyBytes();
        String tag = api.get(content).header("ETag");
        ContractClient.Answer beyond = api.get(content, "Range", "bytes=40-");

        assertThat(beyond.errors(416).get("")).contains("40 bytes");
        assertThat(beyond.header("Content-Range")).isEqualTo("bytes */40");
        assertThat(api.get(content, "Range", "bytes=38-", "If-Range", tag).text())
                .isEqualTo("2\n");
        assertThat(api.get(content, "Range", "bytes=38-", "If-Range", "\"other\"")
                        .text())
                .isEqualTo(FORTY_BYTES);

        Files.writeString(folder.resolve(content.substring("/v1/".length())), "cut");
        ContractClient.Answer lost = api.get(content, "Range", "bytes=1-");
        assertThat(lost.errors(503).get("")).contains("object store");
        assertThat(lost.header("Content-Range")).isEmpty();
    }

    @Test
    void anIdThatIsNotThereIsNotFoundAlongWithTheSpecsOtherFaults() {
        ObjectNode spec = Specs.job(10).put("sead", 1);

        spec.putObject("data").put("dataset", UUID.randomUUID().toString());
        assertThat(api.post("/v1/jobs", spec).errors(404)).containsOnlyKeys("/data/dataset", "/sead");
        spec.putObject("data").put("dataset", "times.csv");
        assertThat(api.post("/v1/jobs", spec).errors(422)).containsOnlyKeys("/data/dataset", "/sead");
    }

    @Test
    void aDatasetStaysWhileAJobNamesIt() {
        String id = api.upload(Specs.csv());
        String job = api.submit(Specs.job(10).set("data", Specs.json("{'dataset': '" + id + "'}")));
        assertThat(api.delete("/v1/datasets/" + id).errors(409).get("")).contains(job.substring("/v1/jobs/".length()));
        assertThat(api.delete(job).status()).isEqualTo(204);
        assertThat(api.delete("/v1/datasets/" + id).status()).isEqualTo(204);
        assertThat(api.get("/v1/datasets/" + id).status()).isEqualTo(404);
        assertThat(folder.resolve("datasets/" + id)).doesNotExist();
    }

    @Test
    void aBadSpecIsRefusedWholeAndNothingIsQueued() {
        List<String> before = allIds("/v1/jobs");
        ObjectNode spec = Specs.job(10);
        spec.withObject("/problem").put("refinement", 250);
        spec.withObject("/hyperparameters").put("learningrate", 0.1);
        for (String route : List.of("/v1/jobs", "/v1/jobs/validate")) {
            assertThat(api.post(route, spec).errors(422)).containsOnlyKeys("/problem", "/hyperparameters/learningrate");
        }
        assertThat(allIds("/v1/jobs")).isEqualTo(before);
    }

    @Test
    void everyKindOfBadRequestIsAProblemDocument() {
        assertThat(api.postText("/v1/jobs", "application/json", "{\n\"a\": }")
                        .errors(400)
                        .get(""))
                .contains("line 2");
        assertThat(api.post("/v1/jobs", List.of()).errors(422)).containsOnlyKeys("");
        assertThat(api.get("/v1/jobs?limit=0&stat=queued&cursor=x").errors(400))
                .containsOnlyKeys("/limit", "/stat", "/cursor");
        assertThat(api.postText("/v1/datasets?name=a%00b", "text/csv", Specs.csv())
                        .errors(400))
                .containsOnlyKeys("/name");
        assertThat(api.postText("/v1/datasets", "text/csv", Specs.csv() + "1,2,x,4,5,6")
                        .errors(422)
                        .get(""))
                .contains("Line 30");
        assertThat(api.postText("/v1/datasets", "text/csv", "1".repeat(210_000))
                        .errors(413)
                        .get(""))
                .contains("larger");
        assertThat(api.postText("/v1/datasets", "multipart/form-data; boundary=x", "--x--")
                        .errors(415)
                        .get(""))
                .contains("--data-binary");
        for (String path : List.of(
                "/v1/jobs/nope",
                "/v1/jobs/" + UUID.randomUUID() + "/events",
                "/v1/posteriors/" + UUID.randomUUID() + "/figures/mean.png",
                "/v2")) {
            assertThat(api.get(path).errors(404)).hasSize(1);
        }
    }

    @Test
    void validateFillsInDefaultsFromYaml() {
        String yaml = Specs.job(10)
                .propertyStream()
                .map(entry -> entry.getKey() + ": " + entry.getValue() + "\n")
                .collect(Collectors.joining());
        JsonNode answer = api.postText("/v1/jobs/validate", "application/yaml", yaml + "method: psvi")
                .json(200);
        assertThat(answer.at("/spec/hyperparameters/kernel").asInt()).isEqualTo(5);
        assertThat(answer.path("parameterCount").asInt()).isEqualTo(Specs.NODES);
        assertThat(answer.at("/estimate/memoryBytes").asLong()).isPositive();
    }

    @Test
    void aKeyGivesOneJobWhichCanBeListedAndCancelled() {
        ContractClient.Answer first = api.post("/v1/jobs", Specs.job(10), "Idempotency-Key", "k");
        String job = first.header("Location");
        String id = first.json(202).path("id").asString();
        String later = api.post("/v1/jobs", Specs.job(10)).json(202).path("id").asString();

        assertThat(api.post("/v1/jobs", Specs.job(10), "Idempotency-Key", "k").json(202))
                .isEqualTo(first.json(202));
        assertThat(api.post("/v1/jobs", Specs.job(11), "Idempotency-Key", "k")
                        .errors(409)
                        .get(""))
                .contains(id);
        assertThat(allIds("/v1/jobs")).containsSequence(later, id).doesNotHaveDuplicates();
        assertThat(api.get(job + "/spec").json(200).path("seed").asInt()).isEqualTo(1);
        assertThat(api.post(job + "/cancel").json(200).path("state").asString()).isEqualTo("cancelled");
        assertThat(api.get("/v1/jobs?state=cancelled").json(200).findValuesAsString("id"))
                .containsExactly(id);
    }

    @Test
    void aSimulationGivesTimesLikelihoodAndAGradientThatMatchesIt() {
        ObjectNode request = Specs.simulation();
        JsonNode exact = api.post("/v1/simulations", request).json(200);
        assertThat(Specs.numbers(exact.path("predicted")))
                .containsExactly(
                        Specs.rows()
                                .valueStream()
                                .mapToDouble(row -> row.path("time").asDouble())
                                .toArray(),
                        within(1e-12));
        assertThat(exact.path("logLikelihood").asDouble())
                .isCloseTo(-Specs.ROWS * Math.log(0.05 * Math.sqrt(2 * Math.PI)), within(1e-9));

        double[] model = new Random(1).doubles(Specs.NODES, 1.5, 2.5).toArray();
        Function<Double, JsonNode> withNodeAt = value -> {
            model[17] = value;
            request.put("gradient", true).withObject("/model").putPOJO("velocity", model);
            return api.post("/v1/simulations", request).json(200);
        };
        double difference = withNodeAt.apply(2.000001).path("logLikelihood").asDouble()
                - withNodeAt.apply(1.999999).path("logLikelihood").asDouble();
        assertThat(withNodeAt.apply(2.0).at("/gradient/velocity/17").asDouble())
                .isCloseTo(difference / 2e-6, withinPercentage(1e-3));

        request.at("/data/rows").forEach(row -> ((ObjectNode) row).remove(List.of("time", "sigma")));
        assertThat(api.post("/v1/simulations", request).errors(422)).containsKey("/data/rows");
        assertThat(api.post("/v1/simulations", request.put("gradient", false))
                        .json(200)
                        .propertyNames())
                .containsExactly("predicted", "warnings");
    }

    @Test
    void theContractIsServedAndNamesEveryRoute() throws IOException {
        ContractClient.Answer served = api.get("/openapi.yaml");
        assertThat(served.text()).isEqualTo(Files.readString(Project.root().resolve("openapi.yaml")));
        assertThat(api.get("/docs").header("Location")).endsWith("/docs/index.html");
        assertThat(api.get("/docs/index.html").text()).contains("/webjars/swagger-ui/swagger-ui-bundle.js");
        assertThat(api.get("/webjars/swagger-ui/swagger-ui-bundle.js").text()).contains("SwaggerUIBundle");

        List<String> documented = Documents.parseYaml(served.bytes())
                .path("paths")
                .propertyStream()
                .flatMap(path -> path.getValue().propertyNames().stream()
                        .filter(key -> !key.equals("parameters"))
                        .map(method -> "{" + method.toUpperCase(Locale.ROOT) + " [" + path.getKey() + "]}"))
                .toList();
        assertThat(context.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class)
                        .getHandlerMethods()
                        .keySet())
                .map(Object::toString)
                .filteredOn(route -> route.contains("/v1/"))
                .containsExactlyInAnyOrderElementsOf(documented);
    }

    @Test
    void anotherSitesPageCannotDriveAServerWithoutAuthentication() {
        assertThat(api.post("/v1/jobs/validate", Specs.job(10), "Origin", "https://example.org")
                        .errors(403)
                        .get(""))
                .contains("example.org", "posterra.auth.keys");
        api.post("/v1/jobs/validate", Specs.job(10), "Origin", api.base(), "Sec-Fetch-Site", "same-origin")
                .json(200);
    }

    @Test
    void librariesAreCompressedForThoseWhoAccept() throws IOException {
        String plotly = "/webjars/plotly.js-dist/plotly.js";
        byte[] plain = api.get(plotly).bytes();
        ContractClient.Answer packed = api.get(plotly, "Accept-Encoding", "br, gzip");

        assertThat(packed.header("Content-Encoding")).isEqualTo("gzip");
        assertThat(packed.header("Content-Type")).contains("javascript");
        assertThat(packed.bytes().length).isLessThan(plain.length / 3);
        assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.bytes())))
                .hasBinaryContent(plain);
        assertThat(api.get(plotly, "Accept-Encoding", "gzip;q=0").bytes()).hasSameSizeAs(plain);
        assertThat(api.get(plotly, "Accept-Encoding", "gzip", "If-Modified-Since", packed.header("Last-Modified"))
                        .status())
                .isEqualTo(304);
    }

    @Test
    void anExamplesFilesAreStoredOnce() {
        int before = allIds("/v1/datasets").size();
        for (int click = 0; click < 2; click++) {
            api.delete(api.post("/v1/examples/ring-tomography/jobs").header("Location"));
            assertThat(allIds("/v1/datasets")).hasSize(before + 1);
        }
    }

    @Test
    void healthAndMetricsAreServed() {
        assertThat(api.get("/actuator/health").json(200).path("status").asString())
                .isEqualTo("UP");
        assertThat(api.get("/actuator/prometheus").text()).contains("posterra_queue_depth");
    }
}

package dev.posterra.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.archive.Npy;
import dev.posterra.archive.PosteriorFile;
import dev.posterra.density.Noise;
import dev.posterra.dispersion.DensityRule;
import dev.posterra.dispersion.Layering;
import dev.posterra.dispersion.VpRule;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.questions.Interrogation;
import dev.posterra.store.ProjectName;
import dev.posterra.store.interrogations.InterrogationStore;
import dev.posterra.store.objects.ObjectStore;
import dev.posterra.store.posteriors.PosteriorStore;
import dev.posterra.tables.Layout;
import dev.posterra.tables.Table;
import dev.posterra.testing.ContractClient;
import dev.posterra.testing.Specs;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Queries of posteriors that are put straight into the store, so that their answers are known. */
abstract class PosteriorQuestions {
    private static final Field VOLUME = new Field(
            "vs",
            "km/s",
            Grid.of(new Axis("z", "km", 0, 2, 3), new Axis("y", "km", 10, 1, 4), new Axis("x", "km", -2, 1, 5)));
    private static final Table NO_PREDICTIONS = Table.ofValues(new double[] {1});

    private final ApplicationContext context;
    private final ContractClient api;
    private String job = "";

    PosteriorQuestions(ApplicationContext context, ContractClient api) {
        this.context = context;
        this.api = api;
    }

    /** Returns its path. */
    private String store(Posterior posterior, Table data) {
        job = api.submit(Specs.job(10));
        UUID id = UUID.randomUUID();
        String key = job.substring("/v1/".length()) + "/posterior.zip";
        context.getBean(ObjectStore.class)
                .put(key, new PosteriorFile(posterior, Specs.json("{'lengthUnit': 'km'}"), data).write());
        context.getBean(PosteriorStore.class)
                .add(
                        ProjectName.DEFAULT,
                        id,
                        UUID.fromString(job.substring("/v1/jobs/".length())),
                        Specs.json("{'id': '" + id + "'}"),
                        key);
        return "/v1/posteriors/" + id;
    }

    /** Each parameter has a correlation of 0.6^k with the one k before it. */
    private static Posterior chained(List<Field> fields, IntFunction<Marginal> byPlace) {
        Prior prior = new Prior(
                fields,
                IntStream.range(0, Field.totalSize(fields)).mapToObj(byPlace).toList());
        int size = prior.dimension();
        double[] factor = IntStream.range(0, size)
                .boxed()
                .flatMapToDouble(row -> IntStream.rangeClosed(0, row)
                        .mapToDouble(column -> Math.pow(0.6, row - column) * (column == 0 ? 1 : 0.8)))
                .toArray();
        return new GaussianPosterior(prior, FactorPattern.full(size), new double[size], factor);
    }

    /** A node's mean is its number and its spread 2, but node 0 is fixed. */
    private String volume() {
        return store(
                chained(List.of(VOLUME), node -> node == 0 ? new Marginal.Fixed(0) : new Marginal.Normal(node, 2)),
                NO_PREDICTIONS);
    }

    /** A layer of 1 km/s that is 10 ± 1 km thick, over a half-space of 3 km/s. */
    private String layers() {
        List<Field> fields = new Layering(2, "km", new VpRule.Brocher(), new DensityRule.Gardner(), null).fields();
        return store(
                chained(fields, place -> place == 0 ? new Marginal.Normal(10, 1) : new Marginal.Fixed(2 * place - 1)),
                NO_PREDICTIONS);
    }

    private JsonNode get(String path) {
        return api.get(path).json(200);
    }

    private static void assertNumbers(JsonNode list, double tolerance, double... expected) {
        assertThat(Specs.numbers(list)).containsExactly(expected, within(tolerance));
    }

    @Test
    void marginalsDownAWellAreTheNormalsThere() {
        String posterior = volume();
        JsonNode well = get(posterior + "/marginals?at=x:0.2,y:11&bins=2&range=25:29");
        assertNumbers(well.path("mean"), 0.07, 7, 27, 47);
        assertNumbers(well.path("std"), 0.05, 2, 2, 2);
        assertNumbers(well.at("/quantiles/0.95"), 0.15, 10.29, 30.29, 50.29);
        assertNumbers(well.at("/histogram/counts/1"), 150, 3413, 3413);
        assertThat(well.at("/axes/2/start").asDouble()).isZero();
        assertNumbers(get(posterior + "/marginals?at=x:-2,y:10,z:0").path("std"), 0, 0);

        assertThat(api.get(posterior + "/marginals?at=x:9,q:1&bins=0&samples=x&range=3")
                        .errors(400))
                .containsOnlyKeys("/at", "/bins", "/samples", "/range")
                .extractingByKey("/at")
                .asString()
                .contains("x: This is off the grid", "-2 to 2 km", "no field 'q'");
        assertThat(api.get(posterior + "/marginals?at=x:1").errors(400).get("/at"))
                .contains("z and y free");
        assertThat(api.get(posterior + "/marginals?at=1,2").errors(400).get("/at"))
                .contains("x:1.5");
        assertThat(api.get(posterior + "/marginals?at=x:-2,y:10&scale=log")
                        .errors(422)
                        .get(""))
                .contains("above 0");
    }

    @Test
    void aLayeredModelGivesDensityAgainstDepth() {
        String posterior = layers();
        JsonNode profile = get(posterior + "/marginals?at=z:0:20&bins=2");
        assertThat(profile.at("/axes/0/step").asDouble()).isEqualTo(0.1);
        assertNumbers(profile.at("/histogram/counts/110"), 120, 1587, 8413);
        assertThat(profile.at("/interfaces/100").asDouble()).isCloseTo(0.0399, within(0.006));
        assertThat(get(posterior + "/slices").at("/axes/0/step").asDouble()).isBetween(0.07, 0.08);
        assertNumbers(get(posterior + "/marginals?at=layer:1").path("mean"), 0, 3);
        assertThat(get(posterior + "/correlations?field=thickness&otherField=vs&region=z:10")
                        .at("/correlation/0")
                        .asDouble())
                .isCloseTo(-Math.sqrt(2 / Math.PI), within(0.01));
        assertThat(api.get(posterior + "/marginals?samples=100000").errors(400).get("/samples"))
                .contains("at most 49751");

        JsonNode samples = get(posterior + "/samples?count=20").at("/fields/thickness");
        JsonNode atDepth = get(posterior + "/samples?count=20&region=z:10").at("/fields/vs");
        for (int k = 0; k < 20; k++) {
            assertNumbers(atDepth.get(k), 0, samples.get(k).get(0).asDouble() > 10 ? 1 : 3);
        }
        assertThat(get(posterior + "/comparison?with=" + layers().substring("/v1/posteriors/".length()))
                        .path("medianStdRatio")
                        .asDouble())
                .isEqualTo(1);
    }

    @Test
    void correlationsAreThoseOfTheFactor() {
        String posterior = volume();
        JsonNode row = get(posterior + "/correlations?at=z:2,y:11,x:0&region=z:2,y:11");
        assertNumbers(row.path("correlation"), 0.03, 0.36, 0.6, 1, 0.6, 0.36);
        assertNumbers(row.at("/byDistance/distance"), 1e-12, 0, 1, 2);
        assertNumbers(row.at("/byDistance/mean"), 0.03, 1, 0.6, 0.36);
        assertThat(row.path("monteCarloError").asDouble()).isEqualTo(0.01);

        JsonNode all = get(posterior + "/correlations?at=z:2,y:11,x:0").path("correlation");
        JsonNode matrix = get(posterior + "/correlations").path("matrix");
        assertThat(all.get(0).isNull() && matrix.at("/0/5").isNull()).isTrue();
        for (int node = 1; node < VOLUME.size(); node++) {
            assertThat(matrix.get(27).get(node).asDouble())
                    .isCloseTo(all.get(node).asDouble(), within(1e-9))
                    .isCloseTo(Math.pow(0.6, Math.abs(node - 27)), within(0.04));
        }

        JsonNode joint = get(
                posterior + "/joint-marginals?at=z:2,y:11,x:0&otherAt=z:2,y:11,x:1&bins=2&range=7:47&otherRange=8:48");
        double agreeing = 10_000 * (0.25 + Math.asin(0.6) / (2 * Math.PI));
        assertNumbers(joint.at("/counts/0"), 150, agreeing, 5000 - agreeing);
        assertThat(joint.path("correlation").asDouble()).isCloseTo(all.get(28).asDouble(), within(1e-9));
        assertThat(api.get(posterior + "/joint-marginals?at=z:2,y:11").errors(400))
                .containsOnlyKeys("/at", "/otherAt");
    }

    @Test
    void slicesAndSamplesOfARegionAreThoseOfTheWhole() {
        String posterior = volume();
        JsonNode section = get(posterior + "/slices?region=y:12.2,x:1:5&quantiles=0.50");
        assertNumbers(section.at("/quantiles/0.50"), 1e-9, 13, 14, 33, 34, 53, 54);
        assertThat(section.has("nodes")).isFalse();

        String region = "region=z:4&polygon=x:0:1:0,y:11:11:12";
        JsonNode triangle = get(posterior + "/slices?" + region);
        assertNumbers(triangle.path("mean"), 1e-9, 47, 48, 52);
        assertNumbers(triangle.path("nodes"), 0, 0, 1, 2);
        double[] whole =
                Specs.numbers(get(posterior + "/samples?count=3&seed=5").at("/fields/vs/2"));
        JsonNode part = get(posterior + "/samples?offset=2&seed=5&" + region);
        assertNumbers(part.at("/fields/vs/0"), 0, whole[47], whole[48], whole[52]);
        assertThat(part.path("axes")).isEqualTo(triangle.path("axes"));
        byte[] npy = api.get(posterior + "/samples?count=3&seed=5&format=npy&" + region)
                .bytes();
        assertThat(npy).hasSize(128 + 8 * 9);
        assertThat(Npy.littleEndian(npy).getDouble(128 + 8 * 8)).isEqualTo(whole[52]);
        assertThat(api.get(posterior + "/samples?polygon=x:0:1:0,y:0:0:1")
                        .errors(400)
                        .get("/polygon"))
                .contains("no node");
    }

    @Test
    void aPosteriorOnAnotherGridIsComparedAtTheNearestNodes() {
        Field narrow = new Field(
                "vs", "km/s", Grid.of(VOLUME.grid().axis(0), VOLUME.grid().axis(1), new Axis("x", "km", -1, 0.5, 3)));
        String other = store(chained(List.of(narrow), node -> new Marginal.Normal(10 + node, 1.5)), NO_PREDICTIONS);
        String compare = volume() + "/comparison?region=z:0,y:10&with=";
        JsonNode answer = get(compare + other.substring("/v1/posteriors/".length()));
        assertThat(answer.path("difference")
                        .valueStream()
                        .map(value -> value.isNull() ? -1 : Math.round(value.asDouble())))
                .containsExactly(-1L, 9L, 10L, -1L, -1L);
        assertThat(answer.at("/normalisedDifference/2").asDouble()).isCloseTo(4, within(1e-9));
        assertThat(answer.path("medianStdRatio").asDouble()).isCloseTo(0.75, within(1e-9));
        assertThat(answer.path("rmsDifference").asDouble()).isCloseTo(Math.sqrt(90.5), within(1e-9));
        assertThat(api.get(compare + layers().substring("/v1/posteriors/".length()))
                        .errors(409)
                        .get(""))
                .contains("over layer");
        assertThat(api.get(compare + "nothing").status()).isEqualTo(404);
    }

    @Test
    void predictionsComeInPagesWithResidualsUnderTheInferredNoise() {
        Table data = Table.ofValues(new double[] {1, 2, 7, 7})
                .with("sigma", new double[] {1, 1, 1, 1})
                .with("predictedLow", new double[] {1, 1, 2, 2})
                .with("predictedMedian", new double[] {2, 2, 3, 3})
                .with("predictedHigh", new double[] {3, 3, 4, 6});
        String posterior = store(chained(List.of(VOLUME, Noise.SCALE), place -> new Marginal.Normal(2, 0.1)), data);
        JsonNode first = get(posterior + "/predictive?limit=3");
        assertThat(first.at("/summary/coverage").asDouble()).isEqualTo(0.75);
        assertThat(first.at("/summary/rmsResidual").asDouble()).isCloseTo(Math.sqrt(8.25 / 4), within(1e-9));
        assertThat(first.at("/items/0/residual").asDouble()).isCloseTo(-0.5, within(1e-9));
        assertThat(first.at("/items/2/coverage").asDouble()).isZero();
        JsonNode rest =
                get(posterior + "/predictive?cursor=" + first.path("next").asString());
        assertThat(rest.path("items").findValues("predictedHigh"))
                .map(JsonNode::asDouble)
                .containsExactly(6.0);
        assertThat(rest.path("next").isNull()).isTrue();
        assertThat(api.get(volume() + "/predictive").errors(409).get("")).contains("no predictions");
    }

    @Test
    void predictedTracesComeByShot() {
        Function<double[], Table.Traces> traces = values -> Table.Traces.of(2, 0.5, 0.004, values);
        Table data = new Table(3, Map.of("trace", traces.apply(new double[] {1, 2, 3, 4, 5, 6})))
                .with("sigma", new double[] {1, 2, 0.5});
        for (String column : Layout.TRACES.geometry()) {
            data = data.with(column, new double[] {0, 100, 100});
        }
        for (String column : PosteriorFile.PREDICTED) {
            data = data.with(column, traces.apply(new double[] {0, 0, 1, 4, 5, 7}));
        }
        String path = store(chained(List.of(VOLUME), place -> new Marginal.Normal(0, 1)), data) + "/predictive";
        JsonNode shot = get(path + "?where=sourceX:100");
        assertThat(shot.path("time")).isEqualTo(Specs.json("{'start': 0.5, 'step': 0.004, 'count': 2}"));
        assertNumbers(shot.at("/items/0/residual"), 0, 1, 0);
        assertNumbers(shot.at("/items/1/residual"), 0, 0, -2);
        assertNumbers(shot.at("/items/1/predictedMedian"), 0, 5, 7);
        assertThat(shot.at("/summary/dataCount").asInt()).isEqualTo(4);
        assertThat(shot.at("/summary/coverage").asDouble()).isEqualTo(0.75);
        assertThat(get(path + "?traces=false").at("/items/2").propertyNames())
                .contains("receiverX", "rmsResidual")
                .doesNotContain("trace", "residual", "predictedLow");
        assertThat(api.get(path + "?where=shot:1").errors(400).get("/where")).contains("sourceX");
    }

    @Test
    void interrogationsAreKeptListedAndGoWithTheirPosterior() {
        String elsewhere = layers() + "/interrogations";
        String path = volume() + "/interrogations";
        ContractClient.Answer created = api.post(path, Specs.json("""
                {'type': 'body-size', 'name': '<b>é', 'region': {'z': 2, 'polygon': {'x': [-9, 9, 0], 'y': [0, 0, 99]}},
                 'threshold': {'inside': [{'z': 2, 'y': 13, 'x': 2}], 'outside': [{'z': 4, 'y': 13, 'x': 2}]}}"""));
        JsonNode body = created.json(201);
        assertThat(body.path("answer").asDouble()).isCloseTo(2 * 3 * 4, within(0.01));
        assertThat(body.path("probabilityMap")).hasSize(VOLUME.size());
        assertThat(get(created.header("Location"))).isEqualTo(body);
        assertThat(api.post(path, body.path("question")).json(201).path("threshold"))
                .isEqualTo(body.path("threshold"));
        ContractClient.Answer mean = api.postText(path, "application/yaml", "{type: region-mean, exceeds: 29.5}");
        assertThat(mean.json(201).at("/chance/probability").asDouble()).isCloseTo(0.5, within(0.015));
        assertThat(api.post(path, Specs.json("{'type': 'body-size'}")).errors(422))
                .containsOnlyKeys("/threshold");

        JsonNode page = get(path + "?limit=2");
        assertThat(page.at("/items/0")).isEqualTo(mean.json(201));
        assertThat(get(path + "?cursor=" + page.path("next").asString()).path("items"))
                .containsExactly(((ObjectNode) body.deepCopy()).without("probabilityMap"));
        assertThat(get(elsewhere).path("items")).isEmpty();
        String misplaced = elsewhere + "/" + body.path("id").asString();
        assertThat(List.of(api.get(misplaced).status(), api.delete(misplaced).status()))
                .containsOnly(404);

        assertThat(api.delete(mean.header("Location")).status()).isEqualTo(204);
        assertThat(api.get(mean.header("Location")).status()).isEqualTo(404);
        UUID posterior = UUID.fromString(body.path("posteriorId").asString());
        InterrogationStore store = context.getBean(InterrogationStore.class);
        assertThat(store.list(ProjectName.DEFAULT, posterior, Long.MAX_VALUE, 9).items())
                .hasSize(2);
        assertThat(api.delete(job).status()).isEqualTo(204);
        assertThat(store.list(ProjectName.DEFAULT, posterior, Long.MAX_VALUE, 9).items())
                .isEmpty();
        assertThat(store.add(ProjectName.DEFAULT, posterior, new Interrogation(Specs.json("{}"), Specs.json("{}"))))
                .isEmpty();
        assertThat(api.get(path).status()).isEqualTo(404);
    }
}

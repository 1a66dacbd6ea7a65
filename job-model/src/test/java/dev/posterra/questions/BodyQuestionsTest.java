package dev.posterra.questions;

import static dev.posterra.questions.Known.answer;
import static dev.posterra.questions.Known.ask;
import static dev.posterra.questions.Known.errors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.random.StandardNormal;
import dev.posterra.testing.Specs;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class BodyQuestionsTest {
    private static final List<Field> SECTION = List.of(
            new Field("velocity", "m/s", Grid.of(new Axis("z", "m", 0, 10, 12), new Axis("x", "m", 100, 20, 15))));
    private static final String ROCK = """
            'rock': {'mineralBulkModulus': 39.3, 'dryBulkModulus': 2.56, 'dryShearModulus': 0.81,
              'waterBulkModulus': 2.31, 'co2BulkModulus': 0.08, 'mineralDensity': 2.664, 'waterDensity': 1.03,
              'co2Density': 0.7, 'porosity': 0.3}""";

    /** Two rows of water; a body of 3 by 5 cells of 200 m²; and one of 2 by 2 that touches it at a corner. */
    private static Subject section(Marginal body, Marginal around) {
        return Known.of("m", SECTION, node -> {
            int z = node / 15;
            int x = node % 15;
            boolean inside = (z >= 4 && z <= 6 && x >= 2 && x <= 6) || (z >= 7 && z <= 8 && x >= 7 && x <= 8);
            return z < 2 ? new Marginal.Fixed(1500) : (inside ? body : around);
        });
    }

    private static Subject section(double velocity) {
        return section(new Marginal.Normal(velocity, 1e-9), new Marginal.Normal(2500, 1e-9));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'seed': 1 | 3000",
                "'connectivity': 'corners' | 3800",
                "'includeFixed': true | 4200",
                "'region': {'x': [220, 1000]} | 800",
                "'region': {'polygon': {'x': [140, 220, 140], 'z': [40, 40, 60]}} | 1800",
                "'region': {'z': [0, 45], 'polygon': {'x': [140, 220, 140], 'z': [40, 40, 60]}} | 1000",
                "'side': 'above' | 22800"
            })
    void aBodyInSectionHasItsKnownArea(String settings, double area) {
        JsonNode answer =
                ask(section(1640), "{'type': 'body-size', 'threshold': 2000, 'samples': 200, " + settings + "}");
        assertThat(answer.path("answer").asDouble()).isEqualTo(area);
        assertThat(answer.path("unit").asString()).isEqualTo("m²");
        assertThat(answer.path("std").asDouble()).isZero();
        assertThat(answer.at("/histogram/counts").toString()).isEqualTo("[200]");
    }

    @Test
    void aBodyOnASphereHasItsTrueVolume() {
        Field field = new Field(
                "vs",
                "km/s",
                Grid.of(
                        new Axis("z", "km", 0, 100, 5),
                        new Axis("lat", "°", 40, 10, 5),
                        new Axis("lon", "°", 0, 10, 5)));
        Subject subject = Known.sharp(
                "km", List.of(field), node -> node / 25 == 2 && node / 5 % 5 % 4 > 1 && node % 5 == 1 ? 3 : 4);
        double shell = (Math.pow(6371 - 150, 3) - Math.pow(6371 - 250, 3)) / 3;
        double solidAngle = Math.toRadians(10) * (Math.sin(Math.toRadians(75)) - Math.sin(Math.toRadians(55)));
        JsonNode answer = ask(subject, "{'type': 'body-size', 'threshold': 3.5, 'samples': 2}");
        assertThat(answer.path("answer").asDouble()).isCloseTo(shell * solidAngle, withinPercentage(1e-9));
        assertThat(answer.path("unit").asString()).isEqualTo("km³");
    }

    /** Cells 1 to 3 of a row are low, cell 4 with a chance of Φ(1), and cells 5 and 6 again. */
    @Test
    void anUncertainBridgeGivesTwoSizesAndItsChance() {
        Subject subject = Known.of("m", SECTION, node -> {
            boolean low = node > 75 && node <= 81;
            return node == 79 ? new Marginal.Normal(1900, 100) : new Marginal.Normal(low ? 1000 : 3000, 1);
        });
        JsonNode answer = ask(subject, "{'type': 'body-size', 'threshold': 2000, 'exceeds': 1000}");
        double chance = StandardNormal.cumulative(1);
        double error = Math.sqrt(chance * (1 - chance) / 10_000);
        assertThat(answer.path("answer").asDouble()).isCloseTo(600 + 600 * chance, within(3 * 600 * error));
        assertThat(answer.path("monteCarloError").asDouble()).isCloseTo(600 * error, withinPercentage(3));
        assertThat(answer.at("/chance/probability").asDouble()).isCloseTo(chance, within(3 * error));
        assertThat(answer.at("/chance/monteCarloError").asDouble()).isCloseTo(error, withinPercentage(3));
        assertThat(answer.path("quantiles")).isEqualTo(Specs.json("{'0.05': 600.0, '0.5': 1200.0, '0.95': 1200.0}"));
        double found = answer.at("/chance/probability").asDouble();
        assertThat(Arrays.copyOfRange(Specs.numbers(answer.path("probabilityMap")), 75, 83))
                .containsExactly(new double[] {0, 1, 1, 1, found, found, found, 0}, within(1e-12));
    }

    /** For two normals, the rule gives (μ₁σ₂ + μ₂σ₁) / (σ₁ + σ₂), whether their samples overlap or not. */
    @ParameterizedTest
    @CsvSource({"100, 300, 1850, 0.933", "10, 30, 1850, 1", "200, 200, 2000, 0.933"})
    void theThresholdFollowsThePapersRule(double inner, double outer, double threshold, double separation) {
        Subject subject = section(new Marginal.Normal(1700, inner), new Marginal.Normal(2300, outer));
        String low = "[{'z': 50, 'x': 160}, {'z': 50, 'x': 200}]";
        String high = "[{'z': 100, 'x': 120}, {'z': 30, 'x': 300}, {'z': 110, 'x': 380}]";
        String question = "{'type': 'body-size', 'side': '%s', 'threshold': {'inside': %s, 'outside': %s}}";
        for (String asked : List.of(question.formatted("below", low, high), question.formatted("above", high, low))) {
            JsonNode answer = ask(subject, asked);
            assertThat(answer.path("threshold").asDouble()).isCloseTo(threshold, within(5.0));
            assertThat(answer.path("separation").asDouble()).isCloseTo(separation, within(0.005));
        }
        assertThat(errors(subject, question.formatted("below", high, low)).get("/threshold"))
                .contains("Swap");
    }

    @ParameterizedTest
    @CsvSource({"1987.5, 0.02", "1640.0, 0.1", "1432.4, 0.2"})
    void aBodyOfKnownSaturationHoldsItsCo2(double velocity, double saturation) {
        JsonNode answer =
                ask(section(velocity), "{'type': 'co2-volume', 'threshold': 2200, 'samples': 200, " + ROCK + "}");
        assertThat(answer.path("answer").asDouble()).isCloseTo(3000 * 0.3 * saturation, withinPercentage(0.2));
        assertThat(answer.at("/offCurve/share").asDouble()).isZero();
        assertThat(answer.path("warnings")).isEmpty();
        assertThat(answer.at("/velocitySaturation/velocities/" + Math.round(100 * saturation))
                        .asDouble())
                .isCloseTo(velocity, within(0.05));
    }

    @Test
    void independentCellsKeepTheMeanAndAverageOutTheRock() {
        Field inKilometres =
                new Field("velocity", "km/s", Grid.of(new Axis("z", "km", 0, 1, 6), new Axis("x", "km", 0, 1, 6)));
        Subject subject = Known.sharp("km", List.of(inKilometres), node -> 1.64);
        String question = "{'type': 'co2-volume', 'threshold': 2, 'region': {'z': [1, 4], 'x': [1, 4]}, "
                + ROCK.replace("0.3}", "{'mean': 0.3, 'std': 0.02}}");
        JsonNode shared = ask(subject, question + "}");
        JsonNode independent = ask(subject, question + ", 'independentCells': true}");
        assertThat(shared.path("answer").asDouble()).isCloseTo(16 * 0.3 * 0.1, withinPercentage(1));
        assertThat(independent.path("answer").asDouble())
                .isCloseTo(
                        shared.path("answer").asDouble(),
                        within(4 * shared.path("monteCarloError").asDouble()));
        assertThat(shared.path("std").asDouble() / independent.path("std").asDouble())
                .isCloseTo(4, withinPercentage(4));
    }

    @Test
    void velocitiesOffTheCurveAreCounted() {
        String question = "{'type': 'co2-volume', 'threshold': 2400, 'samples': 100, " + ROCK + "}";
        JsonNode fast = ask(section(2200), question);
        assertThat(fast.path("answer").asDouble()).isZero();
        assertThat(fast.at("/offCurve/faster").asInt()).isEqualTo(1500);

        JsonNode asPrinted = ask(section(2045), question.replace("0.81", "8.1"));
        assertThat(asPrinted.at("/offCurve/slower").asInt()).isEqualTo(1500);
        assertThat(asPrinted.at("/warnings/0").asString()).contains("to 2983 m/s", "100 % are slower");
        assertThat(asPrinted.at("/velocitySaturation/velocities/100").asDouble())
                .isCloseTo(2559.5, within(0.05));
    }

    @Test
    void aRegionsMeanWeighsItsCellsAndHasTheNormalChance() {
        Subject subject = Known.of("m", SECTION, node -> new Marginal.Normal(node % 15 == 0 ? 1000 : 2000, 100));
        JsonNode answer = ask(subject, "{'type': 'region-mean', 'region': {'z': 52, 'x': [0, 140]}, 'exceeds': 1860}");
        // The weights are 0.2, 0.4 and 0.4.
        assertThat(answer.path("answer").asDouble()).isCloseTo(1800, within(2.0));
        assertThat(answer.path("std").asDouble()).isCloseTo(60, withinPercentage(2));
        assertThat(answer.at("/chance/probability").asDouble()).isCloseTo(0.1587, within(0.011));
        assertThat(ask(subject, "{'type': 'region-mean', 'exceeds': 3000, 'samples': 300}")
                        .at("/warnings/0")
                        .asString())
                .contains("No sample", "0.01");
    }

    @Test
    void everyFaultIsNamedAtOnce() {
        Subject subject = section(1640);
        assertThat(errors(subject, """
                        {'type': 'co2-volume', 'sde': 'below', 'samples': 1, 'source': 'stored', 'quantiles': [1],
                         'region': {'y': [0, 1], 'z': [50, 20], 'x': [101, 102], 'polygon': {'x': [1, 2], 'z': [1, 2, 3]}},
                         'threshold': {'inside': [{'z': 500, 'x': 120}, {'x': 120}, 3, {'z': [1, 2], 'x': null}]},
                        """ + ROCK.replace("2.664", "2664").replace("0.3}", "{'mean': 30}}") + "}"))
                .containsOnlyKeys(
                        "/sde",
                        "/samples",
                        "/source",
                        "/quantiles",
                        "/region/y",
                        "/region/z",
                        "/region/x",
                        "/region/polygon/x",
                        "/threshold/inside/0/z",
                        "/threshold/inside/1/z",
                        "/threshold/inside/2",
                        "/threshold/inside/3/z",
                        "/threshold/inside/3/x",
                        "/threshold/outside",
                        "/rock/mineralDensity",
                        "/rock/porosity/mean",
                        "/rock/porosity/std");
        assertThat(errors(subject, "{'type': 'body', 'threshold': 1}")).containsOnlyKeys("/type");
        assertThat(errors(subject, "{'type': 'body-size', 'threshold': 1, 'region': {'z': [0, 10]}}")
                        .get("/region"))
                .contains("includeFixed");
        assertThat(answer(subject, "{'type': 'body-size', 'threshold': 1, 'samples': 2}"))
                .isZero();
    }

    /** Whatever is put in place of any member, the request is answered or refused. */
    @Test
    void noMemberCanBreakTheReader() {
        Subject subject = section(1640);
        List<JsonNode> oddities = Specs.json("{'all': [null, 'x', -1, 0, 1e300, [], [1], [[1]], {}, {'a': 1}, true]}")
                .path("all")
                .valueStream()
                .toList();
        ObjectNode question = Specs.json("""
                {'type': 'co2-volume', 'field': 'velocity', 'samples': 2, 'exceeds': 1, 'quantiles': [0.5],
                 'region': {'x': [100, 300], 'polygon': {'x': [0, 900, 0], 'z': [0, 0, 900]}},
                 'threshold': {'inside': [{'z': 50, 'x': 160}], 'outside': [{'z': 100, 'x': 120}]},
                """ + ROCK + "}");
        int refused = 0;
        for (String parent : List.of("", "/region", "/region/polygon", "/threshold", "/threshold/inside/0", "/rock")) {
            for (String name : question.at(parent).propertyNames()) {
                for (JsonNode oddity : oddities) {
                    ObjectNode changed = question.deepCopy();
                    ((ObjectNode) changed.at(parent)).set(name, oddity);
                    try {
                        assertThat(answer(subject, changed.toString())).isFinite();
                    } catch (InvalidInputException refusal) {
                        refused++;
                    }
                }
            }
        }
        assertThat(refused).isGreaterThan(200);
    }

    @Test
    void theWorkOfARequestIsBounded() {
        Field large = new Field("vs", "m/s", Grid.of(new Axis("z", "m", 0, 1, 200), new Axis("x", "m", 0, 1, 200)));
        Subject subject = Known.sharp("m", List.of(large), node -> 1);
        assertThat(errors(subject, "{'type': 'region-mean', 'samples': 100000}").get("/samples"))
                .contains("at most 50000");
        assertThat(errors(new Subject(subject.posterior(), "m", Duration.ZERO), "{'type': 'region-mean'}")
                        .get("/samples"))
                .contains("ran out", "posterra.limits.question");
    }
}

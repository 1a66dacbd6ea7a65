package dev.posterra.questions;

import static dev.posterra.questions.Known.answer;
import static dev.posterra.questions.Known.ask;
import static dev.posterra.questions.Known.errors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.ensemble.SampleTable;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.transdimensional.Partition;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class DepthQuestionsTest {
    private static final List<Field> SOUNDING = Known.layered("resistivity", "Ω·m", "km", 3);

    private static Subject sharp(String lengthUnit, List<Field> fields, double... model) {
        return Known.sharp(lengthUnit, fields, place -> model[place]);
    }

    @Test
    void vs30IsThirtyMetresInEitherUnit() {
        double expected = 30 / (5 / 150.0 + 15 / 300.0 + 10 / 800.0);
        String question = "{'type': 'time-averaged-velocity', 'samples': 2}";
        assertThat(answer(sharp("m", Known.layered("vs", "m/s", "m", 3), 5, 15, 150, 300, 800), question))
                .isCloseTo(expected, withinPercentage(1e-6));
        assertThat(answer(sharp("km", Known.layered("vs", "km/s", "km", 3), 0.005, 0.015, 0.15, 0.3, 0.8), question))
                .isCloseTo(expected / 1000, withinPercentage(1e-6));
        Field halfSpace = new Field("vs", "m/s", Grid.of(Axis.indices("layer", 1)));
        assertThat(answer(sharp("m", List.of(halfSpace), 400), question)).isCloseTo(400, withinPercentage(1e-6));
    }

    /** The velocity is 1000 + 2z at x = 10, and twice that at x = 20. */
    @Test
    void aGridIsReadDownAPoint() {
        Field field = new Field("vs", "m/s", Grid.of(new Axis("z", "m", 0, 10, 101), new Axis("x", "m", 10, 10, 2)));
        Subject subject = Known.sharp("m", List.of(field), node -> (1000 + 20 * (node / 2)) * (1 + node % 2));
        String depth = "{'type': 'depth-to-value', 'samples': 2, 'threshold': 2345, ";
        assertThat(answer(subject, depth + "'at': {'x': 11}}")).isCloseTo(672.5, within(1e-6));
        assertThat(answer(subject, depth + "'at': {'x': 19}, 'depths': [83, 500]}"))
                .isCloseTo(86.25, within(1e-6));
        assertThat(answer(subject, depth + "'at': {'x': 10}, 'side': 'below', 'depths': [15, 500]}"))
                .isEqualTo(15);
        assertThat(answer(subject, "{'type': 'time-averaged-velocity', 'at': {'x': 10}, 'depths': [0, 1000]}"))
                .isCloseTo(2000 / Math.log(3), withinPercentage(0.01));
        assertThat(errors(subject, depth + "'at': {'x': 10}, 'depths': [0, 600]}"))
                .containsOnlyKeys("/threshold");
        assertThat(errors(subject, depth + "'at': {'z': 1}, 'depths': [0, 2000]}"))
                .containsOnlyKeys("/at/x", "/at/z", "/depths");
        assertThat(errors(subject, "{'type': 'conductance', 'layer': 0}")).containsOnlyKeys("/field");
    }

    /** Only the half-space can reach the value, and does so half of the time. */
    @Test
    void samplesThatNeverReachTheValueAreReported() {
        List<Marginal> priors = List.of(
                new Marginal.Normal(10, 0.3),
                new Marginal.Normal(20, 0.4),
                new Marginal.Fixed(100),
                new Marginal.Fixed(200),
                new Marginal.Normal(760, 50));
        JsonNode answer = ask(
                Known.of("m", Known.layered("vs", "m/s", "m", 3), priors::get),
                "{'type': 'depth-to-value', 'threshold': 760}");
        assertThat(answer.path("answer").asDouble()).isCloseTo(30, within(0.025));
        assertThat(answer.path("std").asDouble()).isCloseTo(0.5, withinPercentage(3));
        assertThat(answer.path("monteCarloError").asDouble()).isCloseTo(0.5 / Math.sqrt(5000), withinPercentage(3));
        assertThat(answer.path("unreachedShare").asDouble()).isCloseTo(0.5, within(0.015));
        assertThat(answer.at("/warnings/0").asString()).contains("never have 760 m/s or more");
    }

    /** A ratio or product of log-normals is log-normal. */
    @ParameterizedTest
    @CsvSource({"conductance, 4, S", "transverse-resistance, 100, Ω·m²"})
    void aLayersElectricalProductsAreLogNormal(String type, double median, String unit) {
        Subject subject = Known.of("km", SOUNDING, place -> switch (place) {
            case 1 -> new Marginal.LogNormal(0.02, 0.3);
            case 3 -> new Marginal.LogNormal(5, 0.4);
            default -> new Marginal.Fixed(1);
        });
        JsonNode answer = ask(subject, "{'type': '" + type + "', 'layer': 1, 'quantiles': [0.8413]}");
        assertThat(answer.path("answer").asDouble())
                .isCloseTo(
                        median * Math.exp(0.125),
                        within(3 * answer.path("monteCarloError").asDouble()));
        assertThat(answer.at("/quantiles/0.8413").asDouble()).isCloseTo(median * Math.exp(0.5), withinPercentage(2.5));
        assertThat(answer.path("unit").asString()).isEqualTo(unit);
        assertThat(errors(subject, "{'type': '" + type + "', 'layer': 2}").get("/layer"))
                .contains("half-space");
    }

    /** One sample has a half-space of 10 Ω·m; the other 10 m of 100 and 10 m of 20 over 50. */
    @Test
    void samplesWithDifferentNumbersOfLayersAreAskedByDepth() {
        double[] rows = {0, 0, 10, 10, 10, 1, 0, 0, 0.01, 0.01, 100, 20, 50, 3, 0, 0};
        List<Field> fields = Stream.concat(SOUNDING.stream(), Stream.of(Partition.CELL_COUNT))
                .toList();
        Subject subject = new Subject(
                Ensemble.of(
                        Prior.of(SOUNDING, new Marginal.Normal(0, 1)),
                        fields,
                        new SampleTable(6, 1, 3, new int[0], rows, BlockStore.inMemory())),
                "km",
                Duration.ofHours(1));
        JsonNode answer = ask(subject, "{'type': 'conductance', 'depths': [0.005, 0.025]}");
        assertThat(answer.path("answer").asDouble()).isCloseTo((2 + 0.65) / 2, within(1e-12));
        assertThat(answer.path("sampleCount").asInt()).isEqualTo(2);
        assertThat(answer.at("/warnings/0").asString()).contains("only 2 independent");
        assertThat(answer(subject, "{'type': 'region-mean', 'region': {'z': [0.005, 0.025]}}"))
                .isCloseTo((10 + 47.5) / 2, within(1e-12));
        assertThat(answer(subject, "{'type': 'region-mean', 'region': {'z': 0.015}}"))
                .isEqualTo(15);
        assertThat(answer(subject, "{'type': 'region-mean', 'field': 'cellCount'}"))
                .isEqualTo(2);
        assertThat(errors(subject, "{'type': 'conductance', 'layer': 0}").get("/layer"))
                .contains("Give depths");
        assertThat(errors(subject, "{'type': 'region-mean', 'source': 'fit'}")).containsOnlyKeys("/region", "/source");
        assertThat(errors(subject, "{'type': 'body-size', 'threshold': 1}")).containsOnlyKeys("/field");
    }
}

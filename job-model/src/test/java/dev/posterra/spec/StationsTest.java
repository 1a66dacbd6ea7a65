package dev.posterra.spec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.documents.InvalidInputException;
import dev.posterra.problems.Survey;
import dev.posterra.testing.Specs;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

/** Where stations may stand: under topography, and in either convention of longitude. */
class StationsTest {
    private static final String VALLEY = "{'x': [0, 40, 80], 'y': [0, 30, 0]}";

    private static JobSpec read(ObjectNode spec) {
        return JobSpec.read(spec, Examples.NO_DATASETS);
    }

    private static void assertRefused(ObjectNode spec, String... words) {
        assertThatThrownBy(() -> read(spec))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(words);
    }

    /** Two stations on the walls of a valley, each 25 m from its floor. */
    private static ObjectNode section(String topography, double depth) {
        return Specs.json("""
                {'problem': {'type': 'traveltime', 'lengthUnit': 'm', 'topography': %s, 'grid': {
                  'y': {'start': -20, 'step': 10, 'count': 8}, 'x': {'start': 0, 'step': 10, 'count': 9}}},
                 'data': {'rows': [{'sourceX': 20, 'sourceY': %s, 'receiverX': 60, 'receiverY': %2$s, 'time': 0.05}]},
                 'noise': {'sigma': 1e-5}, 'prior': {'velocity': {'type': 'uniform', 'lower': 990, 'upper': 1010}}}""".formatted(topography, depth));
    }

    private static double predict(JobSpec job, Survey.Use use, double[] model) {
        return job.survey().physics(use, () -> false).predict(model)[0];
    }

    @Test
    void raysGoRoundAValleyAndTheAirIsNoParameter() {
        JobSpec job = read(section(VALLEY, 15));
        double[] model = new double[job.prior().modelSize()];
        job.prior().toModel(new double[job.prior().dimension()], model);
        for (Survey.Use use : Survey.Use.values()) {
            assertThat(predict(job, use, model)).isCloseTo(0.05, within(1e-7));
        }
        // Two whole rows, three nodes at y = 0 (x = 30 to 50), and one at y = 10.
        assertThat(job.prior().dimension()).isEqualTo(72 - 18 - 3 - 1);
        assertThat(job.warnings()).isEmpty();
        assertThat(read((ObjectNode) job.document()).prior().dimension()).isEqualTo(50);
    }

    @Test
    void aMeshTooLargeForItsErrorToBeMeasuredSaysSo() {
        ObjectNode spec = section(VALLEY, 15);
        assertThat(read(spec).warningsBeforeRun()).noneMatch(warning -> warning.contains("too large"));
        spec.withObject("/problem").put("refinement", 70);
        assertThat(read(spec).warningsBeforeRun())
                .singleElement()
                .asString()
                .contains("too large for the solver's own error", "refinement 70 and 140");
    }

    @Test
    void aCouplingKeepsTheAirFree() {
        ObjectNode spec = section(VALLEY, 15);
        spec.withObject("/prior/velocity").putObject("smoothing").put("std", 5);
        assertThat(read(spec).prior().dimension()).isEqualTo(72);
    }

    @Test
    void aStationJustAboveTheLineIsPutOnIt() {
        double[] model = new Random(1).doubles(72, 500, 2000).toArray();
        assertThat(predict(read(section(VALLEY, 14.5)), Survey.Use.SIMULATION, model))
                .isEqualTo(predict(read(section(VALLEY, 15)), Survey.Use.SIMULATION, model));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                VALLEY + " | 10 | is in the air, 5 m above",
                VALLEY + " | -15 | negate the elevations",
                "{'x': [0, 0], 'y': [1, 2]} | 15 | /problem/topography/x/1: x must ascend",
                "{'x': [0, 9], 'y': [1]} | 15 | a list of 2 depths",
                "{'x': [], 'y': []} | 15 | 1 to 100000 numbers",
                "{'x': [0], 'y': [50]} | 15 | the grid ends at 50",
                "{'x': [0], 'z': [1]} | 15 | There is no field 'z'",
                "[[0, 1]] | 15 | an object with x and y"
            })
    void badTopographyIsExplained(String topography, double depth, String words) {
        assertRefused(section(topography, depth), words);
    }

    private static ObjectNode globe(double gridStart, double lat, double sourceLon, double receiverLon) {
        return Specs.json("""
                {'problem': {'type': 'traveltime', 'lengthUnit': 'km', 'grid': {
                  'lat': {'start': -24, 'step': 2, 'count': 5}, 'lon': {'start': %s, 'step': 2, 'count': 7}}},
                 'data': {'rows': [{'sourceLat': %s, 'sourceLon': %s, 'receiverLat': %2$s, 'receiverLon': %s, 'time': 300}]},
                 'noise': {'sigma': 1}, 'prior': {'velocity': {'type': 'uniform', 'lower': 2, 'upper': 4}}}""".formatted(gridStart, lat, sourceLon, receiverLon));
    }

    @ParameterizedTest
    @CsvSource({
        "174, 175.5, 184.25", "174, 175.5, -175.75", "-186, 175.5, -175.75", "-186, 175.5, 184.25",
        "-6, -4.5, 4.25", "-6, 355.5, 4.25", "354, -4.5, 4.25", "354, 355.5, 4.25",
        "-106, 255.5, 264.25", "254, -104.5, -95.75"
    })
    void anyConventionOfLongitudeGivesTheSameTime(double gridStart, double source, double receiver) {
        double[] model = new Random(2).doubles(35, 2, 4).toArray();
        JobSpec job = read(globe(gridStart, -21, source, receiver));
        for (Survey.Use use : Survey.Use.values()) {
            assertThat(predict(job, use, model))
                    .isCloseTo(predict(read(globe(20, -21, 21.5, 30.25)), use, model), within(1e-3));
        }
        Arrays.fill(model, 1);
        double angle = 2 * Math.asin(Math.cos(Math.toRadians(21)) * Math.sin(Math.toRadians(8.75 / 2)));
        assertThat(predict(job, Survey.Use.SIMULATION, model)).isCloseTo(6371 * angle, within(1e-6));
        assertThat(job.warnings()).isEmpty();
    }

    @Test
    void stationsOffTheGridNameTheSlip() {
        assertRefused(globe(20, 25, -21, -18), "Latitude and longitude seem to be swapped");
        assertRefused(globe(20, 125, -21, -18), "No latitude is beyond 90°");
        assertRefused(globe(20, -21, 50, 25), "Widen /problem/grid/lon");
        ObjectNode metres = Specs.job(1);
        metres.at("/data/rows").forEach(row -> {
            for (String name : new String[] {"sourceX", "sourceY", "receiverX", "receiverY"}) {
                ((ObjectNode) row).put(name, 1000 * row.path(name).asDouble());
            }
        });
        assertRefused(metres, "in m and the grid in km");
        ObjectNode polar = globe(20, -21, 22, 25);
        polar.withObject("/problem/grid/lat").put("start", 98);
        assertRefused(polar, "Are latitude and longitude swapped?");
        ObjectNode hilly = globe(20, -21, 22, 25);
        hilly.withObject("/problem").set("topography", Specs.json(VALLEY));
        assertRefused(hilly, "Only a vertical section");
    }
}

package dev.posterra.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.documents.Documents;
import dev.posterra.testing.Specs;
import dev.posterra.traveltime.Surface;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class PriorCheckTest {
    private static List<String> warnings(ObjectNode spec) {
        return JobSpec.read(spec, Examples.NO_DATASETS).warnings();
    }

    private static void assertWarns(ObjectNode spec, String... words) {
        assertThat(warnings(spec)).first().asString().contains(words);
    }

    private static ObjectNode withPrior(ObjectNode spec, String field, double lower, double upper) {
        spec.withObject("/prior")
                .set(field, Specs.json("{'type': 'uniform', 'lower': " + lower + ", 'upper': " + upper + "}"));
        return spec;
    }

    private static ObjectNode scaled(ObjectNode spec, double factor, String... columns) {
        return eachRow(
                spec,
                row -> List.of(columns)
                        .forEach(name -> row.put(name, factor * row.path(name).asDouble())));
    }

    private static ObjectNode eachRow(ObjectNode spec, Consumer<ObjectNode> change) {
        spec.at("/data/rows").forEach(row -> change.accept((ObjectNode) row));
        return spec;
    }

    @ParameterizedTest
    @ValueSource(strings = {"dispersion-curves", "electrical-sounding", "ring-tomography", "surface-wave-checkerboard"})
    void theExamplesRaiseNoAlarm(String name) {
        assertThat(warnings(Examples.spec(name))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ring-tomography | velocity | 500 | 3000 | the prior seems to be in m/s",
                "ring-tomography | velocity | 3 | 5 | Widen /prior/velocity",
                "surface-wave-checkerboard | vs | 0.5 | 1.2 | Widen /prior/vs",
                "dispersion-curves | vs | 0.1 | 1 | the prior seems to be in km/s",
                "electrical-sounding | resistivity | 0.001 | 0.1 | conductivities",
                "electrical-sounding | resistivity | 1 | 100 | Widen /prior/resistivity"
            })
    void aRangeThatExcludesTheDataIsNamed(String example, String field, double lower, double upper, String cause) {
        assertWarns(withPrior(Examples.spec(example), field, lower, upper), "cannot fit", cause);
    }

    @Test
    void slipsInTheDataAreNamed() {
        assertWarns(scaled(Specs.job(1), 1000, "time", "sigma"), "in ms");
        assertWarns(scaled(Examples.spec("dispersion-curves"), 1e-3, "velocity", "sigma"), "data seem to be in km/s");
        assertWarns(scaled(Specs.job(1), 111, "time", "sigma"), "degrees");
    }

    @Test
    void noNoiseExcusesAFactorOfAThousand() {
        ObjectNode spec = withPrior(withPrior(Specs.job(1), "velocity", 1000, 4000), "noiseScale", 0.1, 100);
        assertWarns(spec.set("noise", Specs.json("{'relative': 1}")), "m/s");
    }

    @Test
    void noiseAndAFewBadPicksAreNoAlarm() {
        ObjectNode spec = withPrior(Specs.job(1), "velocity", 2.02, 3);
        ((ObjectNode) spec.at("/data/rows/0")).put("time", 90);
        assertThat(warnings(spec)).isEmpty();
        assertWarns(scaled(spec, 0.01, "sigma"), "28 of 28 rows");
    }

    @Test
    void layersThatTheDataCannotSeeAreNamed() {
        assertWarns(withPrior(Examples.spec("dispersion-curves"), "thickness", 0.001, 0.005), "/prior/thickness");
        assertWarns(withPrior(Examples.spec("electrical-sounding"), "thickness", 5000, 9000), "spacings");
    }

    /** Stations in a box at 55° N, with velocities that scatter by 3 %. */
    private static ObjectNode northern(int seed, String lat, String lon) {
        ObjectNode spec = Specs.json("""
                {'problem': {'type': 'traveltime', 'lengthUnit': 'km', 'grid': {
                  '%s': {'start': 50, 'step': 2, 'count': 6}, '%s': {'start': -8, 'step': 2, 'count': 6}}},
                 'noise': {'relative': 0.03}, 'prior': {'velocity': {'type': 'uniform', 'lower': 1, 'upper': 6}}}""".formatted(lat.toLowerCase(Locale.ROOT), lon.toLowerCase(Locale.ROOT)));
        Random random = new Random(seed);
        ArrayNode rows = Documents.JSON.createArrayNode();
        for (int row = 0; row < 40; row++) {
            double[] lats = random.doubles(2, 50, 60).toArray();
            double[] lons = random.doubles(2, -8, 2).toArray();
            double distance = new Surface.Sphere(6371).distance(lats[0], lons[0], lats[1], lons[1]);
            rows.addObject()
                    .put("source" + lat, lats[0])
                    .put("source" + lon, lons[0])
                    .put("receiver" + lat, lats[1])
                    .put("receiver" + lon, lons[1])
                    .put("time", distance / 3 * (1 + 0.03 * random.nextGaussian()));
        }
        spec.putObject("data").set("rows", rows);
        return spec;
    }

    @Test
    void aSwapInBothDataAndGridShowsInTheScatter() {
        for (int seed = 0; seed < 20; seed++) {
            assertThat(warnings(northern(seed, "Lat", "Lon"))).isEmpty();
            assertWarns(northern(seed, "Lon", "Lat"), "Latitude and longitude seem to be swapped");
        }
    }
}

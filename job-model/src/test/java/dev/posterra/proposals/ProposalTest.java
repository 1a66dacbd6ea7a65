package dev.posterra.proposals;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.documents.Documents;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.problems.Survey;
import dev.posterra.spec.JobSpec;
import dev.posterra.tables.Reading;
import dev.posterra.tables.Table;
import dev.posterra.testing.Project;
import dev.posterra.testing.Specs;
import dev.posterra.traveltime.Station;
import dev.posterra.traveltime.Surface;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ProposalTest {
    private static Proposed ofCsv(String text) {
        return Proposed.of(Reading.of(Reading.CSV, text.getBytes(UTF_8)));
    }

    private static Table table(List<String> names, List<double[]> rows) {
        Map<String, Table.Column> columns = new LinkedHashMap<>();
        for (int k = 0; k < names.size(); k++) {
            int column = k;
            columns.put(
                    names.get(k),
                    new Table.Numbers(
                            rows.stream().mapToDouble(row -> row[column]).toArray()));
        }
        return new Table(rows.size(), columns);
    }

    /** Each station with the next, and one farther on. */
    private static Table pairs(Surface surface, List<Station> stations, DoubleUnaryOperator timeOfDistance) {
        List<double[]> rows = IntStream.range(0, 2 * stations.size())
                .mapToObj(k -> {
                    Station from = stations.get(k / 2);
                    Station to = stations.get((k / 2 + (k % 2 == 0 ? 1 : stations.size() / 2)) % stations.size());
                    return new double[] {
                        from.y(), from.x(), to.y(), to.x(), timeOfDistance.applyAsDouble(surface.distance(from, to))
                    };
                })
                .toList();
        return table(
                surface instanceof Surface.Sphere
                        ? List.of("sourceLat", "sourceLon", "receiverLat", "receiverLon", "time")
                        : List.of("sourceY", "sourceX", "receiverY", "receiverX", "time"),
                rows);
    }

    /** It says why, draws no warning, survives being written, and the middle of its prior can be solved. */
    private static void assertSound(Proposed proposed) {
        Proposal proposal = proposed.proposal();
        String yaml = CommentedYaml.write(proposal.spec(), proposal.reasons());
        assertThat(proposal.warnings()).as(yaml).isEmpty();
        assertThat(proposal.estimate().seconds()).as(yaml).isLessThan(600);
        assertThat(Documents.canonical(Documents.parseYaml(yaml.getBytes(UTF_8))))
                .asString(UTF_8)
                .isEqualTo(new String(Documents.canonical(proposal.spec()), UTF_8));
        assertThat(proposal.reasons()).allSatisfy(reason -> {
            assertThat(proposed.at(reason.pointer()).isMissingNode()).isFalse();
            assertThat(reason.detail()).endsWith(".");
        });
        JobSpec job = proposed.job();
        double[] model = new double[job.prior().modelSize()];
        job.prior().toModel(new double[job.prior().dimension()], model);
        assertThat(Arrays.stream(
                        job.survey().physics(Survey.Use.SIMULATION, () -> false).predict(model)))
                .as(yaml)
                .allMatch(Double::isFinite);
    }

    @ParameterizedTest
    @CsvSource({
        "ring-tomography/traveltimes.csv, traveltime, km",
        "surface-wave-checkerboard/times.csv, surface-wave, km",
        "dispersion-curves/curves.csv, dispersion, m",
        "electrical-sounding/sounding.csv, sounding, m"
    })
    void everyKindOfTableGetsASpec(String file, String type, String unit) throws IOException {
        Proposed proposed = ofCsv(Files.readString(Project.root().resolve("examples/" + file)));
        assertSound(proposed);
        assertThat(proposed.at("/problem/type").asString()).isEqualTo(type);
        assertThat(proposed.at("/problem/lengthUnit").asString()).isEqualTo(unit);
        assertThat(proposed.at("/problem/segmentShifts").asBoolean(false)).isEqualTo(type.equals("sounding"));
        assertThat(proposed.job().noise().infersScale()).isFalse();
    }

    @Test
    void arraysOfAnySizeAndPlaceGetAGridRoundThem() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed);
            boolean globe = seed % 3 > 0;
            double size = Math.pow(10, random.nextDouble(-2, globe ? 1.3 : 3));
            double y = globe ? random.nextDouble(-68, 68) : random.nextDouble(-1e4, 1e4) * size;
            double middle = globe ? 180 * (seed % 3) : random.nextDouble(-1e4, 1e4) * size;
            double least = seed % 2 == 0 ? 0 : -180;
            List<Station> stations = IntStream.range(0, 10)
                    .mapToObj(k -> {
                        double x = middle + size * random.nextDouble(-1, 1);
                        return new Station(
                                y + size * random.nextDouble(-1, 1), globe ? (x - least + 360) % 360 + least : x);
                    })
                    .toList();
            Surface surface = globe ? new Surface.Sphere(6371) : new Surface.Plane();
            Proposed proposed = Proposed.of(
                    Reading.CSV,
                    pairs(surface, stations, distance -> distance / 3 * (1 + 0.08 * random.nextGaussian())));
            assertSound(proposed);
            JsonNode across = proposed.at(globe ? "/problem/grid/lon" : "/problem/grid/x");
            assertThat(across.path("step").asDouble() * across.path("count").asInt())
                    .isLessThan(6 * size);
            assertThat(proposed.at("/prior/velocity/lower").asDouble()).isBetween(1.5, 2.5);
            assertThat(proposed.at("/prior/velocity/upper").asDouble()).isBetween(3.5, 5.0);
            assertThat(proposed.job().noise().infersScale()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"csv, 0, true", "csv, 0.2, true", "csv, 0.8, false", "sgt, 0.8, true"})
    void aLineOfStationsIsASection(String format, double slope, boolean section) {
        Random random = new Random(1);
        List<Station> line = IntStream.range(0, 12)
                .mapToObj(k -> new Station(-700 - slope * (5 * k + k % 3), 1000 + 5 * k))
                .toList();
        Proposed proposed = Proposed.of(
                format,
                pairs(
                        new Surface.Plane(),
                        line,
                        offset -> Math.min(offset / 600, 0.01 + offset / 2000) + 0.001 * random.nextGaussian()));
        assertSound(proposed);
        assertThat(proposed.at("/problem/topography").isObject()).isEqualTo(section);
        assertThat(proposed.at("/problem/lengthUnit").asString()).isEqualTo("m");
    }

    @Test
    void aSigmaThatIsAPlaceholderIsNotBelieved() {
        Proposed proposed = ofCsv("wave,kind,period,velocity,sigma\nlove,group,5,2.5,9\nlove,group,20,3.1,9\n");
        assertSound(proposed);
        assertThat(proposed.at("/noise").has("relative")).isTrue();
        assertThat(proposed.at("/problem/layers").asInt()).isEqualTo(2);
    }

    @Test
    void whatIsMissingIsSaid() {
        List<String> pair = List.of("sourceLat", "sourceLon", "receiverLat", "receiverLon", "time");
        Map<String, Table> byWords = Map.of(
                "plain list", Table.ofValues(new double[] {1, 2}),
                "wavelet", new Table(1, Map.of("trace", Table.Traces.of(2, 0, 1, new double[2]))),
                "no column time", table(pair.subList(0, 4), List.of(new double[] {1, 2, 3, 4})),
                "No row has a distance", table(pair, List.of(new double[] {1, 2, 1, 2, 5})),
                "swapped", table(pair, List.of(new double[] {98, 2, 99, 3, 5})),
                "Row 2, time", table(pair, List.of(new double[] {1, 2, 2, 3, 50}, new double[] {1, 2, 3, 3, -1})),
                "mn2 is 5", table(List.of("ab2", "mn2", "apparentResistivity"), List.of(new double[] {2, 5, 10})));
        byWords.forEach((words, table) -> assertThatThrownBy(() -> Proposed.of(Reading.CSV, table))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words));
    }

    @Test
    void aNameStaysTextInYaml() {
        for (String name : List.of("true", "1e3", "a: b # c", "x\ny: 1", "é \"\\ \u2028\u0085 😀", "", "~")) {
            ObjectNode spec = Specs.json("{'data': {}}").put("name", name);
            spec.withObject("/data").put("file", name.repeat(40));
            String yaml = CommentedYaml.write(spec, List.of(new Proposal.Reason("/name", name)));
            assertThat(Documents.parseYaml(yaml.getBytes(UTF_8))).as(yaml).isEqualTo(spec);
        }
    }
}

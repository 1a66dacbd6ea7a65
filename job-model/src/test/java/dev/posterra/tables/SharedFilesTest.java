package dev.posterra.tables;

import static dev.posterra.tables.Uploads.assertClose;
import static dev.posterra.tables.Uploads.assertColumn;
import static dev.posterra.tables.Uploads.assertRefused;
import static dev.posterra.tables.Uploads.assertWarned;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.testing.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Public files as their authors saved them, against the readings in the index beside them. */
@EnabledIfSystemProperty(named = "posterra.cases", matches = ".+")
class SharedFilesTest {
    private static final String NUMBERS = "((?: -?[\\d.]+)+)";
    private static final String TAIPEI_PERIODS = IntStream.rangeClosed(5, 30)
            .mapToObj(tenths -> String.valueOf(tenths / 10.0))
            .collect(Collectors.joining(","));

    /** The options that a file needs, and our columns in the order of the index. */
    private static final Map<String, String> TABLES = Map.of(
            "ves-mawlamyine-1.csv", " > ab2 mn2 geometricFactor voltage current resistance apparentResistivity",
            "ves-gbalo.csv", " > ab2 mn2 SE1 SE2 SE3 SE4",
            "ves-gbalo.xlsx", " > ab2 mn2 SE1 SE2 SE3 SE4",
            "ves-sev-examen.csv", "spacing=half > ab2 mn2 current voltage",
            "disp-whidbey-surf96.d", " > mode period velocity sigma",
            "disp-swprepost.csv", " > 1/period velocity sigma",
            "disp-dinver3.txt", " > 1/period 1/velocity",
            "disp-bayhunter-rayleigh-phase.dat",
                    "columns=period,velocity (km/s)&wave=rayleigh&kind=phase > period velocity",
            "pairs-seislib-toba-8s.txt", "format=seislib > sourceLat sourceLon receiverLat receiverLon pathVelocity",
            "pairs-dsurftomo-taipei.dat",
                    "periods=" + TAIPEI_PERIODS + " > sourceLat sourceLon receiverLat receiverLon period pathVelocity");

    private static byte[] file(String name) throws IOException {
        return Files.readAllBytes(Project.cases().resolveSibling("files").resolve(name));
    }

    static Stream<Arguments> index() throws IOException {
        return new String(file("INDEX.tsv"), UTF_8)
                .lines()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> Arguments.of(cells[0], cells[5].replace("SURF96 R C X ", "")));
    }

    private static double[] find(String reading, String pattern) {
        Matcher found = Pattern.compile(pattern).matcher(reading);
        assertThat(found.find()).as(pattern).isTrue();
        return Stream.of(found.group(1).strip().split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("index")
    void everyFileIsReadAsTheIndexSays(String name, String right) throws IOException {
        if (name.endsWith(".sgy")) {
            checkTraces(Uploads.read(file(name), "").table(), right);
            return;
        }
        if (name.endsWith(".sgt")) {
            checkPicks(Uploads.read(file(name), "").table(), right);
            return;
        }
        String[] plan = requireNonNull(TABLES.get(name), name).split(" > ", -1);
        if (!plan[0].isEmpty()) {
            assertRefused(file(name), "");
        }
        Table table = Uploads.read(file(name), plan[0]).table();
        assertClose(find(right, "(\\d+) rows"), 0, table.rowCount());
        Map.of("first:", 0, "last:", table.rowCount() - 1).forEach((end, row) -> {
            double[] cells = Stream.of(plan[1].split(" ", -1))
                    .mapToDouble(column ->
                            Math.pow(table.numbers(column.replace("1/", ""))[row], column.startsWith("1/") ? -1 : 1))
                    .toArray();
            assertClose(cells, 1e-9, Arrays.copyOf(find(right, end + NUMBERS), cells.length));
        });
    }

    private static void checkTraces(Table table, String right) {
        Table.Traces traces = table.traces("trace");
        float[] first = traces.cell(0);
        float[] last = traces.cell(table.rowCount() - 1);
        int n = traces.length();
        DoubleSummaryStatistics all = IntStream.range(0, table.rowCount())
                .mapToObj(traces::cell)
                .flatMapToDouble(trace -> IntStream.range(0, n).mapToDouble(k -> trace[k]))
                .summaryStatistics();
        assertClose(find(right, "(\\d+) traces"), 0, table.rowCount());
        assertClose(find(right, "(\\d+) samples"), 0, n);
        assertClose(find(right, "interval (\\d+)"), 1e-12, traces.step() * 1e6);
        assertClose(find(right, "first trace starts" + NUMBERS), 1e-6, first[0], first[1], first[2]);
        assertClose(find(right, "last trace ends" + NUMBERS), 1e-6, last[n - 3], last[n - 2], last[n - 1]);
        assertClose(find(right, "min" + NUMBERS), 1e-6, all.getMin());
        assertClose(find(right, "max" + NUMBERS), 1e-6, all.getMax());
        assertClose(find(right, "sum" + NUMBERS), 1e-8, all.getSum());
        if (right.contains("inlines")) {
            assertClose(find(right, "inlines (\\d+)"), 0, table.numbers("inline")[0]);
            assertClose(find(right, "crosslines \\d+-(\\d+)"), 0, table.numbers("crossline")[table.rowCount() - 1]);
        } else {
            Map<Long, Long> records = Arrays.stream(table.numbers("fieldRecord"))
                    .mapToObj(Math::round)
                    .collect(Collectors.groupingBy(number -> number, TreeMap::new, Collectors.counting()));
            assertThat(right).contains(records.toString().replace("=", ": "));
        }
    }

    private static void checkPicks(Table table, String right) {
        int last = table.rowCount() - 1;
        assertClose(find(right, "(\\d+) rows"), 0, table.rowCount());
        assertClose(find(right, "first:" + NUMBERS), 0, table.numbers("sourceX")[0], -table.numbers("sourceY")[0]);
        assertClose(find(right, "last:" + NUMBERS), 0, table.numbers("sourceX")[last], -table.numbers("sourceY")[last]);
        assertClose(find(right, "last: 63 61" + NUMBERS), 0, table.numbers("time")[last]);
        assertClose(find(right, "(\\d+) geophones"), 0, (double)
                Arrays.stream(table.numbers("receiverX")).distinct().count());
    }

    @Test
    void theirQuirksAreSettledOrNamed() throws IOException {
        assertWarned(
                Uploads.read(file("ves-mawlamyine-1.csv"), ""),
                "in row 3 (line 4: 789.04 against 798.04), row 13 (line 14: 452.79 against 520.25).");
        assertThat(Uploads.read(file("ves-sev-examen.csv"), "spacing=half")
                        .table()
                        .numbers("apparentResistivity")[21])
                .isCloseTo(118.900, within(5e-4));
        assertWarned(Uploads.read(file("disp-whidbey-surf96.d"), ""), "frequencies");
        assertWarned(Uploads.read(file("disp-whidbey-surf96.d"), ""), "placeholder");
        assertColumn(
                Uploads.read(file("disp-dinver3.txt"), ""),
                "sigma",
                Uploads.read(file("disp-swprepost.csv"), "").table().numbers("sigma"));
    }
}

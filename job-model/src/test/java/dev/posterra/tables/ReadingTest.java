package dev.posterra.tables;

import static dev.posterra.tables.Uploads.assertColumn;
import static dev.posterra.tables.Uploads.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.documents.InvalidInputException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReadingTest {
    private static final String CLEAN =
            "sourceX,sourceY,receiverX,receiverY,time,sigma\n0,-4.5,1.25,3,0.75,0.05\n1,2,3,4,1500,0.5\n";

    private static Reading csv(String text) {
        return Reading.of(Reading.CSV, text.getBytes(UTF_8));
    }

    static Stream<byte[]> spellings() {
        return Stream.concat(
                Stream.of(
                                CLEAN,
                                "\uFEFF" + CLEAN,
                                CLEAN.replace("\n", "\r\n"),
                                CLEAN.replace("\n", "\r"),
                                CLEAN.strip(),
                                CLEAN.replace("sigma\n", "sigma\n-,-,-,-,-,-\n"),
                                "Lat,Lon\n5.3,-4\n\n" + CLEAN.replace("1500", "１５００"),
                                CLEAN.replace(",", "\t"),
                                CLEAN.replace(",", "   "),
                                CLEAN.replace(",", " , "),
                                CLEAN.replace("\n", ",\n"),
                                CLEAN.replace(",", ";").replace(".", ","),
                                "Survey \"7\n\n" + CLEAN,
                                "# " + CLEAN + "# end\n,,,,,\n\n",
                                CLEAN.toUpperCase(Locale.ROOT),
                                CLEAN.replace("sourceX", "\"source_x\"").replace("1500", "1.5D3"))
                        .map(text -> text.getBytes(UTF_8)),
                Stream.of(
                        CLEAN.getBytes(StandardCharsets.UTF_16),
                        ("\uFEFF" + CLEAN).getBytes(StandardCharsets.UTF_16LE),
                        ("Relevé\n" + CLEAN).getBytes(StandardCharsets.ISO_8859_1)));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void everySpellingGivesTheSameTable(byte[] file) {
        Reading reading = Reading.of(Reading.CSV, file);
        assertThat(reading.kind()).isEqualTo("traveltime");
        assertThat(reading.table().rowCount()).isEqualTo(2);
        assertThat(reading.table().row(0).values()).containsExactly(0.0, -4.5, 1.25, 3.0, 0.75, 0.05);
        assertThat(reading.table().numbers("time")).containsExactly(0.75, 1500);
    }

    @Test
    void whatCannotBeReadIsRefusedWithItsLine() {
        Map.of(
                        CLEAN.replace("1500", "15f"),
                        "Line 3: time is '15f'",
                        CLEAN.replace("1500", "Infinity"),
                        "Line 3: time",
                        "\n" + CLEAN.replace("1,2,3", "1,,3"),
                        "Line 4: sourceY is empty",
                        CLEAN.replace(",0.5\n", "\n"),
                        "Line 3: there are 5 cells",
                        CLEAN.replace("0.75", "0,75"),
                        "Line 2: there are 7 cells",
                        CLEAN.replace(",", ";").replace("1500", "1,500"),
                        "one decimal mark",
                        CLEAN.replace("sigma", "Time"),
                        "two columns",
                        CLEAN.replace("1500", "\"1500"),
                        "quoting",
                        "1,2,3,4,5,6\n",
                        "format=matrix",
                        "PK\0\0",
                        "not a text file")
                .forEach((text, words) -> assertThatThrownBy(() -> csv(text))
                        .isInstanceOf(InvalidInputException.class)
                        .hasMessageContaining(words));
    }

    @Test
    void noRowOrLetterIsLostInSilence() {
        assertThatThrownBy(() -> csv(CLEAN.replace("\n1,", "\n#DIV/0!,")))
                .hasMessageContaining("Line 3: sourceX is '#DIV/0!'");
        assertThatThrownBy(() -> Reading.of(Reading.MATRIX, "1 2\n#N/A 3".getBytes(UTF_8)))
                .hasMessageContaining("Line 2");
        assertThatThrownBy(() -> csv("wave,kind,period,velocity\nlove,phase,1,2\nTotal,,1,2"))
                .hasMessageContaining("Line 3: kind is empty");
        assertThat(Reading.of(Reading.CSV, (CLEAN + "# é").getBytes(StandardCharsets.ISO_8859_1))
                        .warnings())
                .singleElement()
                .asString()
                .contains("not UTF-8");
    }

    @Test
    void unitsAreConvertedAndSaidToBe() {
        for (String name : List.of("time (ms)", "Travel time [msec]", "t/ms", "TIME_MS", "timeMs")) {
            Reading reading = csv(CLEAN.replace("time", name));
            assertColumn(reading, "time", 0.00075, 1.5);
            assertColumn(reading, "sigma", 0.00005, 0.0005);
            assertThat(reading.warnings()).containsExactly("time, sigma were converted from ms to s.");
        }
        assertColumn(Uploads.read(CLEAN, "timeUnit=ms"), "time", 0.00075, 1.5);
        assertColumn(Uploads.read(CLEAN.replace("time", "pick (ms)"), "columns=sy,sx,ry,rx,t,-"), "time", 0.00075, 1.5);
        assertColumn(csv(CLEAN.replace("sourceX", "sx (ft)")), "receiverY", 3 * 0.3048, 4 * 0.3048);
        assertThat(csv(CLEAN).table().lengthUnit()).isNull();
        assertRefused(CLEAN.replace("time", "time (min)"), "").hasMessageContainingAll("Line 1", "'min'");
        assertRefused(CLEAN.replace("time", "time (ms)"), "timeUnit=s").hasMessageContaining("in ms");
        assertRefused(CLEAN, "sheet=1").hasMessageContaining("/sheet: This does not apply");
    }

    @Test
    void aMarkThatMayGroupThousandsIsAskedAbout() {
        for (String text : List.of("value\tsigma\n1,500\t2", "value;sigma\n1.500;2")) {
            assertRefused(text, "").hasMessageContainingAll("Line 2", "decimal=");
            assertColumn(Uploads.read(text, "decimal=point"), "value", text.contains(";") ? 1.5 : 1500);
            assertColumn(Uploads.read(text, "decimal=comma"), "value", text.contains(";") ? 1500 : 1.5);
        }
        assertColumn(csv("value;sigma\n1.500,25;2\n1\u202f500;2"), "value", 1500.25, 1500);
    }

    @Test
    void randomTablesAreReadExactlyInRandomDialects() {
        Random random = new Random(4);
        for (int trial = 0; trial < 200; trial++) {
            List<String> names = new ArrayList<>(Layout.CARTESIAN_TRAVELTIME.columns());
            Collections.shuffle(names, random);
            String separator = List.of(",", ";", "\t", "  ", " | ").get(random.nextInt(5));
            boolean commas = !separator.equals(",") && random.nextBoolean();
            double[][] rows = new double[1 + random.nextInt(5)][];
            StringJoiner text =
                    new StringJoiner(List.of("\n", "\r\n", "\r", "\n\n").get(random.nextInt(4)));
            text.add(List.of("", "Line 7, 2024", "# a, b", "% 1 2").get(random.nextInt(4)));
            text.add((random.nextBoolean() ? "# " : "") + String.join(separator, names));
            for (int row = 0; row < rows.length; row++) {
                rows[row] = random.doubles(6)
                        .map(x -> Math.scalb(x, random.nextInt(60) - 30))
                        .toArray();
                String line = Arrays.stream(rows[row]).mapToObj(String::valueOf).collect(Collectors.joining(separator));
                text.add(line.replace('.', commas ? ',' : '.').replace('E', "EeDd".charAt(random.nextInt(4))));
            }
            String charset = List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE").get(random.nextInt(4));
            Table table = Uploads.read(text.toString().getBytes(Charset.forName(charset)), "")
                    .table();
            for (String name : names) {
                assertThat(table.numbers(name))
                        .containsExactly(Stream.of(rows)
                                .mapToDouble(row -> row[names.indexOf(name)])
                                .toArray());
            }
        }
    }

    @Test
    void aFileBeyondItsMemoryOrALineBeyondItsLengthIsRefused() {
        Intake small = new Intake(Map.of(), id -> Optional.empty(), 1_000_000);
        Content rows = Content.of((CLEAN + "1,2,3,4,5,6\n".repeat(20_000)).getBytes(UTF_8));
        assertThatThrownBy(() -> Formats.read(rows, small)).hasMessageContaining("1 MB of memory");
        assertRefused("1,".repeat(600_000), "").hasMessageContaining("Line 1: it is longer");
    }

    @Test
    void aMatrixIsReadRowAfterRow() {
        for (String text : List.of(
                "1 2.5\n3 4\n",
                "# v\n1, 2.5\r\n3,4",
                "1\t2.5\n\n 3\t4 ",
                "1 2,5\n3 4",
                "1;2,5\n3;4",
                "value\n1\n2,5\n3\n4")) {
            byte[] file = text.getBytes(UTF_8);
            assertThat(Reading.of(Reading.formatOfValues(file), file).table().numbers("value"))
                    .containsExactly(1, 2.5, 3, 4);
        }
        for (String text : List.of("1 2\n3", "1 2\n3,5 4.5", "1;;2")) {
            assertThatThrownBy(() -> Reading.of(Reading.MATRIX, text.getBytes(UTF_8)))
                    .hasMessageContaining("Line ");
        }
    }

    @Test
    void damagedFilesAreReadOrRefusedAndNothingElse() {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1000; trial++) {
            StringBuilder text = new StringBuilder(CLEAN);
            for (int k = 0; k < 3; k++) {
                text.setCharAt(random.nextInt(text.length()), "\",;\n\r #\t.-e|".charAt(random.nextInt(12)));
            }
            try {
                Table table = csv(text.toString()).table();
                assertThat(table.row(table.rowCount() - 1)).containsKey("sourceX");
            } catch (InvalidInputException expected) {
                refused++;
            }
        }
        assertThat(refused).isBetween(333, 999);
    }

    @Test
    void writtenTextStaysTextInASpreadsheet() {
        Table table = new Table(1, Map.of("note", new Table.Words(List.of("=1+1")))).with("value", new double[] {-0.1});
        assertThat(new String(CsvTableWriter.write(table), UTF_8)).isEqualTo("note,value\n'=1+1,-0.1\n");
    }
}

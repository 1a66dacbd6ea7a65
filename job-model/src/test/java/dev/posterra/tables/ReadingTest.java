package dev.posterra.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.documents.InvalidInputException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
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
    void aColumnInOtherUnitsIsNotTakenForOurs() {
        Reading reading = csv(CLEAN.replace("time", "time (ms)"));
        assertThat(reading.table().has("time")).isFalse();
        assertThat(reading.warnings()).singleElement().asString().contains("time (ms)", "not used");
    }

    @Test
    void aMatrixIsReadRowAfterRow() {
        for (String text : List.of("1 2.5\n3 4\n", "# v\n1, 2.5\r\n3,4", "1\t2.5\n\n 3\t4 ", "value\n1\n2,5\n3\n4")) {
            byte[] file = text.getBytes(UTF_8);
            assertThat(Reading.of(Reading.formatOfValues(file), file).table().numbers("value"))
                    .containsExactly(1, 2.5, 3, 4);
        }
        for (String text : List.of("1 2\n3", "1,5 2,5\n3,5 4,5", "1,5;2,5")) {
            assertThatThrownBy(() -> Reading.of(Reading.MATRIX, text.getBytes(UTF_8)))
                    .hasMessageContaining("Line ");
        }
    }

    @Test
    void damagedFilesAreReadOrRefusedAndNothingElse() {
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 3000; trial++) {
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
        assertThat(refused).isBetween(1000, 2999);
    }

    @Test
    void writtenTextStaysTextInASpreadsheet() {
        Table table = new Table(1, Map.of("note", new Table.Words(List.of("=1+1")))).with("value", new double[] {-0.1});
        assertThat(new String(CsvTableWriter.write(table), UTF_8)).isEqualTo("note,value\n'=1+1,-0.1\n");
    }
}

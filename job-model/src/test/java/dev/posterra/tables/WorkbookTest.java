package dev.posterra.tables;

import static dev.posterra.tables.Uploads.assertColumn;
import static dev.posterra.tables.Uploads.assertRefused;
import static dev.posterra.tables.Uploads.workbook;
import static dev.posterra.tables.Uploads.zip;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final String SHEET =
            "Site 4\n\n|AB/2 (m)|MN/2 (m)|Rho a|Error (%)|Note\n|3|1|=1.234|0.05p\n|5|1|200|0.1p|dry";

    @Test
    void theSheetWithKnownColumnsIsReadWithItsFormulasAndPercentages() {
        Reading reading = Uploads.read(workbook("Read me", SHEET), "");

        assertThat(reading.format()).isEqualTo("xlsx");
        assertColumn(reading, "apparentResistivity", 1.234, 200);
        assertColumn(reading, "sigma", 0.0617, 20);
        assertColumn(Uploads.read(workbook(SHEET), "decimal=comma"), "apparentResistivity", 1.234, 200);
    }

    @Test
    void severalSheetsOrADateAreNotGuessedAt() {
        byte[] two = workbook(SHEET, SHEET.replace("|5|", "|7|"));
        assertRefused(two, "").hasMessageContainingAll("'S1', 'S2'", "sheet=");
        assertColumn(Uploads.read(two, "sheet=s2"), "ab2", 3, 7);
        assertColumn(Uploads.read(two, "sheet=1"), "ab2", 3, 5);
        assertRefused(workbook(SHEET.replace("|5|", "|45413d|")), "").hasMessageContainingAll("Line 5", "date");
    }

    @Test
    void aSheetWithoutAHeaderIsAMatrixOrHasItsColumnsNamed() {
        byte[] file = workbook("|3|1|10\n|5|1|20");
        assertRefused(file, "").hasMessageContaining("columns=");
        assertColumn(Uploads.read(file, "columns=-,ab2,mn2,rhoa"), "ab2", 3, 5);
        assertThat(Uploads.read(file, "format=" + Reading.formatOfValues(file))
                        .table()
                        .shape())
                .containsExactly(2, 3);
    }

    @Test
    void theLimitsHoldBeforeAnythingIsParsed() {
        assertRefused(workbook("<a>".repeat(100) + "</a>".repeat(100)), "").hasMessageContaining("nests");
        assertRefused(workbook("x".repeat(3_000_000)), "").hasMessageContaining("a row or a text");
        assertRefused(zip(Map.of("a.xml", "<!DOCTYPE a><a/>")), "").hasMessageContaining("document type");
        assertRefused(zip(Map.of("a.xml", "<worksheet><c r='ZZZZZZ1'/></worksheet>")), "")
                .hasMessageContaining("last column");
        assertRefused(zip(Map.of("a.npy", "1")), "").hasMessageContaining("not an XLSX");
        for (int declared : new int[] {2_000_000_000, 10}) {
            ByteBuffer file =
                    ByteBuffer.wrap(zip(Map.of("a.xml", "<a/>".repeat(100)))).order(ByteOrder.LITTLE_ENDIAN);
            int directory = file.getInt(file.limit() - 6);
            assertRefused(file.putInt(directory + 24, declared).array(), "").hasMessageContaining("unzips to more");
        }
    }
}

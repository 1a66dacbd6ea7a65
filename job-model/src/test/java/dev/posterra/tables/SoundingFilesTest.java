package dev.posterra.tables;

import static dev.posterra.tables.Uploads.assertColumn;
import static dev.posterra.tables.Uploads.assertRefused;
import static dev.posterra.tables.Uploads.assertWarned;
import static dev.posterra.tables.Uploads.fixture;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class SoundingFilesTest {
    private static final String RHO = "apparentResistivity";
    private static final String BESIDE = "AB/2,MN/2,North,South (ohm m)\n3,1,10,20\n5,1,11,\n";

    @Test
    void aFieldSheetKeepsItsRowsAndNamesTheContradictions() {
        Reading reading = Uploads.read(fixture("sheet.csv"), "");

        assertColumn(reading, RHO, 125.66, 130, 123.7, 124.5);
        assertThat(reading.table().lengthUnit()).isEqualTo("m");
        assertWarned(reading, "K·V/I in row 2 (line 5: 130 against 113.1).");
        assertWarned(reading, "repeat", "row 4 (line 7)");
    }

    @Test
    void resistivityComesFromVoltageAndCurrentInAnyUnits() {
        for (String text : List.of(
                "AB/2,MN/2,I,V\n3,1,20,200",
                "ab2 (ft),mn2 (cm),U (V),I [mA]\n9.84251968503937,100,0.2,20",
                "L/2 MN R\n3 2 10",
                "AB,MN,K,V/I\n6,2,12.57,10",
                "AB,MN,K,V/I\n3,1,12.57,10",
                "a,Res (ohm)\n2,10",
                "A,B,M,N,V,I\n0,6,2,4,200,20")) {
            assertColumn(Uploads.read(text, ""), RHO, 40 * Math.PI);
        }
        assertColumn(Uploads.read("AB/2 (m) MN/2 (m) App. Res. (Ohm m)\n3 1 100", ""), RHO, 100);
        assertColumn(Uploads.read("a,n,R\n2,3,1", "array=dipole-dipole"), RHO, Math.PI * 2 * 3 * 4 * 5);
        assertColumn(Uploads.read("AB/2,K,rhoa\n3,12.566370614359172,1", ""), "mn2", 1);
    }

    @Test
    void whatASheetLeavesOpenIsAskedFor() {
        assertRefused("AB,MN,I,V\n6,2,1,1", "").hasMessageContainingAll("Line 1", "spacing=half");
        assertColumn(Uploads.read("AB,MN,I,V\n6,2,1,1", "spacing=full"), "ab2", 3);
        assertColumn(Uploads.read("AB,MN,I,V\n6,2,1,1", "spacing=half"), "ab2", 6);
        assertRefused("AB/2,rhoa\n3,1", "").hasMessageContaining("mn2=");
        assertColumn(Uploads.read("AB/2,rhoa\n3,1", "array=wenner"), "mn2", 1);
        assertRefused("spacing,rhoa\n3,1", "").hasMessageContaining("array=");
        assertRefused("a,n,rhoa\n3,2,1", "").hasMessageContaining("array=");
        assertRefused("AB/2,MN/2,V (V),I\n3,1,1,1", "").hasMessageContaining("only one of V and I");
        assertRefused("AB/2,MN/2,V,I\n3,1,1,0", "").hasMessageContaining("Line 2");
    }

    @Test
    void oneOfSeveralSoundingsIsChosenByName() {
        Reading all = Uploads.read(BESIDE, "");
        assertThat(Soundings.sideBySide(all.table())).containsExactly("North", "South (ohm m)");
        assertWarned(all, "sounding=North");
        assertColumn(Uploads.read(BESIDE, "sounding=north"), RHO, 10, 11);
        assertColumn(Uploads.read(BESIDE, "sounding=South"), RHO, 20);
        assertRefused(BESIDE, "sounding=East").hasMessageContaining("'North'");

        String stacked = "site,ab2,mn2,rhoa\nP,3,1,10\n,5,1,11\nQ,3,1,20\n";
        assertRefused(stacked, "").hasMessageContainingAll("'P', 'Q'", "sounding=");
        assertColumn(Uploads.read(stacked, "sounding=Q"), RHO, 20);

        String blocks = "ab2,mn2,rhoa,ab2,mn2,rhoa\n3,1,10,4,1,20\n5,1,11,,,\n";
        assertRefused(blocks, "").hasMessageContaining("columns=");
        assertColumn(Uploads.read(blocks, "columns=-,-,-,ab2,mn2,rhoa"), RHO, 20);
    }

    @Test
    void anErrorInPerCentBecomesSigmaAndOneOfNoUnitIsNotGuessedAt() {
        assertColumn(Uploads.read("ab2,mn2,rhoa,Error (%)\n3,1,200,3", ""), "sigma", 6);
        assertColumn(Uploads.read("ab2,mn2,rhoa,sigma\n3,1,200,3%", ""), "sigma", 6);
        assertThat(Uploads.read("ab2,mn2,rhoa,Error\n3,1,200,3", "").table().has("sigma"))
                .isFalse();
    }
}

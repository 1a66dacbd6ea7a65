package dev.posterra.tables;

import static dev.posterra.tables.Uploads.assertColumn;
import static dev.posterra.tables.Uploads.assertRefused;
import static dev.posterra.tables.Uploads.assertWarned;
import static dev.posterra.tables.Uploads.fixture;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WaveFilesTest {
    private static final String LOVE = "wave=love&kind=phase";
    private static final double DEGREE_KM = 6371 * Math.PI / 180;

    @Test
    void aCurveIsTheSameInEveryForm() {
        for (String text : List.of(
                "freq (Hz),Velocity (m/s),Std\n4,400,20\n20,200,10",
                "T (ms)\tc [m/s]\terr (%)\n250\t400\t5\n50\t200\t5",
                "Wavelength (m)  Phase velocity (m/s)  Vel std (km/s)\n100 400 0.02\n10 200 0.01",
                "# period_s, vel_m_s, sigma\n0.25 400 20\n0.05 200 10",
                "f;slowness (ms/m);error (rel)\n4;2,5;0,05\n20;5;0,05")) {
            Reading reading = Uploads.read(text, LOVE);
            assertColumn(reading, "period", 0.25, 0.05);
            assertColumn(reading, "velocity", 400, 200);
            assertColumn(reading, "sigma", 20, 10);
            assertThat(reading.table().lengthUnit()).isEqualTo("m");
        }
    }

    @Test
    void aWaveIsNamedByTheFileOrAnOptionAndNeverGuessed() {
        assertRefused("period,velocity\n1,2", "").hasMessageContainingAll("wave=love", "kind=group");
        assertThat(Uploads.read("Period,Love group velocity\n1,2", "").table().row(0))
                .containsEntry("wave", "love")
                .containsEntry("kind", "group");
        assertRefused("Period,Love group velocity\n1,2", "wave=rayleigh").hasMessageContaining("No row has");
        assertRefused("1\t2.5\n3\t2.6", LOVE).hasMessageContainingAll("line 1: '1 2.5'", "columns=");
        assertColumn(Uploads.read("1\t2.5\n3\t2.6", LOVE + "&columns=period,velocity"), "velocity", 2.5, 2.6);
        assertRefused("l\t2.5\n3\t2.6", LOVE + "&columns=period,velocity").hasMessageContaining("Line 1");
    }

    @Test
    void surf96() {
        Reading reading = Uploads.read(fixture("curve.surf96"), "");
        assertThat(reading.table().row(1).values()).containsExactly("love", "group", 20.0, 1.0, 3.5, 0.06);
        assertThat(reading.table().lengthUnit()).isEqualTo("km");
        assertWarned(reading, "attenuations");
        assertColumn(Uploads.read(fixture("curve.surf96"), "wave=rayleigh"), "velocity", 3.1);
        assertRefused("SURF96 R C X 0 1 2 0.1\nSURF96 R C 0 1 2 0.1", "").hasMessageContaining("Line 2");
    }

    @Test
    void dinverWithAFactorOrAnErrorOfSlowness() {
        // The factor is the mean of 1.1 and 1/0.9.
        Reading reading = Uploads.read(fixture("dinver.txt"), "");
        assertColumn(reading, "velocity", 400, 200);
        assertColumn(reading, "sigma", 40, 20);
        assertWarned(reading, "wave=rayleigh");
        assertColumn(Uploads.read("4 0.0025 " + (1 / 360.0 - 1 / 440.0) / 2, "format=dinver"), "sigma", 40);
        assertColumn(
                Uploads.read("# 2 Love dispersion mode(s)\n# Mode 0\n4 0.01\n# Mode 1\n4 0.005", ""), "mode", 0, 1);
        assertRefused(new String(fixture("dinver.txt"), UTF_8).repeat(2), "").hasMessageContaining("second curve");
    }

    @Test
    void swprepostWithSeveralPossibleModes() {
        assertRefused(fixture("swprepost.csv"), "").hasMessageContaining("mode=");
        assertThat(Uploads.read(fixture("swprepost.csv"), "mode=1")
                        .table()
                        .row(0)
                        .values())
                .containsExactly("love", "phase", 0.25, 1.0, 400.0, 20.0);
        String edited = "#swprepost v2\n#Velocity (km/s),Frequency (Hz)\n0.4,4";
        assertColumn(Uploads.read(edited, "lengthUnit=m"), "velocity", 400);
    }

    @Test
    void picksHaveDepthsAndSeconds() {
        Reading reading = Uploads.read(fixture("line.sgt"), "");
        assertThat(reading.format()).isEqualTo("sgt");
        assertThat(reading.table().row(2).values()).containsExactly(8.0, -9.0, 4.0, -11.5, 0.0045, 0.001);
        assertWarned(reading, "minus the elevation");

        String text = new String(fixture("line.sgt"), UTF_8);
        assertRefused(text.replace("2 1 5", "0 1 5"), "").hasMessageContainingAll("Line 8", "from 1 to 3");
        assertRefused(text.replace("4 # picks", "3"), "").hasMessageContaining("more picks");
        assertRefused(text.replace("4 # picks", "6"), "").hasMessageContaining("Line 12");
    }

    @Test
    void velocitiesBecomeTimesOnTheSphere() {
        String pairs = "0 10 0 11 2000 100\n";
        Reading reading = Uploads.read(pairs, "format=seislib&period=8");
        assertColumn(reading, "time", DEGREE_KM / 2);
        assertColumn(reading, "sigma", DEGREE_KM / 40);
        assertRefused(pairs, "columns=lat1,lon1,lat2,lon2,v,-").hasMessageContaining("velocityUnit=");
        assertRefused("lat1,lon1,lat2,lon2,t\n98,2,99,3,5", "").hasMessageContainingAll("Line 2", "swapped");
        assertColumn(Uploads.read("evlo,evla,stlo,stla,U (km/s)\n179.5,0,-179.5,0,2", ""), "time", DEGREE_KM / 2);
        assertRefused("x1,y1,x2,y2,v (m/s)\n0,0,3,4,5", "").hasMessageContaining("lengthUnit=");
        assertColumn(Uploads.read("x1,y1,x2,y2,v (m/s)\n0,0,3,4,5", "lengthUnit=km"), "time", 1000);
    }

    @Test
    void dsurftomoTakesItsPeriodsFromAListOrItsParameters() {
        byte[] file = fixture("dsurftomo.dat");
        assertRefused(file, "").hasMessageContaining("periods=");
        assertRefused(file, "periods=5").hasMessageContaining("Line 1");
        assertColumn(Uploads.read(file, "periods=5,6"), "period", 6, 6, 5);

        Reading reading = Uploads.read(
                file,
                "periods=in",
                Map.of("in", Uploads.read(fixture("dsurftomo.in"), "").table()));
        assertThat(reading.kind()).isEqualTo("surface-wave");
        assertColumn(reading, "period", 6, 6, 9);
        assertColumn(reading, "time", DEGREE_KM / 2, DEGREE_KM / 2, DEGREE_KM);
        assertThat(reading.table().row(2)).containsEntry("wave", "love").containsEntry("kind", "group");
    }

    @Test
    void geoEas() {
        Reading reading = Uploads.read(fixture("crosshole.eas"), "");
        assertColumn(reading, "receiverY", 1, 2.5);
        assertColumn(reading, "time", 40e-9, 42e-9);
        assertColumn(reading, "sigma", 0.8e-9, 0.8e-9);
    }

    @Test
    void aMatrixOfTimesIsLaidOverItsStations() {
        Map<String, Table> lists = Map.of(
                "two", Uploads.read("2\n10 50\n11 51\n", "columns=lon,lat").table(),
                "four", Uploads.read("lat,lon\n1,2\n3,4\n5,6\n7,8", "").table());
        for (String text : List.of("0 0 0\n0 9 1\n1 7 0.5\n0 0 0", "0 0\n0 0\n7 0.5\n0 0", "0\n0\n7\n0")) {
            assertThat(Uploads.read(text.getBytes(UTF_8), "stations=two", lists)
                            .table()
                            .row(0)
                            .values())
                    .startsWith(51.0, 11.0, 50.0, 10.0, 7.0);
        }
        Reading wide = Uploads.read("0 0 3 0\n4 0 0 0".getBytes(UTF_8), "stations=two&receivers=four", lists);
        assertColumn(wide, "receiverLat", 5, 1);
        assertThatThrownBy(() -> Uploads.read("1\n2\n3".getBytes(UTF_8), "stations=two", lists))
                .hasMessageContaining("4 pairs");
    }
}

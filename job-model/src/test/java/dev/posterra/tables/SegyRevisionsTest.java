package dev.posterra.tables;

import static dev.posterra.tables.Uploads.assertColumn;
import static dev.posterra.tables.Uploads.assertRefused;
import static dev.posterra.tables.Uploads.assertWarned;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What revisions 1 and 2 add. Positions are the standard's, less one. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
class SegyRevisionsTest {
    private static final int FIRST_EXTENSION = 3600 + 240;
    private static final int SECOND_EXTENSION = FIRST_EXTENSION + 488;

    private static ByteBuffer floats(int traces, int samples) {
        return Uploads.segy(ByteOrder.BIG_ENDIAN, 5, 4, traces, samples);
    }

    /** Two traces of two samples, in revision 2.1. */
    private static ByteBuffer extended(String encoding) {
        byte[] name = "SEG00001".getBytes(Charset.forName(encoding));
        return ByteBuffer.allocate(3600 + 2 * 488)
                .put(floats(0, 2).array())
                .putShort(3500, (short) 0x0201)
                .putShort(3506, (short) 1)
                .put(FIRST_EXTENSION + 232, name)
                .put(SECOND_EXTENSION + 232, name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"US-ASCII", "IBM037"})
    void theExtensionOverridesTheHeaderAndBuriesReceivers(String encoding) {
        ByteBuffer file = extended(encoding).putShort(3216, (short) 0);
        file.putInt(3600 + 8, 7).putLong(FIRST_EXTENSION + 16, 1L << 33).putLong(SECOND_EXTENSION + 24, 12);
        file.putInt(3600 + 40, 10).putDouble(FIRST_EXTENSION + 40, 250.5).putDouble(SECOND_EXTENSION + 32, -3);
        file.putDouble(FIRST_EXTENSION + 144, 62.5);

        Reading reading = Uploads.read(file.array(), "");

        assertColumn(reading, "receiverZ", 240.5, 3);
        assertColumn(reading, "fieldRecord", 0x1p33, 0);
        assertColumn(reading, "cdp", 0, 12);
        assertThat(reading.table().traces("trace").step()).isEqualTo(62.5e-6);
    }

    @Test
    void tracesThatDifferOnlyInTheirExtensionsAreRefused() {
        ByteBuffer intervals =
                extended("US-ASCII").putDouble(FIRST_EXTENSION + 144, 62.5).putDouble(SECOND_EXTENSION + 144, 62.25);
        ByteBuffer lengths =
                extended("US-ASCII").putInt(FIRST_EXTENSION + 136, 2).putInt(SECOND_EXTENSION + 136, 3);
        ByteBuffer headers = extended("US-ASCII").putShort(SECOND_EXTENSION + 156, (short) 2);

        assertRefused(intervals.array(), "").hasMessageContaining("Trace 2 has another sample interval");
        assertRefused(lengths.array(), "").hasMessageContaining("Trace 2 has another number");
        assertRefused(headers.array(), "").hasMessageContaining("Trace 2 has another number");
    }

    @Test
    void theFixedLengthFlagOverrulesTheTracesIntervals() {
        ByteBuffer file = floats(2, 1).put(3500, (byte) 1);
        file.putShort(3600 + 116, (short) 2000).putShort(3844 + 116, (short) 77);
        assertRefused(file.array(), "").hasMessageContaining("sampleInterval=");

        Reading reading = Uploads.read(file.putShort(3502, (short) 1).array(), "");

        assertThat(reading.table().traces("trace").step()).isEqualTo(0.002);
        assertWarned(reading, "differ in their sample interval");
    }

    @ParameterizedTest
    @CsvSource({"1,9,1", "1,10,1", "1,11,2", "1,17,2", "1,18,1", "1,22,1", "0,9,2", "0,8,1"})
    void signaturesOfTheSourceAreAuxiliary(byte revision, short code, int kept) {
        ByteBuffer file = floats(2, 1).put(3500, revision).putShort(3600 + 28, code);
        assertThat(Uploads.read(file.array(), "deadTraces=drop").table().rowCount())
                .isEqualTo(kept);
    }

    @Test
    void aTapeLabelIsPassedOver() {
        byte[] label = ("   1SY1.0RECORDB2" + " ".repeat(111)).getBytes(US_ASCII);
        ByteBuffer file = ByteBuffer.allocate(128 + 3600 + 3200 + 248)
                .put(label)
                .put(floats(0, 2).put(3500, (byte) 1).putShort(3504, (short) -1).array())
                .put("((SEG: EndText))".getBytes(US_ASCII));
        file.putFloat(file.limit() - 4, 5);

        assertThat(Uploads.read(file.array(), "").table().traces("trace").cell(0))
                .containsExactly(0, 5);
    }

    @ParameterizedTest
    @CsvSource({"32767,0.032767,1,SEG Y REV1", "32768,0.002,2,SEG-Y_REV2.0", "10,0.05,2,SEG-Y_REV2.0"})
    void revisionOneIsWrittenOnlyWhereItsSignedFieldsHoldTheSampling(
            int samples, double step, byte revision, String card) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        SegyWriter.write(new Table(1, Map.of("trace", Table.Traces.of(samples, 0, step, new double[samples]))), out);
        byte[] file = out.toByteArray();

        assertThat(file[3500]).isEqualTo(revision);
        assertThat(new String(file, 38 * 80, 80, Charset.forName("IBM037"))).startsWith("C39 " + card);
        assertThat(Uploads.read(file, "").table().traces("trace").length()).isEqualTo(samples);
    }
}

package dev.posterra.tables;

import static dev.posterra.tables.Uploads.assertColumn;
import static dev.posterra.tables.Uploads.assertRefused;
import static dev.posterra.tables.Uploads.assertWarned;
import static dev.posterra.tables.Uploads.npy;
import static dev.posterra.tables.Uploads.segy;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.archive.TableBlocks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole array.
class BinaryFilesTest {
    private static final List<ByteOrder> ORDERS = List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN);

    private static byte[] inOrder(String hex, ByteOrder order) {
        byte[] big = HexFormat.of().parseHex(hex);
        byte[] bytes = new byte[big.length];
        for (int k = 0; k < big.length; k++) {
            bytes[k] = big[order.equals(ByteOrder.BIG_ENDIAN) ? k : big.length - 1 - k];
        }
        return bytes;
    }

    private static ByteBuffer floats(int traces, int samples) {
        return segy(ByteOrder.BIG_ENDIAN, 5, 4, traces, samples);
    }

    private static Table.Traces traces(ByteBuffer file, String options) {
        return Uploads.read(file.array(), options).table().traces("trace");
    }

    @ParameterizedTest
    @CsvSource({
        "1,c276a000,-118.625", "1,3f100000,0.00390625", "2,fffffe00,-512", "3,fe00,-512", "5,c2ed4000,-118.625",
        "6,c05da80000000000,-118.625", "7,fffe00,-512", "8,fe,-2", "9,fffffffffffffe00,-512", "10,80000000,2147483648",
        "11,fe00,65024", "12,8000000000000000,9223372036854775808", "15,fe0001,16646145", "16,fe,254"
    })
    void everySampleFormatInBothByteOrders(int code, String hex, float expected) {
        for (ByteOrder order : ORDERS) {
            ByteBuffer file = segy(order, code, hex.length() / 2, 2, 3);
            file.put(file.limit() - hex.length() / 2, inOrder(hex, order));
            assertThat(traces(file, "").cell(1)).containsExactly(0, 0, expected);
        }
    }

    @Test
    void headersGiveDepthsInMetres() {
        ByteBuffer file = floats(1, 2).putShort(3254, (short) 2);
        file.putShort(3600 + 68, (short) -10).putShort(3600 + 70, (short) 100).putShort(3600 + 108, (short) -8);
        file.putInt(3600 + 40, -1000).putInt(3600 + 44, 500).putInt(3600 + 48, 600);
        file.putInt(3600 + 72, 1).putInt(3600 + 84, -2).putInt(3600 + 8, 7).putInt(3600 + 220, 5);
        Reading reading = Uploads.read(file.array(), "inlineByte=221");

        Map.of(
                        "sourceX",
                        30.48,
                        "receiverY",
                        -60.96,
                        "sourceZ",
                        3.048,
                        "receiverZ",
                        30.48,
                        "fieldRecord",
                        7.0,
                        "inline",
                        5.0)
                .forEach((name, value) -> assertColumn(reading, name, value));
        assertThat(reading.table().traces("trace").start()).isEqualTo(-0.008);
        assertThat(reading.table().traces("trace").step()).isEqualTo(0.002);
        assertColumn(Uploads.read(file.putShort(3600 + 88, (short) 2).array(), ""), "sourceLon", 100 / 3600.0);
    }

    @Test
    void theLengthThatFitsTheFileWins() {
        // Two traces of 10 samples are as long as one of 80.
        for (int wrong : new int[] {0, 7, 80}) {
            ByteBuffer file = floats(2, 10).putShort(3600 + 114, (short) wrong).putShort(3880 + 114, (short) wrong);
            assertThat(traces(file, "").length()).isEqualTo(10);
        }
        ByteBuffer file = floats(2, 10)
                .putShort(3220, (short) 7)
                .putShort(3600 + 114, (short) 10)
                .putShort(3880 + 114, (short) 10);
        assertWarned(Uploads.read(file.array(), ""), "fits 10");
        assertRefused(Arrays.copyOf(file.array(), file.limit() - 4), "").hasMessageContaining("cut short");
    }

    @Test
    void tracesThatDisagreeAreRefusedOrFlagged() {
        assertRefused(floats(2, 10).putShort(3880 + 108, (short) 4).array(), "")
                .hasMessageContainingAll("Trace 2", "startTime=");
        assertRefused(floats(2, 10).putFloat(3880 + 240, Float.NaN).array(), "").hasMessageContaining("Trace 2");
        assertWarned(Uploads.read(floats(1, 1).putShort(3600 + 116, (short) 500).array(), ""), "sampleInterval=0.0005");
        ByteBuffer dead = floats(2, 10).putShort(3600 + 28, (short) 2).putFloat(3880 + 240, 3);
        assertThat(traces(dead, "deadTraces=drop").cell(0)).startsWith(3);
        ByteBuffer mislabelled = segy(ByteOrder.BIG_ENDIAN, 1, 4, 1, 1).putFloat(3840, 2.125f);
        assertWarned(Uploads.read(mislabelled.array(), ""), "sampleFormat=ieee");
        assertThat(traces(mislabelled, "sampleFormat=ieee").cell(0)).containsExactly(2.125f);
    }

    @Test
    void revisionTwoHasMoreHeadersOfEveryKind() {
        ByteBuffer file = ByteBuffer.allocate(3600 + 2 * 3200 + 480 + 8 + 3200)
                .put(floats(0, 0).array());
        file.put(3500, (byte) 2).putShort(3504, (short) -1).putInt(3506, 1).putInt(3528, 1);
        file.putInt(3268, 2).putDouble(3272, 62.5).put(6800, "((SEG: EndText))".getBytes(Charset.forName("IBM037")));
        file.put(10_240 + 232, "SEG00001".getBytes(UTF_8))
                .putDouble(10_240 + 96, 1.25)
                .putFloat(10_484, 7);

        assertColumn(Uploads.read(file.array(), ""), "sourceX", 1.25);
        assertThat(traces(file, "").cell(0)).containsExactly(0, 7);
        assertThat(traces(file, "").step()).isEqualTo(62.5e-6);
    }

    @Test
    void randomGathersSurviveSegyAndTheStoredBlocks() throws IOException {
        Random random = new Random(1);
        for (int length : new int[] {1, 50, 70_000}) {
            int rows = 20 + random.nextInt(10);
            Table table = new Table(rows, Map.of(), "m");
            for (String name : Layout.TRACES.geometry()) {
                table = table.with(
                        name,
                        random.ints(rows, -1_000_000, 1_000_000)
                                .mapToDouble(k -> k / 100.0)
                                .toArray());
            }
            Table.Traces given = Table.Traces.of(
                    length,
                    -0.0125,
                    1e-3 / length,
                    random.doubles((long) rows * length).toArray());
            ByteArrayOutputStream segy = new ByteArrayOutputStream();
            SegyWriter.write(table.with("trace", given), segy);
            Map<String, byte[]> files = new HashMap<>();
            TableBlocks.write(Uploads.read(segy.toByteArray(), "").table(), files::put);
            Table back = new TableBlocks(name -> requireNonNull(files.get(name))).rows(3, rows);

            assertThat(back.traces("trace").start()).isEqualTo(-0.0125);
            assertThat(back.traces("trace").step()).isCloseTo(given.step(), within(1e-18));
            for (int row = 3; row < rows; row++) {
                assertThat(Arrays.equals(back.traces("trace").cell(row - 3), given.cell(row)))
                        .isTrue();
                for (String name : Layout.TRACES.geometry()) {
                    assertThat(back.numbers(name)[row - 3]).isEqualTo(table.numbers(name)[row]);
                }
            }
        }
    }

    @Test
    void anyRangeOfStoredRowsIsTheTables() {
        int rows = 300_000;
        Table table = new Table(
                        rows,
                        Map.of(
                                "name",
                                new Table.Words(IntStream.range(0, rows)
                                        .mapToObj(k -> "n" + k % 7)
                                        .toList())))
                .with("value", IntStream.range(0, rows).asDoubleStream().toArray());
        Map<String, byte[]> files = new HashMap<>();
        TableBlocks.write(table, files::put);
        TableBlocks blocks = new TableBlocks(name -> requireNonNull(files.get(name)));

        assertThat(files).hasSize(4);
        assertThat(Arrays.equals(blocks.table().numbers("value"), table.numbers("value")))
                .isTrue();
        assertThat(blocks.rows(131_000, 132_000).row(999)).isEqualTo(table.row(131_999));
        assertThat(blocks.rows(rows, rows).rowCount()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "f2,c500,-5",
        "f2,0001,5.9604644775390625e-8",
        "f4,c0a00000,-5",
        "f8,c014000000000000,-5",
        "i2,fffb,-5",
        "u1,fb,251",
        "b1,01,1",
        "d,c014000000000000,-5",
        "float32,c0a00000,-5",
        "f16,1234567890abc001a000000000000000,-5",
        "f16,c0014000000000000000000000000000,-5",
        "f16,3ffb999999999999a000000000000000,0.1",
        "f16,1234567890ab00000000000000000000,0",
        "f12,0000c001a000000000000000,-5"
    })
    void everyNumpyTypeInBothByteOrders(String type, String hex, double expected) {
        for (ByteOrder order : ORDERS) {
            byte[] file =
                    npy((order.equals(ByteOrder.BIG_ENDIAN) ? ">" : "<") + type, false, "1,", inOrder(hex, order));
            assertThat(Uploads.read(file, "").table().numbers("value")).containsExactly(expected);
        }
    }

    @Test
    void aNumpyHeaderIsAnyPythonLiteralOfAKnownVersion() {
        byte[] file = npy("|u1", false, "\n\t2,\n", new byte[] {4, 5});
        assertColumn(Uploads.read(file, ""), "value", 4, 5);
        file[7] = 1;
        assertRefused(file, "").hasMessageContaining("version 1.0");
    }

    @Test
    void anArrayOfAnyShapeAndOrderEndsInCOrder() {
        Random random = new Random(2);
        for (int trial = 0; trial < 20; trial++) {
            int[] n = random.ints(3, 1, 6).toArray();
            byte[] fortran = new byte[n[0] * n[1] * n[2]];
            for (int c = 0; c < fortran.length; c++) {
                fortran[c / (n[1] * n[2]) + n[0] * (c / n[2] % n[1] + n[1] * (c % n[2]))] = (byte) c;
            }
            for (Reading reading : List.of(
                    Uploads.read(npy("|i1", true, n[0] + ", " + n[1] + ", " + n[2], fortran), ""),
                    Uploads.read(npy("|i1", false, n[2] + ", " + n[1] + ", " + n[0], fortran), "transpose=true"))) {
                assertColumn(
                        reading,
                        "value",
                        IntStream.range(0, fortran.length).asDoubleStream().toArray());
                assertThat(reading.table().shape()).containsExactly(n[0], n[1], n[2]);
            }
        }
        assertRefused(npy("<c8", false, "1,", new byte[8]), "").hasMessageContaining("not real numbers");
        assertRefused(npy("<f8", false, "99999, 99999", new byte[8]), "").hasMessageContaining("cut short");
    }
}

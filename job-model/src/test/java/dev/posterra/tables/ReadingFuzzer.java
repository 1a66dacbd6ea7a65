package dev.posterra.tables;

import static dev.posterra.tables.Uploads.fixture;
import static dev.posterra.tables.Uploads.npy;
import static dev.posterra.tables.Uploads.segy;
import static dev.posterra.tables.Uploads.workbook;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.posterra.documents.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Jazzer's target: any file is read or refused, and what is read can be stored. Its first byte picks the options. */
public final class ReadingFuzzer {
    private static final List<String> OPTIONS = Stream.concat(
                    Stream.of(
                            "",
                            "wave=love&kind=group&mode=1",
                            "periods=1,2",
                            "stations=two",
                            "spacing=full&sounding=a",
                            "array=wenner&lengthUnit=ft",
                            "decimal=comma&timeUnit=ms",
                            "columns=lat1,lon1,lat2,lon2,v,sigma&velocityUnit=km/s",
                            "columns=a,-,rhoa"),
                    Reading.FORMATS.stream().map(format -> "format=" + format))
            .toList();
    private static final Map<String, Table> DATASETS =
            Map.of("two", Uploads.read("x,y\n0,0\n1,1", "").table());

    private ReadingFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        if (input.length > 0) {
            isRead(input);
        }
    }

    static boolean isRead(byte[] input) {
        Reading reading;
        try {
            reading = Uploads.read(
                    Arrays.copyOfRange(input, 1, input.length),
                    OPTIONS.get((input[0] & 0xff) % OPTIONS.size()),
                    DATASETS);
        } catch (InvalidInputException refusal) {
            return false;
        }
        Table table = reading.table();
        for (Object cell : table.row(table.rowCount() - 1).values()) {
            if (cell instanceof Double number && !Double.isFinite(number)) {
                throw new AssertionError("A number is not finite");
            }
        }
        if (Stream.concat(table.columns().keySet().stream(), reading.warnings().stream())
                .anyMatch(text -> text.contains("\0"))) {
            throw new AssertionError("PostgreSQL cannot store a zero character");
        }
        return true;
    }

    /** A readable file of each format, behind its options. */
    static List<byte[]> seeds() {
        List<byte[]> seeds = new ArrayList<>();
        BiConsumer<Integer, byte[]> add = (options, file) -> seeds.add(ByteBuffer.allocate(file.length + 1)
                .put(options.byteValue())
                .put(file)
                .array());
        Stream.of("line.sgt", "curve.surf96", "dinver.txt", "dsurftomo.in", "crosshole.eas", "sheet.csv")
                .forEach(name -> add.accept(0, fixture(name)));
        add.accept(1, fixture("swprepost.csv"));
        add.accept(1, "f (Hz)  slowness (s/km)  err (%)\n1 0.5 3\n2 0.6 3".getBytes(UTF_8));
        add.accept(2, fixture("dsurftomo.dat"));
        add.accept(3, "0 0 0\n1 2 0.1\n1 2 0.1\n0 0 0".getBytes(UTF_8));
        add.accept(4, "AB,MN,\"a\",b\n6,2,10,20".getBytes(UTF_8));
        add.accept(7, "0 1 2 3 3.5 0.1\n".getBytes(UTF_8));
        add.accept(OPTIONS.indexOf("format=matrix"), "1 2\n3 4".getBytes(UTF_8));
        add.accept(0, npy("<f4", true, "2, 3", new byte[24]));
        add.accept(0, segy(ByteOrder.BIG_ENDIAN, 1, 4, 2, 3).array());
        add.accept(
                0, segy(ByteOrder.LITTLE_ENDIAN, 3, 2, 2, 3).put(3500, (byte) 2).array());
        add.accept(0, workbook("ab2|mn2|rhoa\n3|1|10"));
        return seeds;
    }
}

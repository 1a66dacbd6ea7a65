package dev.posterra.tables;

import static dev.posterra.tables.Uploads.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.documents.InvalidInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.assertj.core.api.AbstractThrowableAssert;

/** Reads files as an upload does, and makes small ones of the binary formats. */
public final class Uploads {
    private Uploads() {}

    /** Options are written as in a URL, without escapes. */
    static Reading read(byte[] file, String options, Map<String, Table> datasets) {
        Map<UploadOption, String> given = new EnumMap<>(UploadOption.class);
        for (UploadOption option : UploadOption.values()) {
            Stream.of(options.split("&", -1))
                    .filter(pair -> pair.startsWith(option.key() + "="))
                    .forEach(pair ->
                            given.put(option, pair.substring(option.key().length() + 1)));
        }
        return Reading.of(Content.of(file), given, id -> Optional.ofNullable(datasets.get(id)));
    }

    public static Reading read(byte[] file, String options) {
        return read(file, options, Map.of());
    }

    public static Reading read(String text, String options) {
        return read(text.getBytes(UTF_8), options);
    }

    static AbstractThrowableAssert<?, ?> assertRefused(byte[] file, String options) {
        return assertThatThrownBy(() -> read(file, options)).isInstanceOf(InvalidInputException.class);
    }

    static AbstractThrowableAssert<?, ?> assertRefused(String text, String options) {
        return assertRefused(text.getBytes(UTF_8), options);
    }

    /** To a part in 10⁹. */
    static void assertColumn(Reading reading, String name, double... expected) {
        assertClose(reading.table().numbers(name), 1e-9, expected);
    }

    static void assertClose(double[] actual, double share, double... expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int k = 0; k < expected.length; k++) {
            assertThat(actual[k]).isCloseTo(expected[k], within(share * Math.abs(expected[k])));
        }
    }

    static void assertWarned(Reading reading, String... words) {
        assertThat(reading.warnings()).anySatisfy(warning -> assertThat(warning).contains(words));
    }

    static byte[] fixture(String name) {
        try (InputStream in = requireNonNull(Uploads.class.getResourceAsStream(name))) {
            return in.readAllBytes();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static byte[] npy(String type, boolean fortran, String shape, byte[] body) {
        byte[] header = ("{'descr': '" + type + "', 'fortran_order': " + (fortran ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(UTF_8);
        return ByteBuffer.allocate(10 + header.length + body.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(new byte[] {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0})
                .putShort((short) header.length)
                .put(header)
                .put(body)
                .array();
    }

    /** Zeros but for the sampling, at 2 ms. The positions are the standard's, less one. */
    static ByteBuffer segy(ByteOrder order, int code, int width, int traces, int samples) {
        ByteBuffer file =
                ByteBuffer.allocate(3600 + traces * (240 + width * samples)).order(order);
        Arrays.fill(file.array(), 0, 3200, (byte) 0x40);
        return file.putShort(3216, (short) 2000).putShort(3220, (short) samples).putShort(3224, (short) code);
    }

    /** Sheets S1, S2, … from lines of cells with bars between. A number that ends in d is a date, and in p a percentage. */
    static byte[] workbook(String... sheets) {
        Map<String, String> parts = new LinkedHashMap<>();
        String types = "";
        String names = "";
        String links = "";
        String office = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        for (int k = 1; k <= sheets.length; k++) {
            names += "<sheet name='S" + k + "' sheetId='" + k + "' r:id='r" + k + "'/>";
            links += "<Relationship Id='r" + k + "' Type='http://schemas.openxmlformats.org/officeDocument/2006/"
                    + "relationships/worksheet' Target='worksheets/sheet" + k + ".xml'/>";
            parts.put(
                    "xl/worksheets/sheet" + k + ".xml",
                    "<worksheet><sheetData>" + rows(sheets[k - 1]) + "</sheetData></worksheet>");
        }
        types += "<Override PartName='/xl/workbook.xml' ContentType='" + office + "sheet.main+xml'/>"
                + "<Override PartName='/xl/styles.xml' ContentType='" + office + "styles+xml'/>";
        parts.put("[Content_Types].xml", "<Types>" + types + "</Types>");
        parts.put(
                "xl/styles.xml",
                "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='16'/><xf numFmtId='9'/></cellXfs></styleSheet>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets>"
                        + names + "</sheets></workbook>");
        return zip(parts);
    }

    private static String rows(String sheet) {
        StringBuilder xml = new StringBuilder();
        List<String> lines = sheet.lines().toList();
        for (int row = 1; row <= lines.size(); row++) {
            xml.append("<row r='").append(row).append("'>");
            String[] cells = lines.get(row - 1).split("\\|", -1);
            for (int k = 0; k < cells.length; k++) {
                String cell = cells[k];
                String opening = "<c r='" + (char) ('A' + k) + row + "'";
                if (cell.matches("-?[\\d.]+[dp]?")) {
                    int style = "dp".indexOf(cell.charAt(cell.length() - 1)) + 1;
                    xml.append(opening + " s='" + style + "'><v>" + cell.replaceAll("[dp]", "") + "</v></c>");
                } else if (cell.startsWith("=")) {
                    xml.append(opening + "><f>A1*2</f><v>" + cell.substring(1) + "</v></c>");
                } else if (!cell.isEmpty()) {
                    xml.append(opening + " t='inlineStr'><is><t>" + cell + "</t></is></c>");
                }
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }
}

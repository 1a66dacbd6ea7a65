package dev.posterra.archive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.posterra.archive.Specimen.Kind;
import dev.posterra.documents.Documents;
import dev.posterra.documents.InvalidInputException;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.posterior.Posterior;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class PortableFileTest {
    private static final long PLENTY = 1_000_000_000;

    @TempDir
    Path folder;

    /** The entries of a file, to be changed and packed again by someone who knows how to mend the checksums. */
    private record Entries(Map<String, byte[]> files) {
        static Entries of(byte[] zip) throws IOException {
            Map<String, byte[]> files = new TreeMap<>();
            try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
                for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                    files.put(entry.getName(), in.readAllBytes());
                }
            }
            return new Entries(files);
        }

        JsonNode json(String name) {
            return Documents.JSON.readTree(files.get(name));
        }

        void set(String name, String pointer, JsonNode value) {
            JsonNode document = json(name);
            int slash = pointer.lastIndexOf('/');
            ((ObjectNode) document.at(pointer.substring(0, slash))).set(pointer.substring(slash + 1), value);
            files.put(name, Documents.JSON.writeValueAsBytes(document));
        }

        void setValue(String array, int index, double value) {
            double[] values = Npy.doubles(files.get(array + ".npy"));
            values[index] = value;
            files.put(array + ".npy", Npy.of(values));
        }

        Entries mended() {
            ObjectNode checksums = Documents.JSON.createObjectNode();
            files.forEach((name, content) -> checksums.put(name, Sha256.hex(content)));
            set(Archive.MANIFEST, "/sha256", checksums.without(Archive.MANIFEST));
            return this;
        }

        byte[] deflated() throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
                for (Map.Entry<String, byte[]> file : files.entrySet()) {
                    zip.putNextEntry(new ZipEntry(file.getKey()));
                    zip.write(file.getValue());
                }
            }
            return bytes.toByteArray();
        }
    }

    private static byte[] portable(Kind kind) throws IOException {
        return Specimen.of(kind, Specimen.Problem.LAYERS).portable();
    }

    private IncomingFile.Accepted read(byte[] zip, BlockStore destination) throws IOException {
        return IncomingFile.read(Files.write(folder.resolve("in"), zip), PLENTY, PLENTY, destination);
    }

    @ParameterizedTest
    @EnumSource
    void anImportGivesTheSameAnswersAndTheSameFileAgain(Kind kind) throws IOException {
        Specimen specimen = Specimen.of(kind, kind.problem);
        Entries sent = Entries.of(specimen.portable());
        BlockStore elsewhere = BlockStore.inMemory();

        IncomingFile.Accepted accepted = read(sent.deflated(), elsewhere);

        specimen.assertSameAs(
                PosteriorFile.read(accepted.storedFile(), elsewhere).posterior());
        assertThat(accepted.summary()).isEqualTo(specimen.summary());
        assertThat(PortableFile.spec(new ByteArrayInputStream(accepted.storedFile()))
                        .toString())
                .isEqualTo("{\"seed\":77}");
        JsonNode manifest = sent.json(Archive.MANIFEST);
        assertThat(manifest.path("seed").asInt()).isEqualTo(77);
        assertThat(manifest.at("/datasets/0/sha256").asString()).startsWith("e3b0c442");
        assertThat(manifest.path("software").asString())
                .isEqualTo(accepted.software())
                .startsWith("Posterra ");

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PortableFile.write(new ByteArrayInputStream(accepted.storedFile()), elsewhere, Optional.empty(), out);
        Entries again = Entries.of(out.toByteArray());
        assertThat(again.json(Archive.MANIFEST)).isEqualTo(manifest);
        again.files.remove(Archive.MANIFEST);
        sent.files.remove(Archive.MANIFEST);
        assertThat(again.files).containsExactlyEntriesOf(sent.files);
    }

    private static Arguments forgery(Kind kind, String reason, Consumer<Entries> change) {
        return Arguments.of(reason, kind, change);
    }

    private static Arguments forgery(Kind kind, String name, String pointer, Object value, String reason) {
        return forgery(kind, reason, file -> file.set(name + ".json", pointer, Documents.JSON.valueToTree(value)));
    }

    static Stream<Arguments> forgeries() {
        return Stream.of(
                forgery(
                        Kind.GAUSSIAN,
                        "manifest",
                        "/version",
                        2,
                        "version 2 of posterra, and this Posterra reads up to 1"),
                forgery(Kind.GAUSSIAN, "manifest", "/format", "posterra-table", "not a posterra file"),
                forgery(Kind.GAUSSIAN, "manifest", "/family", "gamma", "\"gamma\" is not known"),
                forgery(Kind.GAUSSIAN, "manifest", "/fields/0/axes/0/count", 2_000_000_000, "more than a model can"),
                forgery(Kind.GAUSSIAN, "manifest", "/fields/1/name", "../x", "/fields/1/name"),
                forgery(Kind.GAUSSIAN, "manifest", "/couplings/0/field", 3, "/couplings/0/field"),
                forgery(Kind.GAUSSIAN, "manifest", "/data/rowCount", 1_000_000_000, "does not have 1000000000 rows"),
                forgery(Kind.GAUSSIAN, "manifest", "/data/columns/3/array", "mean", "/data/columns/3/array"),
                forgery(Kind.GAUSSIAN, "spec", "/seed", 78, "the seed of spec.json"),
                forgery(Kind.GAUSSIAN, "summary", "/kind", "ensemble", "is not that of its arrays"),
                forgery(Kind.GAUSSIAN, "summary", "/fields/vs/unit", "m/s", "as the manifest has it"),
                forgery(Kind.GAUSSIAN, "summary", "/name", "a\033[2J", "/summary.json/name"),
                forgery(Kind.FLOW, "manifest", "/layers/2/hidden", 4096, "finite parameters"),
                forgery(Kind.ENSEMBLE, "manifest", "/samples/count", 1L << 40, "/samples/count"),
                forgery(
                        Kind.ENSEMBLE,
                        "manifest",
                        "/samples/rowsPerBlock",
                        Integer.MAX_VALUE,
                        "what its 2 blocks and its tail hold"),
                forgery(Kind.ENSEMBLE, "manifest", "/samples/chains", 5, "a divisor of count"),
                forgery(
                        Kind.GAUSSIAN,
                        "mean.npy holds a value that is not",
                        file -> file.setValue("mean", 2, Double.NaN)),
                forgery(Kind.GAUSSIAN, "positive diagonal", file -> file.setValue("factor/data", 0, -1)),
                forgery(Kind.GAUSSIAN, "overflow", file -> file.setValue("mean", 1, 1e6)),
                forgery(Kind.GAUSSIAN, "lower below upper", file -> file.setValue("prior/a", 2, 5)),
                forgery(Kind.MIXTURE, "add up to 1", file -> file.setValue("weights", 0, 0.5)),
                forgery(Kind.ENSEMBLE, "not a finite number", file -> file.setValue("samples/block-1", 3, Double.NaN)),
                forgery(Kind.ENSEMBLE, "not that of its samples", file -> file.setValue("samples/std", 0, 0.01)),
                forgery(Kind.ENSEMBLE, "what its 1 blocks", file -> file.files.remove("samples/block-1.npy")),
                forgery(
                        Kind.ENSEMBLE,
                        "do not add up",
                        file -> file.files.put("samples/tail.npy", Npy.of(new double[0]))),
                forgery(Kind.GAUSSIAN, "manifest", "/data/columns/4/name", "other", "its data lack velocity"),
                forgery(
                        Kind.ENSEMBLE,
                        "does not hold 5 rows",
                        file -> file.files.put("samples/block-1.npy", Npy.of(new double[7]))),
                forgery(
                        Kind.GAUSSIAN,
                        "as its header says",
                        file -> file.files.put("mean.npy", Npy.doublesHeader(1 << 30))),
                forgery(
                        Kind.GAUSSIAN,
                        "is not the name of",
                        file -> file.files.put("../mean.npy", Npy.of(new double[1]))),
                forgery(Kind.GAUSSIAN, "spec.json is missing", file -> file.files.remove("spec.json")),
                forgery(Kind.GAUSSIAN, "ascending columns", file -> {
                    int[] columns = Npy.ints(file.files.get("factor/indices.npy"));
                    columns[1] = 1000;
                    file.files.put("factor/indices.npy", Npy.of(columns));
                }));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("forgeries")
    void anInconsistentFileIsRefusedWithItsReasonAndNothingIsStored(String reason, Kind kind, Consumer<Entries> change)
            throws IOException {
        Entries file = Entries.of(portable(kind));
        change.accept(file);
        BlockStore destination = BlockStore.inMemory();

        assertThatThrownBy(() -> read(file.mended().deflated(), destination))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
        assertThatThrownBy(() -> destination.get(0, 0)).hasMessageContaining("is not in this store");
    }

    @Test
    void aChangedArrayFailsItsChecksum() throws IOException {
        Entries file = Entries.of(portable(Kind.ENSEMBLE));
        file.setValue("samples/block-0", 0, 0.5);

        assertThatThrownBy(() -> read(file.deflated(), BlockStore.inMemory()))
                .hasMessageContaining("samples/block-0.npy does not match its checksum");
    }

    @Test
    void noDamagePassesForOtherContent() throws IOException {
        byte[] whole = portable(Kind.ENSEMBLE_WITH_FIT);
        byte[] stored = read(whole, BlockStore.inMemory()).storedFile();
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 200; trial++) {
            int at = random.nextInt(whole.length);
            assertThatThrownBy(() -> read(Arrays.copyOf(whole, at), BlockStore.inMemory()))
                    .hasMessageContaining("cut short");
            byte[] flipped = whole.clone();
            flipped[at] = (byte) (flipped[at] ^ (1 << random.nextInt(8)));
            try {
                assertThat(read(flipped, BlockStore.inMemory()).storedFile()).isEqualTo(stored);
            } catch (InvalidInputException | OversizedFileException expected) {
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(150);
    }

    private static Stream<String> members(JsonNode node, String pointer) {
        return node.isArray()
                ? members(node.path(0), pointer + "/0")
                : node.propertyStream()
                        .filter(member -> !member.getKey().equals("sha256"))
                        .flatMap(member -> Stream.concat(
                                Stream.of(pointer + "/" + member.getKey()),
                                members(member.getValue(), pointer + "/" + member.getKey())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"manifest.json", "summary.json"})
    void anyMemberOfAWrongTypeIsRefusedOrHarmless(String name) throws IOException {
        Specimen specimen = Specimen.of(Kind.ENSEMBLE_WITH_FIT, Specimen.Problem.SECTION);
        byte[] whole = specimen.portable();
        for (String pointer : members(Entries.of(whole).json(name), "").toList()) {
            for (JsonNode value : Documents.JSON.readTree("[null, -1, 1e99, \"x\", [[]], {}]")) {
                Entries file = Entries.of(whole);
                file.set(name, pointer, value);
                BlockStore blocks = BlockStore.inMemory();
                try {
                    Posterior read = PosteriorFile.read(
                                    read(file.mended().deflated(), blocks).storedFile(), blocks)
                            .posterior();
                    assertThat(read.statistics().mean())
                            .isEqualTo(specimen.file().posterior().statistics().mean());
                } catch (InvalidInputException refused) {
                    assertThat(refused.errors()).isNotEmpty();
                }
            }
        }
    }

    @Test
    void aFileIsWeighedBeforeItIsUnpacked() throws IOException {
        Path honest = Files.write(folder.resolve("honest"), portable(Kind.GAUSSIAN));
        assertThatThrownBy(() -> IncomingFile.read(honest, 1000, PLENTY, BlockStore.inMemory()))
                .isInstanceOf(OversizedFileException.class)
                .hasMessageContaining("the most is 0.001 MB");
        assertThatThrownBy(() -> IncomingFile.read(honest, PLENTY, 10_000, BlockStore.inMemory()))
                .isInstanceOf(OversizedFileException.class)
                .hasMessageContaining("0.01 MB for it");

        Entries file = Entries.of(portable(Kind.GAUSSIAN));
        file.files.put("mean.npy", new byte[50_000_000]);
        byte[] bomb = file.deflated();
        assertThatThrownBy(() -> read(bomb, BlockStore.inMemory()))
                .isInstanceOf(OversizedFileException.class)
                .hasMessageContaining("would unpack to 50 MB");

        // In the directory, an entry's size stands 22 bytes before its name.
        Npy.littleEndian(bomb).putInt(new String(bomb, StandardCharsets.ISO_8859_1).lastIndexOf("mean.npy") - 22, 100);
        assertThatThrownBy(() -> read(bomb, BlockStore.inMemory())).hasMessageContaining("mean.npy is damaged");
    }
}

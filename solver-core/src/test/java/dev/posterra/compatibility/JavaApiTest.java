package dev.posterra.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;

import dev.posterra.inference.Supervisor;
import dev.posterra.inversion.Inversion;
import dev.posterra.physics.Physics;
import dev.posterra.posterior.Posterior;
import dev.posterra.prior.Prior;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.tree.MethodNode;

/** Holds the Java API to that of every release. {@code -Dposterra.recordApi=VERSION} first records it as a release's. */
class JavaApiTest {
    private static final Path RELEASES = Path.of(System.getProperty("posterra.root"), "releases");
    private static final String FILE = "solver-core.sig";

    private static Path classes;
    private static Signatures current;

    @BeforeAll
    static void record(@TempDir Path folder) throws IOException {
        classes = folder.resolve("classes");
        new PublicApi().writeClasses(classes);
        current = new Signatures(folder.resolve(FILE));
        current.record(classes, "current");
        String version = System.getProperty("posterra.recordApi");
        if (version != null) {
            new Signatures(Files.createDirectories(RELEASES.resolve(version)).resolve(FILE)).record(classes, version);
        }
    }

    @Test
    void whatAnyReleasePromisedIsStillThere() throws IOException {
        List<Path> files;
        try (Stream<Path> releases = Files.list(RELEASES)) {
            files = releases.filter(Files::isDirectory)
                    .map(release -> release.resolve(FILE))
                    .toList();
        }

        assertThat(files)
                .isNotEmpty()
                .allSatisfy(file ->
                        assertThat(new Signatures(file).breakage(classes)).isEmpty());
    }

    @Test
    void aSignatureFileHoldsEveryTypeAndMember() throws IOException {
        PublicApi api = new PublicApi();
        List<String> lines = Stream.of(Files.readString(current.file()).split("\\R\\R", -1))
                .filter(type -> type.matches("(?s)CLSS [a-z! ]* dev\\.posterra\\..*"))
                .flatMap(String::lines)
                .toList();

        assertThat(lines).filteredOn(line -> line.startsWith("CLSS ")).hasSameSizeAs(api.names());
        assertThat(lines).filteredOn(line -> line.matches("(cons|meth|fld) .*")).hasSize(api.memberCount());
    }

    @Test
    void noSignatureShowsAnInternalTypeOrOneOfADependency() {
        PublicApi api = new PublicApi();

        assertThat(api.leaks()).isEmpty();
        assertThat(api.names())
                .contains("dev/posterra/physics/Physics$Solver")
                .doesNotContain("dev/posterra/dense/Dense", "dev/posterra/density/Noise$Misfit");
        assertThat(api.withHiddenDuties()).containsExactly("dev/posterra/posterior/ParametricPosterior");

        api.type(Prior.class)
                .methods
                .add(new MethodNode(
                        ACC_PUBLIC,
                        "batches",
                        "()Ljava/util/List;",
                        "()Ljava/util/List<Ldev/posterra/density/Batch;>;",
                        null));
        assertThat(api.leaks()).containsExactly("dev/posterra/prior/Prior shows dev/posterra/density/Batch");
    }

    private static MethodNode method(PublicApi api, Class<?> type, String name) {
        return api.type(type).methods.stream()
                .filter(method -> method.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Consumer<PublicApi> adding(Class<?> type, int access) {
        return api -> api.type(type).methods.add(new MethodNode(ACC_PUBLIC | access, "novelty", "()V", null, null));
    }

    private static Arguments breach(String what, String named, Consumer<PublicApi> change) {
        return arguments(what, named, change);
    }

    static Stream<Arguments> breaches() {
        return Stream.of(
                breach(
                        "a removed method",
                        "withSeed",
                        api -> api.type(Inversion.class).methods.remove(method(api, Inversion.class, "withSeed"))),
                breach(
                        "a changed parameter",
                        "withThreads",
                        api -> method(api, Inversion.class, "withThreads").desc =
                                "(J)Ldev/posterra/inversion/Inversion;"),
                breach("a changed result", "dimension", api -> method(api, Prior.class, "dimension").desc = "()J"),
                breach(
                        "a changed type argument",
                        "fields",
                        api -> method(api, Posterior.class, "fields").signature =
                                "()Ljava/util/List<Ljava/lang/String;>;"),
                breach("a new abstract method", "novelty", adding(Physics.class, ACC_ABSTRACT)),
                breach(
                        "a lost default",
                        "partCount",
                        api -> method(api, Physics.class, "partCount").access |= ACC_ABSTRACT));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("breaches")
    void theCheckFailsOn(String what, String named, Consumer<PublicApi> change, @TempDir Path folder) {
        assertThat(breakageAfter(change, folder)).as(what).get().asString().contains(named);
    }

    @Test
    void theCheckPassesOnAdditions(@TempDir Path folder) {
        Consumer<PublicApi> additions = adding(Inversion.class, 0)
                .andThen(adding(Supervisor.class, 0))
                .andThen(adding(Physics.class, ACC_STATIC));

        assertThat(breakageAfter(additions, folder)).isEmpty();
    }

    private static Optional<String> breakageAfter(Consumer<PublicApi> change, Path folder) {
        PublicApi api = new PublicApi();
        change.accept(api);
        api.writeClasses(folder);
        return current.breakage(folder);
    }
}

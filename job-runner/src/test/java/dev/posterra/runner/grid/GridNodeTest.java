package dev.posterra.runner.grid;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.posterra.testing.FreePorts;
import dev.posterra.testing.PemFiles;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteException;
import org.apache.ignite.Ignition;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStore;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;

/** Who may join, and how a node finds its way back. */
class GridNodeTest {
    private static final Duration LONG = Duration.ofSeconds(60);
    private static final Duration SHORT = Duration.ofSeconds(1);

    @TempDir
    static Path folder;

    private static PemFiles ours;
    private static PemFiles foreign;

    @BeforeAll
    static void makeCertificates() throws IOException {
        ours = PemFiles.create(folder.resolve("ours"));
        foreign = PemFiles.create(folder.resolve("foreign"));
    }

    private static ToyRunner started(GridSettings settings, String fingerprint) {
        ToyRunner runner = new ToyRunner(settings, fingerprint);
        await().atMost(ToyRunner.PATIENCE).until(() -> runner.grid.ignite().isPresent());
        return runner;
    }

    private static GridSettings bind(Map<String, String> properties) {
        return new Binder(new MapConfigurationPropertySource(properties)).bindOrCreate("grid", GridSettings.class);
    }

    /** In TLS 1.2 a client learns within the handshake that it is refused. */
    private static void shakeHands(SSLContext client, int port) throws IOException {
        try (Socket socket = client.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), port)) {
            ((SSLSocket) socket).setEnabledProtocols(new String[] {"TLSv1.2"});
            ((SSLSocket) socket).startHandshake();
        }
    }

    /** A node that is refused either fails to start, or takes itself for the first. With no context it talks in the clear. */
    private static boolean joins(@Nullable SSLContext tls, int port) {
        NodeSetup setup = new NodeSetup(ToyRunner.settings(ours, SHORT, FreePorts.next(), port), 1, "same");
        IgniteConfiguration configuration = setup.configuration(tls, folder.resolve(setup.nodeName()));
        try (Ignite node = Ignition.start(tls == null ? configuration.setSslContextFactory(null) : configuration)) {
            return node.cluster().nodes().size() > 1;
        } catch (IgniteException refused) {
            return false;
        }
    }

    @Test
    void onlyACertificateOfTheAuthorityOpensEitherPort() throws IOException {
        int port = FreePorts.next();
        try (ToyRunner member = started(ToyRunner.settings(ours, LONG, port, port), "same")) {
            Certificates good = Certificates.read(member.settings.tls());
            Certificates other =
                    Certificates.read(ToyRunner.settings(foreign, LONG, 1).tls());
            // They trust the member, so only the member's own check can keep them out.
            SSLContext foreignKey = new Certificates(other.chain(), other.key(), good.authorities()).context();
            SSLContext noKey = SslBundle.of(new PemSslStoreBundle(null, PemSslStore.of(good.authorities(), null)))
                    .createSslContext();
            for (int open : List.of(port, member.settings.communicationPort())) {
                shakeHands(good.context(), open);
                assertThatThrownBy(() -> shakeHands(foreignKey, open)).isInstanceOf(IOException.class);
                assertThatThrownBy(() -> shakeHands(noKey, open)).isInstanceOf(IOException.class);
            }

            Ignite node = member.grid.ignite().orElseThrow();
            assertThat(joins(foreignKey, port)).isFalse();
            assertThat(joins(noKey, port)).isFalse();
            assertThat(joins(null, port)).isFalse();
            assertThat(node.cluster().topologyVersion()).isEqualTo(1);
            assertThat(joins(good.context(), port)).isTrue();
            assertThat(node.cluster().localNode().attributes()).doesNotContainKeys("PATH", "java.class.path");
        }
    }

    @Test
    void aLoneRunnerFindsALaterOneButTakesNoHelpFromOtherBits() {
        int port = FreePorts.next();
        int later = FreePorts.next();
        try (ToyRunner first = started(ToyRunner.settings(ours, SHORT, port, later), "same");
                ToyRunner second = started(ToyRunner.settings(ours, LONG, later, later), "other")) {
            await().atMost(ToyRunner.PATIENCE)
                    .until(() ->
                            second.grid.ignite().orElseThrow().cluster().nodes().size() == 2
                                    && first.grid.ignite().isPresent());

            assertThat(first.grid.peers()).isEmpty();
            assertThat(second.grid.peers()).isEmpty();
        }
    }

    @Test
    void renewedCertificatesAreTakenUpAndAnIdleJobIsFreed() throws IOException {
        PemFiles files = new PemFiles(
                Files.copy(foreign.certificate(), folder.resolve("tls.crt")),
                Files.copy(foreign.privateKey(), folder.resolve("tls.key")),
                Files.copy(foreign.ca(), folder.resolve("ca.crt")));
        int port = FreePorts.next();
        try (ToyRunner runner = started(ToyRunner.settings(files, SHORT, port, port), "same")) {
            Ignite node = runner.grid.ignite().orElseThrow();
            Ticket ticket = new Ticket(UUID.randomUUID(), "default", UUID.randomUUID(), 1, 1, 10, 1);
            assertThat(Guests.of(node)
                            .orElseThrow()
                            .admit(ticket, node.cluster().localNode().id()))
                    .isEqualTo(ToyRunner.CORES);
            await().atMost(ToyRunner.PATIENCE).until(() -> runner.lent.get() == 0);
            assertThat(runner.grid.ignite()).containsSame(node);

            Files.copy(ours.certificate(), files.certificate(), REPLACE_EXISTING);
            Files.copy(ours.privateKey(), files.privateKey(), REPLACE_EXISTING);
            Files.copy(ours.ca(), files.ca(), REPLACE_EXISTING);
            SSLContext renewed = Certificates.read(runner.settings.tls()).context();
            await().atMost(ToyRunner.PATIENCE).ignoreExceptions().untilAsserted(() -> shakeHands(renewed, port));
        }
    }

    @Test
    void wrongSettingsAreAllNamedAndMatterOnlyWhenTheGridIsOn() {
        assertThat(new GridConfiguration().grid(bind(Map.of("grid.discovery-port", "1")), null, null))
                .isSameAs(Grid.OFF);
        GridSettings wrong = bind(Map.of(
                "grid.enabled",
                "true",
                "grid.discovery-port",
                "47100",
                "grid.peers",
                "http://a, b:70000, [::1]:47500",
                "grid.buffer-size",
                "64"));
        assertThatThrownBy(() -> new GridConfiguration().grid(wrong, null, new SimpleMeterRegistry()))
                .hasMessageContainingAll(
                        "posterra.grid.tls.certificate", "discovery-port", "\"http://a\"", "b:70000", "buffer-size")
                .hasMessageNotContaining("::1");
    }

    private static Certificates read(Path certificate, Path key, Path ca) {
        return Certificates.read(new GridSettings.Tls(certificate.toString(), key.toString(), ca.toString()));
    }

    private static Path savedOnWindows(Path file) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "windows", ".pem"),
                "\uFEFFsubject=CN=runner\r\n" + Files.readString(file).replaceAll("\\R", "\r\n"));
    }

    @Test
    void certificatesThatCannotWorkAreNamedAtTheStart() throws IOException {
        assertThat(read(
                        savedOnWindows(ours.certificate()),
                        savedOnWindows(ours.privateKey()),
                        savedOnWindows(ours.ca())))
                .isEqualTo(read(ours.certificate(), ours.privateKey(), ours.ca()));
        assertThatThrownBy(() -> read(ours.certificate(), foreign.privateKey(), ours.ca()))
                .hasMessageContainingAll(foreign.privateKey().toString(), "is not the");
        assertThatThrownBy(() -> read(ours.certificate(), ours.privateKey(), foreign.ca()))
                .hasMessageContaining("an authority in " + foreign.ca());
        assertThatThrownBy(() -> read(Path.of("absent.crt"), ours.certificate(), ours.ca()))
                .hasMessageContainingAll("tls.certificate", "absent.crt", "tls.private-key")
                .hasMessageNotContaining("tls.ca ");
    }
}

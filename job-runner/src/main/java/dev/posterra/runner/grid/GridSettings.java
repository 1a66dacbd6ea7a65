package dev.posterra.runner.grid;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * How a runner takes part in the grid.
 *
 * @param address where it listens, and where the others reach it
 * @param peers as {@code host} or {@code host:port}; a name may stand for many addresses
 * @param failureTimeout a runner that is silent for this long is dropped
 * @param idleTimeout another runner's job is freed once it has sent nothing for this long
 * @param bufferSize the memory for this runner's tasks that are under way or wait to be summed
 */
@ConfigurationProperties("posterra.grid")
public record GridSettings(
        @DefaultValue("false") boolean enabled,
        @DefaultValue("127.0.0.1") String address,
        @DefaultValue("47500") int discoveryPort,
        @DefaultValue("47100") int communicationPort,
        @DefaultValue List<String> peers,
        @DefaultValue Tls tls,

        @DefaultValue("10s") @DurationUnit(ChronoUnit.SECONDS)
        Duration failureTimeout,

        @DefaultValue("2m") @DurationUnit(ChronoUnit.SECONDS)
        Duration idleTimeout,

        @Nullable DataSize bufferSize) {
    private static final Pattern PEER = Pattern.compile("(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?");

    /** The paths of PEM files. */
    public record Tls(
            @DefaultValue("") String certificate,
            @DefaultValue("") String privateKey,
            @DefaultValue("") String ca) {}

    long bufferBytes() {
        return bufferSize == null ? Runtime.getRuntime().maxMemory() / 10 : bufferSize.toBytes();
    }

    /** Throws with everything that is wrong. */
    void check() {
        List<String> faults = new ArrayList<>();
        if (tls.certificate.isBlank() || tls.privateKey.isBlank() || tls.ca.isBlank()) {
            faults.add("Runners talk only over mutual TLS. Set posterra.grid.tls.certificate, .private-key and .ca to"
                    + " PEM files.");
        }
        if (peers.isEmpty()) {
            faults.add("Set posterra.grid.peers to where the runners are.");
        }
        peers.stream()
                .filter(peer -> !isPeer(peer))
                .forEach(peer -> faults.add("Write the peer \"" + peer
                        + "\" as host, host:port or [IPv6]:port, with a port from 1024 to 65535."));
        if (!isPort(discoveryPort) || !isPort(communicationPort) || discoveryPort == communicationPort) {
            faults.add("Set posterra.grid.discovery-port and .communication-port to two ports from 1024 to 65535.");
        }
        if (failureTimeout.toSeconds() < 1 || idleTimeout.toSeconds() < 1) {
            faults.add("Set posterra.grid.failure-timeout and .idle-timeout to 1s or more.");
        }
        if (bufferBytes() < DataSize.ofMegabytes(1).toBytes()) {
            faults.add("Set posterra.grid.buffer-size to 1MB or more.");
        }
        if (!faults.isEmpty()) {
            throw new IllegalStateException("The grid cannot start. " + String.join(" ", faults));
        }
    }

    private static boolean isPeer(String peer) {
        Matcher parts = PEER.matcher(peer);
        return parts.matches() && (parts.group(1) == null || isPort(Integer.parseInt(parts.group(1))));
    }

    private static boolean isPort(int port) {
        return port >= 1024 && port <= 65535;
    }
}

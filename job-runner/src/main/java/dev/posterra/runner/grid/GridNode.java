package dev.posterra.runner.grid;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLSocket;
import org.apache.ignite.Ignite;
import org.apache.ignite.IgniteState;
import org.apache.ignite.Ignition;
import org.apache.ignite.cluster.ClusterNode;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.util.FileSystemUtils;

/**
 * Keeps an Ignite node running. Ignite stops one that was cut off, reads certificates only once, and never merges two
 * clusters. The cure for each is a new node, which joins as any other does.
 */
final class GridNode implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(GridNode.class);
    private static final long TICK_MILLIS = 500;
    private static final long LONGEST_PAUSE_MILLIS = 60_000;
    private static final Duration TO_LEAVE = Duration.ofSeconds(3);

    private final NodeSetup setup;
    private final Guests guests;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread keeper;
    private Certificates certificates;
    private long pauseMillis = TICK_MILLIS;
    private volatile @Nullable Ignite ignite;

    GridNode(NodeSetup setup, Guests guests, ThreadFactory threads) {
        this.setup = setup;
        this.guests = guests;
        certificates = Certificates.read(setup.settings().tls());
        keeper = threads.newThread(this::keep);
        keeper.start();
    }

    Optional<Ignite> ignite() {
        return Optional.ofNullable(ignite);
    }

    /** With this one, or 0 while it is out of the grid. */
    int nodeCount() {
        try {
            return ignite().map(known -> known.cluster().nodes().size()).orElse(0);
        } catch (IllegalStateException stopped) {
            return 0;
        }
    }

    List<ClusterNode> peers() {
        try {
            return ignite().map(known -> List.copyOf(known.cluster()
                            .forRemotes()
                            .forAttribute(NodeSetup.FINGERPRINT, setup.fingerprint())
                            .nodes()))
                    .orElse(List.of());
        } catch (IllegalStateException stopped) {
            return List.of();
        }
    }

    private void keep() {
        do {
            try {
                renewCertificates();
                runNode();
            } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError failure) {
                LOG.warn(
                        "This runner is out of the grid and works alone, until it can join: {}",
                        NestedExceptionUtils.getMostSpecificCause(failure).toString());
                LOG.debug("The grid failed", failure);
            }
            pauseMillis = Math.min(LONGEST_PAUSE_MILLIS, 2 * pauseMillis);
        } while (!closesWithin(pauseMillis));
    }

    private void runNode() throws IOException {
        Path folder = Files.createTempDirectory("posterra-grid");
        try {
            Ignite started = Ignition.start(setup.configuration(certificates.context(), folder));
            guests.attachTo(started);
            ignite = started;
            watch(started).ifPresent(reason -> LOG.warn("This runner joins the grid again, because {}", reason));
        } finally {
            ignite = null;
            if (Ignition.state(setup.nodeName()) == IgniteState.STARTED) {
                Ignition.stop(setup.nodeName(), true);
            }
            guests.dismissAll();
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    /** Returns why the node must be replaced, or nothing once the runner stops. */
    private Optional<String> watch(Ignite node) {
        String known = "";
        long lookAround = nextLookAround();
        do {
            if (Ignition.state(node.name()) != IgniteState.STARTED) {
                return Optional.of("it was cut off, or its node failed");
            }
            int size = nodeCount();
            String seen = "Runners in the grid: " + size + ", of which " + peers().size() + " can help this one";
            if (!seen.equals(known)) {
                LOG.info("{} ({})", seen, setup.fingerprint());
                known = seen;
            }
            guests.sweep(owner -> node.cluster().node(owner) != null);
            if (size > 1) {
                pauseMillis = TICK_MILLIS;
            }
            if (System.nanoTime() - lookAround > 0) {
                if (renewCertificates()) {
                    return Optional.of("its certificates were renewed");
                }
                if (size == 1 && someoneElseAnswers()) {
                    return Optional.of("it is alone, and another runner answers");
                }
                lookAround = nextLookAround();
            }
        } while (!closesWithin(TICK_MILLIS));
        return Optional.empty();
    }

    /** At random, so that two lone runners do not leave together. */
    private long nextLookAround() {
        long period = setup.settings().failureTimeout().toNanos();
        return System.nanoTime() + ThreadLocalRandom.current().nextLong(period, 2 * period);
    }

    private boolean renewCertificates() {
        Certificates before = certificates;
        try {
            certificates = Certificates.read(setup.settings().tls());
        } catch (IllegalStateException unreadable) {
            LOG.warn("The grid keeps the certificates that it has. {}", unreadable.getMessage());
        }
        return !certificates.equals(before);
    }

    private boolean someoneElseAnswers() {
        try {
            return setup.finder().getRegisteredAddresses().stream()
                    .filter(peer -> !peer.isUnresolved())
                    .anyMatch(this::isAnotherRunner);
        } catch (RuntimeException unlisted) {
            LOG.warn("The grid's peers cannot be listed: {}", unlisted.toString());
            return false;
        }
    }

    private boolean isAnotherRunner(InetSocketAddress peer) {
        int ownPort = setup.settings().discoveryPort();
        int port = peer.getPort() == 0 ? ownPort : peer.getPort();
        try (SSLSocket socket =
                (SSLSocket) certificates.context().getSocketFactory().createSocket()) {
            if (port == ownPort && NetworkInterface.getByInetAddress(peer.getAddress()) != null) {
                return false;
            }
            socket.setSoTimeout((int) (2 * TICK_MILLIS));
            socket.connect(new InetSocketAddress(peer.getAddress(), port), (int) (2 * TICK_MILLIS));
            socket.startHandshake();
            return true;
        } catch (IOException absent) {
            return false;
        }
    }

    private boolean closesWithin(long millis) {
        try {
            return closing.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            return true;
        }
    }

    /** Leaving takes a round of the ring. If a runner in it hangs, the others find out by themselves. */
    @Override
    public void close() {
        closing.countDown();
        try {
            keeper.join(TO_LEAVE.toMillis());
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}

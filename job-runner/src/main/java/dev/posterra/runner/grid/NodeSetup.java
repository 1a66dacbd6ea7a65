package dev.posterra.runner.grid;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import javax.net.ssl.SSLContext;
import org.apache.ignite.cluster.ClusterState;
import org.apache.ignite.configuration.IgniteConfiguration;
import org.apache.ignite.failure.StopNodeFailureHandler;
import org.apache.ignite.spi.collision.fifoqueue.FifoQueueCollisionSpi;
import org.apache.ignite.spi.communication.tcp.TcpCommunicationSpi;
import org.apache.ignite.spi.discovery.tcp.TcpDiscoverySpi;
import org.apache.ignite.spi.discovery.tcp.ipfinder.TcpDiscoveryIpFinder;
import org.apache.ignite.spi.discovery.tcp.ipfinder.vm.TcpDiscoveryVmIpFinder;
import org.apache.ignite.spi.failover.always.AlwaysFailoverSpi;
import org.apache.ignite.spi.loadbalancing.roundrobin.RoundRobinLoadBalancingSpi;

/** Configures an Ignite node that computes and does nothing else: two ports, both behind mutual TLS, and no data. */
record NodeSetup(GridSettings settings, int cores, String fingerprint) {
    static final String FINGERPRINT = "posterra.fingerprint";
    static final String CORES = "posterra.cores";

    /** Ignite's 32 kB would hold a connection with a round trip of 1 ms to 32 MB/s. */
    private static final int SOCKET_BUFFER_BYTES = 1 << 20;

    /** These can only be set for the whole JVM, and must be before Ignite's classes load. */
    private static final Map<String, String> SWITCHES = Map.of(
            "IGNITE_UPDATE_NOTIFIER", "false",
            "IGNITE_MBEANS_DISABLED", "true",
            "IGNITE_NO_SHUTDOWN_HOOK", "true",
            "IGNITE_NO_ASCII", "true",
            "IGNITE_QUIET", "false",
            "IGNITE_PERFORMANCE_SUGGESTIONS_DISABLED", "true",
            "IGNITE_DUMP_THREADS_ON_FAILURE", "false",
            "IGNITE_JVM_PAUSE_DETECTOR_DISABLED", "true");

    NodeSetup {
        SWITCHES.forEach(System::setProperty);
        // Without this Ignite probes every interface and asks for its name, whatever it is told to bind to.
        System.setProperty("IGNITE_LOCAL_HOST", resolve(settings.address()));
    }

    private static String resolve(String address) {
        try {
            return InetAddress.getByName(address).getHostAddress();
        } catch (UnknownHostException unknown) {
            throw new IllegalStateException(
                    "Set posterra.grid.address to an address of this machine; " + address + " is unknown.", unknown);
        }
    }

    String nodeName() {
        return "posterra-" + settings.discoveryPort();
    }

    IgniteConfiguration configuration(SSLContext tls, Path workFolder) {
        long timeout = settings.failureTimeout().toMillis();
        UUID id = UUID.randomUUID();
        return new IgniteConfiguration()
                .setIgniteInstanceName(nodeName())
                // By default it is the address, and a restarted runner would be refused until its old self is dropped.
                .setConsistentId(id)
                .setGridLogger(new IgniteLog("org.apache.ignite"))
                .setMetricsLogFrequency(0)
                .setClassLoader(NodeSetup.class.getClassLoader())
                .setPeerClassLoadingEnabled(false)
                // Nothing is read there, but it must exist, and stay the same for the life of the JVM.
                .setIgniteHome(System.getProperty("java.io.tmpdir"))
                .setWorkDirectory(workFolder.toString())
                // An inactive cluster computes, but has no caches, and so no memory regions or partitions to exchange.
                .setClusterStateOnStart(ClusterState.INACTIVE)
                .setClientConnectorConfiguration(null)
                .setConnectorConfiguration(null)
                // By default the whole environment, with its passwords, goes to every node.
                .setIncludeProperties()
                .setUserAttributes(Map.of(FINGERPRINT, fingerprint, CORES, cores))
                .setSslContextFactory(() -> tls)
                .setFailureDetectionTimeout(timeout)
                // The default would halt the JVM, with this runner's own job in it.
                .setFailureHandler(new StopNodeFailureHandler())
                // Every node's load goes round the whole ring this often, and we have no use for it.
                .setMetricsUpdateFrequency(timeout / 2)
                // There are no clients, but a node will not start if this is shorter than that.
                .setClientFailureDetectionTimeout(timeout)
                .setDiscoverySpi(discovery(timeout))
                .setCommunicationSpi(communication(timeout))
                .setLoadBalancingSpi(new RoundRobinLoadBalancingSpi())
                // It tries five other nodes at most, and then the task goes back to its owner.
                .setFailoverSpi(new AlwaysFailoverSpi())
                // A task that waits longer than two rounds is better solved elsewhere.
                .setCollisionSpi(
                        new FifoQueueCollisionSpi().setParallelJobsNumber(cores).setWaitingJobsNumber(2 * cores + 2))
                // Requests and cancellations are taken in by the same pool that solves.
                .setPublicThreadPoolSize(2 * cores + 4);
    }

    private TcpDiscoverySpi discovery(long timeout) {
        TcpDiscoverySpi discovery = new TcpDiscoverySpi()
                .setLocalPort(settings.discoveryPort())
                .setLocalPortRange(0)
                .setJoinTimeout(6 * timeout)
                .setIpFinder(finder());
        // By default these stay at 10 s and 5 s, however slow a network the timeout is set for.
        discovery.setConnectionRecoveryTimeout(timeout);
        discovery.setNetworkTimeout(Math.max(timeout / 2, TcpDiscoverySpi.DFLT_NETWORK_TIMEOUT));
        return discovery;
    }

    private TcpCommunicationSpi communication(long timeout) {
        TcpCommunicationSpi communication = new TcpCommunicationSpi();
        communication.setLocalPort(settings.communicationPort());
        communication.setLocalPortRange(0);
        communication.setSocketWriteTimeout(timeout);
        communication.setSocketSendBuffer(SOCKET_BUFFER_BYTES);
        communication.setSocketReceiveBuffer(SOCKET_BUFFER_BYTES);
        // A message is kept until it is acknowledged, and by default 32 models would be, for every helper.
        communication.setAckSendThreshold(1);
        // Its default follows that threshold, and past it a connection is made anew.
        communication.setUnacknowledgedMessagesBufferSize(4096);
        return communication;
    }

    /** It looks its names up anew whenever it is asked. With none given, Ignite would use multicast. */
    TcpDiscoveryIpFinder finder() {
        // A shared finder lets the first runner start alone.
        return new TcpDiscoveryVmIpFinder(true).setAddresses(settings.peers());
    }
}

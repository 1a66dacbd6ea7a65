package dev.posterra.runner.grid;

import dev.posterra.density.BatchLikelihood;
import dev.posterra.density.ThreadedLikelihood;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.ignite.Ignite;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.compute.ComputeTaskFuture;
import org.apache.ignite.lang.IgniteFuture;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** This runner's place in the grid, as an owner of jobs and as a helper. */
final class IgniteGrid implements Grid {
    private static final Logger LOG = LoggerFactory.getLogger(IgniteGrid.class);

    private final GridSettings settings;
    private final GridMeters meters;
    private final Guests guests;
    private final GridNode node;
    private final Set<GridLikelihood> jobs = ConcurrentHashMap.newKeySet();
    private final CustomizableThreadFactory threads = new CustomizableThreadFactory("posterra-grid-");
    private final ExecutorService background;

    /** Throws if the settings are wrong. It joins in the background, and until then jobs are solved here. */
    static Grid start(GridSettings settings, Host host, MeterRegistry meters) {
        return new IgniteGrid(settings, host, meters, Fingerprint.ofThisProcess());
    }

    IgniteGrid(GridSettings settings, Host host, MeterRegistry registry, String fingerprint) {
        settings.check();
        this.settings = settings;
        meters = new GridMeters(registry);
        threads.setDaemon(true);
        background = Executors.newCachedThreadPool(threads);
        guests = new Guests(host, settings.idleTimeout(), meters);
        node = new GridNode(new NodeSetup(settings, host.cores(), fingerprint), guests, threads);
        meters.gauge("posterra.grid.nodes", node::nodeCount);
        meters.gauge("posterra.grid.peers", () -> peers().size());
        meters.gauge(
                "posterra.grid.helper.cores",
                () -> jobs.stream().mapToInt(GridLikelihood::helperCores).sum());
    }

    @Override
    public BatchLikelihood spread(Ticket ticket, ThreadedLikelihood local) {
        GridLikelihood job = new GridLikelihood(this, ticket, local, jobs::remove);
        jobs.add(job);
        return job;
    }

    /** One job's share of the memory for results. */
    long bufferBytes() {
        return settings.bufferBytes() / Math.max(1, jobs.size());
    }

    GridMeters meters() {
        return meters;
    }

    Optional<Ignite> ignite() {
        return node.ignite();
    }

    /** The other runners whose solves have this one's bits. */
    List<ClusterNode> peers() {
        return node.peers();
    }

    /** Throws if this runner is out of the grid, and may wait for a connection: no solver's thread may call it. */
    <R> ComputeTaskFuture<R> send(Errand<R> errand, List<ClusterNode> nodes) {
        Ignite ignite = ignite().orElseThrow(() -> new IllegalStateException("This runner is out of the grid"));
        return ignite.compute(ignite.cluster().forNodes(nodes)).executeAsync(errand, null);
    }

    /** For what may block on a runner that hangs. It may fail, since no job depends on it. */
    void inBackground(Runnable work) {
        background.execute(() -> {
            try {
                work.run();
            } catch (RuntimeException failure) {
                LOG.debug("A request to another runner failed", failure);
            }
        });
    }

    void cancel(IgniteFuture<?> request) {
        inBackground(request::cancel);
    }

    @Override
    public void close() {
        node.close();
        guests.dismissAll();
    }
}

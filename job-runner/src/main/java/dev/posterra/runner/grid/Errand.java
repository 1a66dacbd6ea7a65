package dev.posterra.runner.grid;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.cluster.ClusterTopologyException;
import org.apache.ignite.compute.ComputeJob;
import org.apache.ignite.compute.ComputeJobResult;
import org.apache.ignite.compute.ComputeLoadBalancer;
import org.apache.ignite.compute.ComputeTaskAdapter;
import org.apache.ignite.resources.LoadBalancerResource;
import org.jspecify.annotations.Nullable;

/**
 * Ignite's task for one request. Its load balancer picks among the nodes that have room. If that node leaves or declines,
 * its failover picks among all the others.
 */
final class Errand<R> extends ComputeTaskAdapter<@Nullable Void, R> {
    private static final long serialVersionUID = 1;

    private final Request<R> request;
    private final transient Predicate<ClusterNode> hasRoom;
    private final transient Consumer<ClusterNode> onPlaced;

    @LoadBalancerResource
    private transient @Nullable ComputeLoadBalancer balancer;

    Errand(Request<R> request) {
        this(request, node -> true, node -> {});
    }

    Errand(Request<R> request, Predicate<ClusterNode> hasRoom, Consumer<ClusterNode> onPlaced) {
        this.request = request;
        this.hasRoom = hasRoom;
        this.onPlaced = onPlaced;
    }

    @Override
    public Map<ComputeJob, ClusterNode> map(List<ClusterNode> nodes, @Nullable Void nothing) {
        ClusterNode node = requireNonNull(balancer)
                .getBalancedNode(
                        request, nodes.stream().filter(hasRoom.negate()).collect(Collectors.toSet()));
        if (node == null) {
            throw new ClusterTopologyException("The runners that had room have left");
        }
        onPlaced.accept(node);
        return Map.of(request, node);
    }

    @Override
    public R reduce(List<ComputeJobResult> results) {
        return results.get(0).getData();
    }
}

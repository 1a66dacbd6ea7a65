package dev.posterra.traveltime;

import dev.posterra.Internal;
import java.util.List;

/** Which eikonal solver to use. Both solve the same discrete equations. */
public enum Kernel {
    /** Fast sweeping with the Vector API, in single precision. For many solves of one survey. */
    VECTOR,
    /** Fast marching in double precision. It needs no set-up, little memory and no JVM option. */
    PLAIN;

    private static final Kernel FASTEST = choose();

    /** {@link #VECTOR} where this JVM can run it. Chosen once; the reason for a fallback is logged. */
    public static Kernel fastest() {
        return FASTEST;
    }

    /**
     * What one value and gradient takes, roughly, in a rough model.
     *
     * @param seconds on one core with 512-bit vectors
     */
    @Internal
    public record Cost(double seconds, int parts, double sharedBytes, double bytesPerThread) {}

    /** Needs no vector support, and allocates nothing of the mesh's size. */
    @Internal
    public Cost cost(Medium medium, List<StationPair> pairs) {
        int sources = Reciprocity.sources(pairs).size();
        double nodes = medium.meshNodeCount();
        double forReceivers = 400.0 * pairs.size();
        if (this == PLAIN) {
            return new Cost(130e-9 * nodes * sources, sources, forReceivers, 72 * nodes);
        }
        int groups = (sources + 15) / 16;
        return new Cost(200e-9 * nodes * groups, groups, forReceivers + 64 * nodes * groups, 420 * nodes);
    }

    private static Kernel choose() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return fallBack("start Java with --add-modules=jdk.incubator.vector");
        }
        return Lanes.COUNT >= 4 ? VECTOR : fallBack("this processor has no 128-bit vectors");
    }

    private static Kernel fallBack(String reason) {
        System.getLogger(Kernel.class.getName())
                .log(System.Logger.Level.WARNING, "Traveltimes use the plain kernel, which is much slower: " + reason);
        return PLAIN;
    }
}

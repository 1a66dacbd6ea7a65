package dev.posterra.acoustic;

import dev.posterra.Internal;

/** Which inner loops to use. Both solve the same discrete equations in single precision, and round differently. */
@Internal
public enum WaveKernel {
    /** With the Vector API. */
    VECTOR,
    /** Needs no JVM option. */
    PLAIN;

    private static final WaveKernel FASTEST = choose();

    /** {@link #VECTOR} where this JVM can run it. Chosen once; the reason for a fallback is logged. */
    public static WaveKernel fastest() {
        return FASTEST;
    }

    WaveLoops loops() {
        return this == VECTOR ? new VectorLoops() : new PlainLoops();
    }

    LayerLoops layerLoops() {
        return this == VECTOR ? new VectorLayerLoops() : new PlainLayerLoops();
    }

    private static WaveKernel choose() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return fallBack("start Java with --add-modules=jdk.incubator.vector");
        }
        return VectorLoops.LANES >= 4 ? VECTOR : fallBack("this processor has no 128-bit vectors");
    }

    private static WaveKernel fallBack(String reason) {
        System.getLogger(WaveKernel.class.getName())
                .log(System.Logger.Level.WARNING, "Waveforms use the plain kernel, which is much slower: " + reason);
        return PLAIN;
    }
}

package dev.posterra.traveltime;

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

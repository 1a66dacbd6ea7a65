package dev.posterra.acoustic;

/**
 * How much of the forward wavefield a solver keeps for gradients.
 *
 * @param bytesPerThread past this, a solver keeps checkpoints and recomputes from them, with the same bits
 */
public record Storage(Snapshots snapshots, long bytesPerThread) {
    public enum Snapshots {
        /** For traces alone: a solver gives no gradient. */
        NONE,
        /** As often as the wavelet's band needs. The gradient is within 1 % of the exact one. */
        BAND,
        /** The gradient is exact to float precision. */
        EVERY_STEP
    }

    public Storage {
        if (bytesPerThread <= 0) {
            throw new IllegalArgumentException("The memory budget must be positive");
        }
    }

    public static Storage forGradients(long bytesPerThread) {
        return new Storage(Snapshots.BAND, bytesPerThread);
    }

    public static Storage forTraces(long bytesPerThread) {
        return new Storage(Snapshots.NONE, bytesPerThread);
    }
}

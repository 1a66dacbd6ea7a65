package dev.posterra.acoustic;

/**
 * The snapshots, split into segments of which memory holds one at a time. The forward solve leaves the last segment and
 * a checkpoint at the start of each but the first; the others are solved again. So memory can fall only to about the
 * square root of the number of snapshots, and no step is taken more than twice.
 *
 * @param held snapshots in a segment. The first may have fewer, because the last is free.
 */
record Schedule(int snapshots, int held) {
    /** The one that recomputes least within {@code budget} bytes, or failing that the smallest. */
    static Schedule fitting(int snapshots, double snapshotBytes, double checkpointBytes, double budget) {
        Schedule smallest = new Schedule(snapshots, snapshots);
        for (int held = snapshots; held > 0 && smallest.bytes(snapshotBytes, checkpointBytes) > budget; held--) {
            Schedule trial = new Schedule(snapshots, held);
            if (trial.bytes(snapshotBytes, checkpointBytes) < smallest.bytes(snapshotBytes, checkpointBytes)) {
                smallest = trial;
            }
        }
        return smallest;
    }

    double bytes(double snapshotBytes, double checkpointBytes) {
        return held * snapshotBytes + checkpoints() * checkpointBytes;
    }

    int segments() {
        return snapshots == 0 ? 1 : (snapshots + held - 1) / held;
    }

    int checkpoints() {
        return segments() - 1;
    }

    int firstSnapshot(int segment) {
        return Math.max(0, snapshots - (segments() - segment) * held);
    }
}

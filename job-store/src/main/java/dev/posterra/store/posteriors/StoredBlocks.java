package dev.posterra.store.posteriors;

import dev.posterra.archive.SampleFile;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.store.objects.ObjectStore;

/**
 * The blocks of a job's samples in the object store. A block's receipt is the attempt that wrote it, which is part of its
 * key, so a runner that only stalled cannot overwrite its successor's.
 */
public final class StoredBlocks implements BlockStore {
    private static final int READ_ONLY = 0;

    private final ObjectStore objects;
    private final String folder;
    private final int attempt;

    /** The blocks lie in a folder beside the posterior's own file. */
    public StoredBlocks(ObjectStore objects, String posteriorKey, int attempt) {
        this.objects = objects;
        this.attempt = attempt;
        folder = posteriorKey.substring(0, posteriorKey.lastIndexOf('/')) + "/samples";
    }

    public static StoredBlocks toRead(ObjectStore objects, String posteriorKey) {
        return new StoredBlocks(objects, posteriorKey, READ_ONLY);
    }

    public String key(int block, int receipt) {
        return folder + "/attempt-" + receipt + "-block-" + block + ".zip";
    }

    @Override
    public int put(int block, double[] values) {
        if (attempt == READ_ONLY) {
            throw new IllegalStateException("A stored posterior takes no more samples");
        }
        objects.put(key(block, attempt), SampleFile.write(values));
        return attempt;
    }

    @Override
    public double[] get(int block, int receipt) {
        return SampleFile.read(objects.get(key(block, receipt)));
    }
}

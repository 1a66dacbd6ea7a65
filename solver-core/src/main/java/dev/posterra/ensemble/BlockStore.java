package dev.posterra.ensemble;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Where kept samples go, a block of rows at a time, so that a run never holds them all. */
public interface BlockStore {
    /**
     * Stores a block durably, and returns the receipt that finds it again. Two writers of one run, such as a stalled
     * process and its successor, must get different receipts.
     */
    int put(int block, double[] values);

    /** The caller must not change the array. */
    double[] get(int block, int receipt);

    /** On the heap, for the samples of one result. */
    static BlockStore inMemory() {
        Map<Integer, double[]> blocks = new ConcurrentHashMap<>();
        return new BlockStore() {
            @Override
            public int put(int block, double[] values) {
                blocks.put(block, values.clone());
                return 0;
            }

            @Override
            public double[] get(int block, int receipt) {
                double[] values = blocks.get(block);
                if (values == null) {
                    throw new IllegalStateException("Block " + block + " of the samples is not in this store. A run"
                            + " must go on with the store that it began with.");
                }
                return values;
            }
        };
    }
}

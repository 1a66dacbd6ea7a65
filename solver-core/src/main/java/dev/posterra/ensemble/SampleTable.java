package dev.posterra.ensemble;

import dev.posterra.Internal;
import dev.posterra.posterior.Posterior;

/**
 * Kept samples in the order in which they were made: row r is of chain r mod {@code chains}. A row is a model, then its
 * log density and its χ² a datum. Whole blocks lie in the store, and the rows after them in {@code tail}.
 *
 * @param chains 1 for particles that form no chains
 * @param receipts one for each whole block
 */
@Internal
public record SampleTable(
        int modelSize, int chains, int rowsPerBlock, int[] receipts, double[] tail, BlockStore store) {
    static final int EXTRA_COLUMNS = 2;

    public SampleTable {
        if (modelSize < 1 || chains < 1 || rowsPerBlock < 1 || tail.length % (modelSize + EXTRA_COLUMNS) != 0) {
            throw new IllegalArgumentException("A table of samples needs a chain and whole rows");
        }
    }

    public int count() {
        return receipts.length * rowsPerBlock + tail.length / (modelSize + EXTRA_COLUMNS);
    }

    /** Number k of {@code some} rows, in ascending rounds, that are spread evenly over the run and over the chains. */
    public long spreadRow(int k, int some) {
        return (long) (k / chains) * (count() / chains) / ((some + chains - 1) / chains) * chains + k % chains;
    }

    public Reader reader() {
        return new Reader(this);
    }

    /** Gives the rows by number, and holds one block at a time. Not safe for concurrent use. */
    public static final class Reader implements Posterior.Sampler {
        private final SampleTable table;
        private int heldBlock = -1;
        private double[] held = {};

        private Reader(SampleTable table) {
            this.table = table;
        }

        /** Writes as many of the row's first values as {@code model} has room for. */
        @Override
        public void draw(long row, double[] model) {
            int start = seek(row);
            System.arraycopy(held, start, model, 0, Math.min(model.length, table.modelSize));
        }

        public double value(long row, int place) {
            int start = seek(row);
            return held[start + place];
        }

        public double logDensity(long row) {
            return value(row, table.modelSize);
        }

        public double chiSquaredPerDatum(long row) {
            return value(row, table.modelSize + 1);
        }

        private int seek(long row) {
            int block = (int) (row / table.rowsPerBlock);
            if (block != heldBlock) {
                held = block < table.receipts.length ? table.store.get(block, table.receipts[block]) : table.tail;
                heldBlock = block;
            }
            return (int) (row % table.rowsPerBlock) * (table.modelSize + EXTRA_COLUMNS);
        }
    }
}

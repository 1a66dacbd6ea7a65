package dev.posterra.ensemble;

import dev.posterra.Internal;
import dev.posterra.density.Batch;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.Map;

/**
 * The part of a method's state that collects samples. Blocks go to the store as they fill, so a checkpoint holds at most
 * one, and the receipts of the others.
 */
@Internal
public final class KeptSamples {
    /** About a megabyte: few enough objects, and little to read for one sample. */
    private static final int VALUES_PER_BLOCK = 1 << 17;

    private final BlockStore store;
    private final int modelSize;
    private final int chains;
    private final int width;
    private final int rowsPerBlock;
    private final long capacity;
    private final double[] tail;
    private final double[] receipts;
    private final double[] count = {0};
    private final double[] model;

    /** One sample from each chain or particle. */
    public interface Round {
        void model(int chain, double[] out);

        double logDensity(int chain);

        double chiSquaredPerDatum(int chain);

        /** The evaluated points of a batch in unconstrained space. */
        static Round of(Prior prior, Batch batch) {
            return new Round() {
                @Override
                public void model(int chain, double[] out) {
                    prior.toModel(batch.point(chain), out);
                }

                @Override
                public double logDensity(int chain) {
                    return batch.logDensity(chain);
                }

                @Override
                public double chiSquaredPerDatum(int chain) {
                    return batch.chiSquaredPerDatum(chain);
                }
            };
        }
    }

    /** Has room for {@code rounds} rounds of {@code chains} samples. */
    public KeptSamples(BlockStore store, int modelSize, int chains, long rounds) {
        this.store = store;
        this.modelSize = modelSize;
        this.chains = chains;
        width = modelSize + SampleTable.EXTRA_COLUMNS;
        capacity = Math.toIntExact(rounds * chains);
        rowsPerBlock = (int) Math.max(1, Math.min(capacity + 1, VALUES_PER_BLOCK / width));
        tail = new double[rowsPerBlock * width];
        receipts = new double[(int) (capacity / rowsPerBlock)];
        model = new double[modelSize];
    }

    public Map<String, double[]> arrays() {
        return Map.of("keptTail", tail, "keptReceipts", receipts, "keptCount", count);
    }

    public int rounds() {
        return (int) count[0] / chains;
    }

    /** If the store throws, nothing has been added. So a step calls this before it changes the rest of its state. */
    public void add(Round round) {
        int row = (int) count[0];
        if (row + chains > capacity) {
            throw new IllegalStateException("There is room for " + capacity + " samples only");
        }
        double[] block = tail;
        for (int chain = 0; chain < chains; chain++) {
            write(round, chain, block, row % rowsPerBlock * width);
            if (++row % rowsPerBlock == 0) {
                receipts[row / rowsPerBlock - 1] = store.put(row / rowsPerBlock - 1, block);
                // The rows in the tail are still needed if a later block of this round cannot be stored.
                block = block == tail ? new double[tail.length] : block;
            }
        }
        if (block != tail) {
            System.arraycopy(block, 0, tail, 0, tail.length);
        }
        count[0] = row;
    }

    private void write(Round round, int chain, double[] block, int start) {
        round.model(chain, model);
        System.arraycopy(model, 0, block, start, modelSize);
        block[start + modelSize] = round.logDensity(chain);
        block[start + modelSize + 1] = round.chiSquaredPerDatum(chain);
    }

    public SampleTable table() {
        int rows = (int) count[0];
        int[] whole = Arrays.stream(receipts, 0, rows / rowsPerBlock)
                .mapToInt(receipt -> (int) receipt)
                .toArray();
        return new SampleTable(
                modelSize, chains, rowsPerBlock, whole, Arrays.copyOf(tail, rows % rowsPerBlock * width), store);
    }

    /** What was kept; or, if nothing was yet, the {@code current} round. The state is left as it is. */
    public SampleTable tableOr(Round current) {
        if (rounds() > 0) {
            return table();
        }
        KeptSamples once = new KeptSamples(store, modelSize, chains, 1);
        once.add(current);
        return once.table();
    }
}

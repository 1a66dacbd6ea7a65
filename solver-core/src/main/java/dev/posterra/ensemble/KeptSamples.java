package dev.posterra.ensemble;

import dev.posterra.Internal;
import dev.posterra.density.Batch;
import dev.posterra.physics.Field;
import dev.posterra.posterior.RunningSummary;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The part of a method's state that collects samples. Blocks go to the store as they fill, so a checkpoint holds at
 * most one, and the receipts of the others. Their summary is kept as they come, so that none need be read back for it.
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
    private final RunningSummary summary;
    private final double[] model;

    /** One sample from each chain or particle. */
    public interface Round {
        void model(int chain, double[] out);

        double logDensity(int chain);

        double chiSquaredPerDatum(int chain);

        /** The means and spreads over the chains. */
        default Statistics statistics(int chains, int modelSize) {
            return SampleSummary.of((chain, out) -> model((int) chain, out), chains, modelSize)
                    .statistics();
        }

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
        summary = new RunningSummary(modelSize);
        model = new double[modelSize];
    }

    public Map<String, double[]> arrays() {
        Map<String, double[]> arrays = new TreeMap<>(Map.of("keptTail", tail, "keptReceipts", receipts));
        arrays.putAll(summary.arrays("kept"));
        return arrays;
    }

    public int rounds() {
        return summary.count() / chains;
    }

    /** If the store throws, nothing has been added. So a step calls this before it changes the rest of its state. */
    public void add(Round round) {
        int row = summary.count();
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
        for (int chain = 0; chain < chains; chain++) {
            round.model(chain, model);
            summary.add(model);
        }
    }

    private void write(Round round, int chain, double[] block, int start) {
        round.model(chain, model);
        System.arraycopy(model, 0, block, start, modelSize);
        block[start + modelSize] = round.logDensity(chain);
        block[start + modelSize + 1] = round.chiSquaredPerDatum(chain);
    }

    public SampleTable table() {
        int rows = summary.count();
        int[] whole = Arrays.stream(receipts, 0, rows / rowsPerBlock)
                .mapToInt(receipt -> (int) receipt)
                .toArray();
        return new SampleTable(
                modelSize, chains, rowsPerBlock, whole, Arrays.copyOf(tail, rows % rowsPerBlock * width), store);
    }

    /** What was kept; or, if nothing was yet, the {@code current} round. The state is left as it is. */
    public Ensemble ensembleOr(Round current, Prior prior, List<Field> fields) {
        if (rounds() > 0) {
            return new Ensemble(prior, fields, table(), summary.summary(), Optional.empty());
        }
        KeptSamples once = new KeptSamples(store, modelSize, chains, 1);
        once.add(current);
        return once.ensembleOr(current, prior, fields);
    }

    /** The means and spreads of {@link #ensembleOr}, without a call to the store. */
    public Statistics statisticsOr(Round current) {
        return rounds() > 0 ? summary.summary().statistics() : current.statistics(chains, modelSize);
    }
}

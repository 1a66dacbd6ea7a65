package dev.posterra.inference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.density.Batch;
import dev.posterra.density.Target;
import dev.posterra.ensemble.BlockStore;
import dev.posterra.ensemble.Ensemble;
import dev.posterra.physics.Field;
import dev.posterra.posterior.Posterior;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;

/** Runs methods, and checks the promises that every method makes. */
public final class Runs {
    private Runs() {}

    public static Posterior toEnd(Method<?> method) {
        Driver<?> driver = new Driver<>(method);
        assertThat(driver.run().stopReason()).isNotIn(StopReason.INTERRUPTED, StopReason.DIVERGED);
        return driver.posterior();
    }

    /**
     * Abandons the run in the middle of steps, all along it, and each time goes on in a new method from the checkpoint.
     *
     * @param create makes the method on a likelihood or target, which it must call through the guard that it is given
     */
    public static void assertResumesWithTheSameBits(BiFunction<Runnable, BlockStore, Method<?>> create) {
        long[] calls = {0};
        Driver<?> calm = new Driver<>(create.apply(() -> calls[0]++, BlockStore.inMemory()));
        Driver.Outcome expected = calm.run();
        long whole = calls[0];

        long[] storeCalls = {0};
        BlockStore store = counting(storeCalls);
        Checkpoint[] last = new Checkpoint[1];
        Supervisor keeper = new Supervisor() {
            @Override
            public void onCheckpoint(Checkpoint checkpoint) {
                last[0] = checkpoint;
            }
        };
        Driver<?> driver;
        int attempts = 0;
        do {
            long[] left = {attempts < 2 ? 3L * attempts : whole / 9 + 7L * attempts};
            driver = new Driver<>(create.apply(
                    () -> {
                        if (left[0]-- <= 0) {
                            throw new CancellationException();
                        }
                    },
                    store));
            if (last[0] != null) {
                driver.restore(last[0]);
            }
            driver.run(keeper, Duration.ofDays(1), System::nanoTime);
            // A cancelled job keeps what it has reached, wherever that is.
            assertThat(Arrays.stream(driver.posterior().statistics().mean())).allMatch(Double::isFinite);
            assertSnapshotNeedsNoStore(driver, storeCalls);
            assertThat(++attempts).isLessThan(100);
        } while (driver.outcome().stopReason() == StopReason.INTERRUPTED);

        assertThat(attempts).isGreaterThan(5);
        assertThat(driver.outcome()).isEqualTo(expected);
        assertThat(samples(driver.posterior())).isDeepEqualTo(samples(calm.posterior()));
    }

    private static BlockStore counting(long[] calls) {
        BlockStore blocks = BlockStore.inMemory();
        return new BlockStore() {
            @Override
            public int put(int block, double[] values) {
                calls[0]++;
                return blocks.put(block, values);
            }

            @Override
            public double[] get(int block, int receipt) {
                calls[0]++;
                return blocks.get(block, receipt);
            }
        };
    }

    private static void assertSnapshotNeedsNoStore(Driver<?> driver, long[] storeCalls) {
        long before = storeCalls[0];
        Snapshot snapshot = driver.snapshot();
        assertThat(storeCalls[0]).isEqualTo(before);

        Posterior posterior = driver.posterior();
        Posterior reread =
                posterior instanceof Ensemble kept ? Ensemble.of(kept.prior(), kept.fields(), kept.table()) : posterior;
        assertThat(snapshot.fields()).isEqualTo(posterior.fields());
        assertThat(snapshot.statistics().mean()).isEqualTo(reread.statistics().mean());
        assertThat(snapshot.statistics().std()).isEqualTo(reread.statistics().std());
    }

    /** The target, with a call to {@code guard} before each batch. */
    public static Target guarded(Target target, Runnable guard) {
        return new Target() {
            @Override
            public int dimension() {
                return target.dimension();
            }

            @Override
            public void evaluate(Batch batch) {
                guard.run();
                target.evaluate(batch);
            }
        };
    }

    private static double[][] samples(Posterior posterior) {
        double[][] samples = new double[50][Field.totalSize(posterior.fields())];
        Posterior.Sampler sampler = posterior.sampler(1);
        for (int k = 0; k < samples.length; k++) {
            sampler.draw(k, samples[k]);
        }
        return samples;
    }
}

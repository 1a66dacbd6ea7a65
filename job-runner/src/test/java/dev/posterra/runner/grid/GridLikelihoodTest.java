package dev.posterra.runner.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.posterra.density.Batch;
import dev.posterra.density.BatchLikelihood;
import dev.posterra.density.Minibatches;
import dev.posterra.density.Target;
import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.testing.FreePorts;
import dev.posterra.testing.PemFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An owner with one thread and two helpers, over TLS on loopback. Every batch is compared with a local one. */
class GridLikelihoodTest {
    private static final Duration LONG = Duration.ofSeconds(60);
    private static final long SHARED_BYTES = 1000;
    private static final long SOLVER_BYTES = 100;
    private static ToyRunner owner;
    private static ToyRunner helper;
    private static ToyRunner other;

    private final Random random = new Random(1);
    private final ThreadedLikelihood calm = new ThreadedLikelihood(new ToyPhysics(() -> 0), ToyPhysics.noise(), 2);
    private final double helpedBefore = helper.solvedForOthers();
    private final double otherBefore = other.solvedForOthers();
    private volatile long solveMillis = ToyRunner.SOLVE_MILLIS;
    private volatile boolean cancelled;
    private volatile boolean gaveUp;
    private final BatchLikelihood spread = owner.grid.spread(
            new Ticket(UUID.randomUUID(), "default", UUID.randomUUID(), 1, 1, SHARED_BYTES, SOLVER_BYTES),
            new ThreadedLikelihood(
                    new ToyPhysics(() -> solveMillis == 0 ? 0 : ToyRunner.sleep(solveMillis)),
                    ToyPhysics.noise(),
                    1,
                    () -> cancelled));

    @BeforeAll
    static void join(@TempDir Path folder) throws IOException {
        PemFiles files = PemFiles.create(folder);
        int port = FreePorts.next();
        owner = new ToyRunner(ToyRunner.settings(files, LONG, port, port), "same");
        await().atMost(ToyRunner.PATIENCE).until(() -> owner.grid.ignite().isPresent());
        helper = new ToyRunner(ToyRunner.settings(files, LONG, FreePorts.next(), port), "same");
        other = new ToyRunner(ToyRunner.settings(files, LONG, FreePorts.next(), port), "same");
        await().atMost(ToyRunner.PATIENCE)
                .until(() -> helper.grid.peers().size() + other.grid.peers().size() == 4);
    }

    @BeforeEach
    void behave() {
        helper.behave();
        other.behave();
    }

    @AfterEach
    void theEndOfTheJobFreesItsHelpers() {
        spread.close();
        calm.close();
        await().atMost(ToyRunner.PATIENCE).until(() -> helper.lent.get() + other.lent.get() == 0);
    }

    @AfterAll
    static void leave() {
        other.close();
        helper.close();
        owner.close();
    }

    /** The last of its models cannot be solved. */
    private double[][] evaluate(BatchLikelihood likelihood, long seed, boolean gradients, int parts) {
        int size = ToyPhysics.SIZE + 1;
        Batch batch = gradients ? Batch.withGradients(5, size) : Batch.ofValues(5, size);
        Random models = new Random(seed);
        for (int sample = 0; sample < batch.size(); sample++) {
            Arrays.setAll(batch.point(sample), i -> 0.1 + models.nextDouble());
        }
        batch.point(4)[0] = -1;
        Target whole = new Target() {
            @Override
            public int dimension() {
                return size;
            }

            @Override
            public void evaluate(Batch points) {
                likelihood.evaluate(points);
            }
        };
        new Minibatches(whole, ToyPhysics.PARTS, parts, 1, seed).evaluate(batch);
        assertThat(batch.logDensity(0)).isFinite();
        double[][] results = new double[2 * batch.size()][];
        for (int sample = 0; sample < batch.size(); sample++) {
            results[2 * sample] = new double[] {batch.logDensity(sample), batch.chiSquaredPerDatum(sample)};
            results[2 * sample + 1] = gradients ? batch.gradient(sample) : new double[0];
        }
        return results;
    }

    private void compareUntil(boolean gradients, int parts, Callable<Boolean> condition) {
        await().atMost(ToyRunner.PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> {
                    long seed = random.nextLong();
                    assertThat(Arrays.deepToString(evaluate(spread, seed, gradients, parts)))
                            .isEqualTo(Arrays.deepToString(evaluate(calm, seed, gradients, parts)));
                    return condition.call();
                });
    }

    private void compareUntil(Callable<Boolean> condition) {
        compareUntil(true, ToyPhysics.PARTS, condition);
    }

    private void compareFor(Duration time) {
        long until = System.nanoTime() + time.toNanos();
        compareUntil(() -> System.nanoTime() - until > 0);
    }

    private double helped() {
        return helper.solvedForOthers() - helpedBefore;
    }

    private double otherHelped() {
        return other.solvedForOthers() - otherBefore;
    }

    @ParameterizedTest
    @CsvSource({"true, 5", "true, 2", "false, 5"})
    void helpersLoadOnceAndGiveTheBitsOfThreads(boolean gradients, int parts) {
        double before = owner.sent("solved");
        compareUntil(gradients, parts, () -> helped() > 10 && otherHelped() > 10 && owner.sent("solved") > before + 20);

        assertThat(helper.loads).hasValue(1);
        assertThat(owner.gauge("nodes")).isEqualTo(3);
        assertThat(helper.gauge("guest.jobs")).isEqualTo(1);
        compareUntil(gradients, parts, () -> owner.gauge("helper.cores") == 2 * ToyRunner.CORES);
        assertThat(helper.lent).hasValue(SHARED_BYTES + ToyRunner.CORES * SOLVER_BYTES);
    }

    @Test
    void cheapSolvesStayHereUntilTheyBecomeDear() {
        solveMillis = 0;
        compareFor(Duration.ofSeconds(1));
        assertThat(helper.loads.get() + other.loads.get()).isZero();

        solveMillis = ToyRunner.SOLVE_MILLIS;
        compareUntil(() -> helped() > 5);
    }

    @Test
    void aHelperUsesOnlyTheCoresAndMemoryThatItHasToSpare() {
        helper.freeCores = 1;
        other.memory = SHARED_BYTES + SOLVER_BYTES;
        compareUntil(() -> helped() > 10 && otherHelped() > 10);

        assertThat(helper.mostAtOnce).hasValue(1);
        assertThat(other.mostAtOnce).hasValue(1);
    }

    @Test
    void aRunnerWithNoCoreOrNoMemoryDeclinesAndHelpsLater() {
        helper.freeCores = 0;
        other.memory = SHARED_BYTES;
        compareUntil(() -> helper.visits.get() > 0 && other.visits.get() > 0);
        assertThat(helper.loads.get() + other.loads.get()).isZero();

        helper.behave();
        other.behave();
        compareUntil(() -> helped() > 5 && otherHelped() > 5);
    }

    @Test
    void aHelperThatTakesAJobOfItsOwnGivesUpItsTasksAndItsMemory() {
        compareUntil(() -> helped() > 5 && otherHelped() > 5);
        AtomicBoolean inLongSolve = new AtomicBoolean();
        helper.eachSolve = () -> {
            if (!inLongSolve.getAndSet(true)) {
                helper.freeCores = 0;
                helper.recall.run();
                gaveUp = helper.abandoned.getAsBoolean();
            }
            throw new CancellationException();
        };
        compareUntil(() -> helper.lent.get() == 0);
        assertThat(gaveUp).as("a solve under way is told to give up").isTrue();
        double then = otherHelped();

        compareUntil(() -> otherHelped() > then + 10);
        assertThat(helper.loads).hasValue(1);
    }

    @Test
    void aRunnerThatFailsToLoadOrGivesOtherBitsIsNotUsed() {
        helper.onLoad = () -> {
            throw new OutOfMemoryError("Java heap space");
        };
        other.eachSolve = () -> 1e-13;
        double before = owner.sent("solved");
        compareUntil(() -> helper.loads.get() > 0 && otherHelped() > 0 && other.lent.get() == 0);
        // Long enough for one that had only declined to be asked again.
        compareFor(Duration.ofSeconds(1));

        assertThat(owner.sent("solved")).isEqualTo(before);
        assertThat(helper.loads).hasValue(1);
        assertThat(owner.grid.peers()).hasSize(2);
    }

    @Test
    void aStuckTaskAndAFailedOneAreSolvedElsewhere() {
        compareUntil(() -> helped() > 5 && otherHelped() > 5);
        double late = owner.sent("late");
        double failed = owner.sent("failed");
        helper.eachSolve = () -> ToyRunner.sleep(Long.MAX_VALUE);
        other.eachSolve = () -> {
            throw new IllegalStateException("Broken");
        };

        compareUntil(() -> owner.sent("late") > late && owner.sent("failed") > failed);
    }

    @Test
    void aFailureHereEndsTheBatchAsItWouldWithoutAGrid() {
        compareUntil(() -> helped() > 5);
        solveMillis = -1;

        assertThatThrownBy(() -> compareUntil(() -> true)).isInstanceOf(IllegalArgumentException.class);
        solveMillis = ToyRunner.SOLVE_MILLIS;
        double then = helped();
        compareUntil(() -> helped() > then + 5);
    }

    @Test
    void aCancelEndsTheBatchAndTheHelpersTasks() {
        compareUntil(() -> helped() > 5);
        helper.eachSolve = () -> {
            cancelled = true;
            return ToyRunner.sleep(Long.MAX_VALUE);
        };

        assertThatThrownBy(() -> compareUntil(() -> false)).isInstanceOf(CancellationException.class);
        spread.close();
        await().until(() -> helper.solving() == 0);
    }
}

package dev.posterra.density;

import dev.posterra.Internal;
import dev.posterra.physics.Physics;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Runs a batch on this machine's cores. Every (model, part) is a task with its own result, and a {@link BatchSum} adds
 * them, so the bits do not depend on the number of threads. Not safe for concurrent use.
 */
@Internal
public final class ThreadedLikelihood implements BatchLikelihood, AutoCloseable {
    /** Tasks per thread between sums, which bounds the memory for results. */
    public static final int TASKS_PER_THREAD = 8;

    private final LikelihoodParts parts;
    private final BooleanSupplier abandoned;
    private final LikelihoodParts.Solver[] solvers;
    private final PartResult[] results;
    private final BatchSum sum;
    private final WorkerTeam team;
    private final WorkerTeam.Task solveSlot = this::solve;

    public ThreadedLikelihood(Physics physics, Noise noise, int threads) {
        this(physics, noise, threads, () -> false);
    }

    /** While {@code abandoned} says so, an evaluation ends at its next task with a {@link CancellationException}. */
    public ThreadedLikelihood(Physics physics, Noise noise, int threads, BooleanSupplier abandoned) {
        if (threads < 1) {
            throw new IllegalArgumentException("A likelihood needs a thread");
        }
        this.abandoned = abandoned;
        parts = new LikelihoodParts(physics, noise);
        solvers = Stream.generate(parts::newSolver).limit(threads).toArray(LikelihoodParts.Solver[]::new);
        results = Stream.generate(() -> new PartResult(parts.gradientSize()))
                .limit((long) TASKS_PER_THREAD * threads)
                .toArray(PartResult[]::new);
        sum = new BatchSum(parts);
        team = new WorkerTeam(threads);
    }

    @Override
    public void evaluate(Batch models) {
        sum.begin(models);
        while (sum.nextTask() < sum.taskCount()) {
            int round = Math.min(results.length, sum.taskCount() - sum.nextTask());
            team.run(round, solveSlot);
            for (int slot = 0; slot < round; slot++) {
                sum.add(results[slot]);
            }
        }
    }

    private void solve(int worker, int slot) {
        throwIfAbandoned();
        int task = sum.nextTask() + slot;
        solvers[worker].solve(sum.part(task), sum.model(task), sum.wantsGradients(), results[slot]);
    }

    public LikelihoodParts parts() {
        return parts;
    }

    public int threads() {
        return solvers.length;
    }

    /**
     * Lends up to {@code count} of the threads, with their solvers, to a caller that shares a batch out itself. It returns
     * when all have, and rethrows the first failure.
     */
    public void lendThreads(int count, Consumer<LikelihoodParts.Solver> work) {
        team.run(Math.min(count, solvers.length), (worker, index) -> work.accept(solvers[worker]));
    }

    public void throwIfAbandoned() {
        if (abandoned.getAsBoolean()) {
            throw new CancellationException();
        }
    }

    @Override
    public void close() {
        team.close();
    }
}

package dev.posterra.runner.grid;

import dev.posterra.density.BatchSum;
import dev.posterra.density.PartResult;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.IntSupplier;

/**
 * The tasks of one batch, which this runner's threads and its helpers take in order. A task may be given back and solved
 * twice; the first result counts. Results wait here for those before them, so no task is given out that lies more than a
 * window ahead of the sum.
 */
final class Board {
    static final int NONE = -1;
    private static final long PATIENCE_MILLIS = 5;

    final BatchSum sum;
    private final IntSupplier window;
    private final BitSet taken = new BitSet();
    private final Map<Integer, PartResult> early = new HashMap<>();
    private int untaken;
    private int idleThreads;
    private boolean over;

    Board(BatchSum sum, int threads, IntSupplier window) {
        this.sum = sum;
        this.window = window;
        untaken = sum.taskCount();
        idleThreads = threads;
        over = untaken == 0;
    }

    /** It grows as helpers come. */
    int window() {
        return window.getAsInt();
    }

    /** For one of this runner's threads, which must then call {@link #solvedHere}. It waits a moment before it gives NONE. */
    @SuppressWarnings("WaitNotInLoop") // The caller loops, and looks for late tasks and a cancel in between.
    synchronized int takeHere() {
        int task = take();
        if (task != NONE) {
            idleThreads--;
        } else if (!over) {
            try {
                wait(PATIENCE_MILLIS);
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
                throw new CancellationException();
            }
        }
        return task;
    }

    /** How many tasks are left that no thread here is free for. */
    synchronized int backlog() {
        return over ? 0 : Math.max(0, untaken - idleThreads);
    }

    synchronized int takeForHelper() {
        return backlog() > 0 ? take() : NONE;
    }

    private int take() {
        int task = taken.nextClearBit(sum.nextTask());
        if (over || task >= sum.taskCount() || task - sum.nextTask() >= window()) {
            return NONE;
        }
        taken.set(task);
        untaken--;
        return task;
    }

    synchronized void giveBack(int task) {
        if (isUnsolved(task) && taken.get(task)) {
            taken.clear(task);
            untaken++;
            notifyAll();
        }
    }

    synchronized void solvedHere(int task, PartResult result) {
        idleThreads++;
        solved(task, result);
    }

    /** Returns whether the result was still wanted. */
    synchronized boolean solved(int task, PartResult result) {
        if (!isUnsolved(task)) {
            return false;
        }
        if (!taken.get(task)) {
            taken.set(task);
            untaken--;
        }
        early.put(task, result);
        while (early.containsKey(sum.nextTask())) {
            sum.add(early.remove(sum.nextTask()));
        }
        over = sum.nextTask() == sum.taskCount();
        notifyAll();
        return true;
    }

    private boolean isUnsolved(int task) {
        return !over && task >= sum.nextTask() && !early.containsKey(task);
    }

    synchronized boolean isOver() {
        return over;
    }

    /** From here on nothing writes to the batch. */
    synchronized void end() {
        over = true;
        early.clear();
        notifyAll();
    }
}

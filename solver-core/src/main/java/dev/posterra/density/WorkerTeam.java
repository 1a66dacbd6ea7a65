package dev.posterra.density;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share numbered tasks, the caller among them. An executor would do, but a round lasts a millisecond or
 * two: this allocates nothing and spins briefly between rounds, where waking a thread would cost a tenth of that.
 */
final class WorkerTeam implements AutoCloseable {
    private static final long SPIN_NANOS = 300_000;

    interface Task {
        void run(int worker, int index);
    }

    private final Thread[] helpers;
    /** Tasks of this round that no one has taken. */
    private final AtomicInteger untaken = new AtomicInteger();

    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile Task task = (worker, index) -> {};
    private volatile int count;
    private volatile @Nullable Thread caller;
    private volatile boolean closed;

    WorkerTeam(int size) {
        helpers = new Thread[size - 1];
        for (int k = 0; k < helpers.length; k++) {
            int worker = k + 1;
            helpers[k] = new Thread(() -> help(worker), "posterra-solver-" + worker);
            helpers[k].setDaemon(true);
            helpers[k].start();
        }
    }

    /** Runs tasks 0 to {@code taskCount − 1}, started in that order, and rethrows the first failure. */
    void run(int taskCount, Task task) {
        this.task = task;
        caller = Thread.currentThread();
        count = taskCount;
        unfinished.set(taskCount);
        untaken.set(taskCount);
        for (int k = 0; k < Math.min(helpers.length, taskCount - 1); k++) {
            LockSupport.unpark(helpers[k]);
        }
        work(0);
        long since = System.nanoTime();
        while (unfinished.get() > 0) {
            pause(since);
        }
        Throwable thrown = failure.getAndSet(null);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw (RuntimeException) thrown;
        }
    }

    private void help(int worker) {
        long since = System.nanoTime();
        while (!closed) {
            if (untaken.get() > 0) {
                work(worker);
                since = System.nanoTime();
            } else {
                pause(since);
            }
        }
    }

    private void work(int worker) {
        for (int left = untaken.get(); left > 0; left = untaken.get()) {
            if (!untaken.compareAndSet(left, left - 1)) {
                continue;
            }
            try {
                if (failure.get() == null) {
                    // The round cannot end while this task is held, so the task and the count are this round's.
                    task.run(worker, count - left);
                }
            } catch (RuntimeException | Error thrown) {
                failure.compareAndSet(null, thrown);
            }
            if (unfinished.decrementAndGet() == 0 && worker > 0) {
                LockSupport.unpark(caller);
            }
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // Only speed depends on the scheduler here.
    private static void pause(long since) {
        if (System.nanoTime() - since < SPIN_NANOS) {
            // Yielding, not spinning hard, leaves a busy machine's cores to threads with work.
            Thread.yield();
        } else {
            LockSupport.park();
        }
    }

    @Override
    public void close() {
        closed = true;
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }
}

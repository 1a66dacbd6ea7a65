package dev.posterra.runner.grid;

import dev.posterra.density.Batch;
import dev.posterra.density.BatchLikelihood;
import dev.posterra.density.BatchSum;
import dev.posterra.density.LikelihoodParts;
import dev.posterra.density.PartResult;
import dev.posterra.density.ThreadedLikelihood;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a batch on this runner's threads and on whichever peers help. The threads never touch the network and can finish any
 * batch alone, so nothing that happens to the grid fails a job or delays its cancelling. Not safe for concurrent use.
 */
final class GridLikelihood implements BatchLikelihood {
    private static final Logger LOG = LoggerFactory.getLogger(GridLikelihood.class);
    private static final long RECRUITING_NANOS = 100_000_000;

    /** A batch this long goes on the board even with no helper, since one may come before it ends. */
    private static final double LONG_BATCH_NANOS = 1e9;

    /** A task under way is a marshalled model, and then a marshalled and an unmarshalled gradient. */
    private static final int COPIES_PER_TASK = 3;

    private static final int ENVELOPE_BYTES = 1024;

    private final IgniteGrid grid;
    private final Ticket ticket;
    private final ThreadedLikelihood local;
    private final Consumer<GridLikelihood> onClose;
    private final Timings timings = new Timings();
    private final Crew crew;
    private final Courier courier;
    private final Recruiter recruiter;

    /** The most tasks that a batch has had since the recruiter last looked. */
    private final AtomicInteger recentTasks = new AtomicInteger();

    private long taskCount;
    private volatile int currentTasks;
    private volatile @Nullable Audition audition;
    private volatile boolean closed;

    GridLikelihood(IgniteGrid grid, Ticket ticket, ThreadedLikelihood local, Consumer<GridLikelihood> onClose) {
        this.grid = grid;
        this.ticket = ticket;
        this.local = local;
        this.onClose = onClose;
        crew = new Crew(local.threads());
        courier = new Courier(grid, ticket, crew, timings);
        recruiter = new Recruiter(grid, ticket, crew, timings, courier::wake);
        grid.inBackground(this::keepRecruiting);
    }

    @Override
    public void evaluate(Batch models) {
        BatchSum sum = new BatchSum(local.parts());
        sum.begin(models);
        int tasks = sum.taskCount();
        taskCount += tasks;
        currentTasks = tasks;
        recentTasks.accumulateAndGet(tasks, Math::max);
        try {
            if (tasks > local.threads() && mayGetHelp(tasks, models.wantsGradients())) {
                share(sum);
            } else if (tasks > 0) {
                long started = System.nanoTime();
                local.evaluate(models);
                timings.addSolve(
                        models.wantsGradients(),
                        (double) (System.nanoTime() - started) * Math.min(tasks, local.threads()) / tasks);
            }
        } finally {
            currentTasks = 0;
        }
    }

    private boolean mayGetHelp(int tasks, boolean gradients) {
        double nanos = timings.solve(gradients) * tasks / local.threads();
        return Double.isNaN(nanos)
                || nanos > LONG_BATCH_NANOS
                || lacksAudition(gradients)
                || (timings.isWorthSending(gradients) && helperCores() > 0);
    }

    int helperCores() {
        return crew.cores() - local.threads();
    }

    private boolean lacksAudition(boolean gradients) {
        Audition known = audition;
        return known == null || (gradients && !known.isOfGradient());
    }

    /** The most tasks that may be under way or wait to be summed. */
    private int mostTasks() {
        long bytesPerTask =
                COPIES_PER_TASK * ((long) Double.BYTES * local.parts().gradientSize() + ENVELOPE_BYTES);
        return (int) Math.min(Integer.MAX_VALUE, local.threads() + grid.bufferBytes() / bytesPerTask);
    }

    private void share(BatchSum sum) {
        Board board = new Board(
                sum, local.threads(), () -> Math.min(mostTasks(), ThreadedLikelihood.TASKS_PER_THREAD * crew.cores()));
        courier.begin(board);
        try {
            local.lendThreads(sum.taskCount(), solver -> work(board, solver));
        } finally {
            courier.end();
        }
    }

    private void work(Board board, LikelihoodParts.Solver solver) {
        try {
            while (!board.isOver()) {
                local.throwIfAbandoned();
                courier.recallLateTasks();
                int task = board.takeHere();
                if (task != Board.NONE) {
                    board.solvedHere(task, solve(board.sum, task, solver));
                    courier.wake();
                }
            }
        } finally {
            // After a failure, this stops the other threads.
            board.end();
        }
    }

    private PartResult solve(BatchSum sum, int task, LikelihoodParts.Solver solver) {
        boolean gradients = sum.wantsGradients();
        PartResult result = new PartResult(gradients ? local.parts().gradientSize() : 0);
        long started = System.nanoTime();
        solver.solve(sum.part(task), sum.model(task), gradients, result);
        // A model that cannot be solved takes no time, and says nothing of a helper's bits.
        if (result.misfit().isFinite()) {
            timings.addSolve(gradients, (double) (System.nanoTime() - started));
            if (lacksAudition(gradients)) {
                audition = new Audition(sum.part(task), sum.model(task).clone(), result);
            }
        }
        return result;
    }

    private void keepRecruiting() {
        while (!closed) {
            int wanted = Math.min(mostTasks(), Math.max(currentTasks, recentTasks.getAndSet(0))) - local.threads();
            crew.setPeers(grid.peers());
            Audition known = audition;
            if (wanted > 0 && known != null) {
                recruiter.recruit(known, wanted);
            }
            LockSupport.parkNanos(RECRUITING_NANOS);
        }
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        recruiter.close();
        courier.close();
        local.close();
        onClose.accept(this);
        if (courier.solvedCount() > 0) {
            LOG.info("Job {}: other runners solved {} of its {} tasks", ticket.job(), courier.solvedCount(), taskCount);
        }
    }
}

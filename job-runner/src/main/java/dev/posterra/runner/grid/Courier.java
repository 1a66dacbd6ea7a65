package dev.posterra.runner.grid;

import dev.posterra.density.BatchSum;
import io.micrometer.core.instrument.Counter;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ignite.cluster.ClusterNode;
import org.apache.ignite.lang.IgniteFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands Ignite a task whenever a helper has room for one, and brings the results to the board. Whatever fails or is late
 * goes back on the board, so no batch waits for Ignite to find out that a runner hangs. Sending can block, and so has a
 * thread of its own.
 */
final class Courier implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);

    /** A task is late after this many times what its helper should take, and a grace for pauses of the JVM. */
    private static final double PATIENCE = 3;

    private static final double GRACE_NANOS = 100e6;

    private final IgniteGrid grid;
    private final Ticket ticket;
    private final Crew crew;
    private final Timings timings;
    private final AtomicLong solvedCount = new AtomicLong();
    private final Set<Flight> flights = ConcurrentHashMap.newKeySet();
    private final Semaphore changes = new Semaphore(0);
    private volatile @Nullable Board board;
    private volatile boolean closed;

    private static final class Flight {
        final Board board;
        final int task;
        final long sent = System.nanoTime();
        final AtomicBoolean givenBack = new AtomicBoolean();
        volatile Crew.Placement placement = Crew.Placement.UNKNOWN;
        volatile @Nullable ClusterNode node;
        volatile @Nullable IgniteFuture<Answer> future;

        Flight(Board board, int task) {
            this.board = board;
            this.task = task;
        }
    }

    Courier(IgniteGrid grid, Ticket ticket, Crew crew, Timings timings) {
        this.grid = grid;
        this.ticket = ticket;
        this.crew = crew;
        this.timings = timings;
        grid.inBackground(this::run);
    }

    /** The tasks whose results came from helpers. */
    long solvedCount() {
        return solvedCount.get();
    }

    void begin(Board batch) {
        board = batch;
        wake();
    }

    /** Stops the helpers that still work on a batch that has ended. */
    void end() {
        board = null;
        flights.forEach(this::cancel);
    }

    void wake() {
        changes.release();
    }

    private void run() {
        while (!closed) {
            changes.acquireUninterruptibly();
            changes.drainPermits();
            Board batch = board;
            if (batch != null && sendOne(batch)) {
                wake();
            }
        }
    }

    private boolean sendOne(Board batch) {
        BatchSum sum = batch.sum;
        if (!timings.isWorthSending(sum.wantsGradients())) {
            return false;
        }
        // The others can go only a window past a task that a slow helper holds.
        Set<ClusterNode> open = crew.withRoom(Math.min(batch.backlog(), Math.max(0, batch.window() - crew.cores())));
        int task = open.isEmpty() ? Board.NONE : batch.takeForHelper();
        if (task == Board.NONE) {
            return false;
        }
        Flight flight = new Flight(batch, task);
        flights.add(flight);
        try {
            // The model is not copied: it changes only after the batch, when no answer counts.
            Request.Solve request =
                    new Request.Solve(ticket.id(), sum.part(task), sum.model(task), sum.wantsGradients());
            Errand<Answer> errand = new Errand<>(request, open::contains, node -> {
                flight.placement = crew.assign(node);
                flight.node = node;
            });
            IgniteFuture<Answer> future = grid.send(errand, crew.helpers());
            flight.future = future;
            future.listen(done -> land(flight, done, open));
            if (batch.isOver()) {
                cancel(flight);
            }
        } catch (RuntimeException | OutOfMemoryError failure) {
            lose(flight, open, failure);
        }
        return true;
    }

    private void land(Flight flight, IgniteFuture<Answer> future, Set<ClusterNode> open) {
        Answer answer;
        try {
            answer = future.get();
        } catch (RuntimeException failure) {
            lose(flight, open, failure);
            return;
        }
        ClusterNode node = remove(flight);
        if (node != null && node.id().equals(answer.node)) {
            crew.answered(node, answer.cores, slownessSoFar(flight, 0));
        } else if (node != null) {
            // Ignite failed it over.
            crew.rest(node);
        }
        wake();
        if (flight.board.solved(flight.task, answer.result())) {
            solvedCount.incrementAndGet();
            grid.meters().sentAndSolved.increment();
        }
        wake();
    }

    private void lose(Flight flight, Set<ClusterNode> open, Throwable failure) {
        LOG.debug("Job {}: a task came back unsolved", ticket.job(), failure);
        ClusterNode node = remove(flight);
        (node == null ? open : Set.of(node)).forEach(crew::rest);
        giveBack(flight, grid.meters().sentAndFailed);
    }

    private @Nullable ClusterNode remove(Flight flight) {
        ClusterNode node = flight.node;
        if (flights.remove(flight) && node != null) {
            crew.unassign(node);
        }
        return node;
    }

    private double slownessSoFar(Flight flight, double graceNanos) {
        return ((double) (System.nanoTime() - flight.sent) - graceNanos)
                / (flight.placement.rounds() * timings.solve(flight.board.sum.wantsGradients()));
    }

    /** The solvers' threads call this between tasks, since the courier's own may be held up. */
    void recallLateTasks() {
        for (Flight flight : flights) {
            if (!flight.givenBack.get()
                    && slownessSoFar(flight, GRACE_NANOS) > PATIENCE * Math.max(1, flight.placement.slowness())) {
                ClusterNode node = flight.node;
                if (node != null) {
                    crew.rest(node);
                }
                giveBack(flight, grid.meters().sentAndLate);
            }
        }
    }

    private void giveBack(Flight flight, Counter reason) {
        if (!flight.givenBack.getAndSet(true) && !flight.board.isOver()) {
            reason.increment();
            flight.board.giveBack(flight.task);
        }
        wake();
    }

    private void cancel(Flight flight) {
        IgniteFuture<Answer> future = flight.future;
        if (future != null) {
            flight.future = null;
            grid.cancel(future);
        }
    }

    @Override
    public void close() {
        closed = true;
        wake();
    }
}

package dev.posterra.runner.grid;

import dev.posterra.density.LikelihoodParts;
import dev.posterra.density.PartResult;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Another runner's job as a helper holds it: its likelihood, and as many solvers as there is memory for. */
final class Guest {
    final Ticket ticket;
    final UUID owner;
    final int seats;
    private final LikelihoodParts likelihood;
    private final Runnable freeMemory;
    private final Deque<LikelihoodParts.Solver> idle = new ArrayDeque<>();
    private int busy;
    private long solved;
    private long lastUsed;
    private volatile boolean dismissed;

    /** @param load builds the likelihood, whose solves must give up while its argument says so */
    Guest(Ticket ticket, UUID owner, int seats, Function<BooleanSupplier, LikelihoodParts> load, Runnable freeMemory) {
        this.ticket = ticket;
        this.owner = owner;
        this.seats = seats;
        this.freeMemory = freeMemory;
        // A task is interrupted if it is cancelled, or its owner has left.
        likelihood = load.apply(() -> dismissed || Thread.currentThread().isInterrupted());
        lastUsed = System.nanoTime();
    }

    /** Waits for a solver. Throws {@link CancellationException} if the task is cancelled or the guest dismissed. */
    PartResult solve(int part, double[] model, boolean wantsGradient) {
        LikelihoodParts.Solver solver = takeSeat();
        LikelihoodParts.Solver intact = null;
        try {
            PartResult result = new PartResult(wantsGradient ? likelihood.gradientSize() : 0);
            solver.solve(part, model, wantsGradient, result);
            intact = solver;
            return result;
        } finally {
            leaveSeat(intact);
        }
    }

    private synchronized LikelihoodParts.Solver takeSeat() {
        try {
            while (busy == seats && !dismissed) {
                wait();
            }
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        if (dismissed) {
            throw new CancellationException();
        }
        busy++;
        return idle.isEmpty() ? likelihood.newSolver() : idle.pop();
    }

    /** A solver that was stopped halfway is not used again, since it may hold half of a model. */
    private synchronized void leaveSeat(LikelihoodParts.@Nullable Solver intact) {
        if (intact != null) {
            idle.push(intact);
            solved++;
        }
        lastUsed = System.nanoTime();
        if (--busy == 0 && dismissed) {
            freeMemory.run();
        }
        notifyAll();
    }

    synchronized long idleNanos() {
        return busy > 0 ? 0 : System.nanoTime() - lastUsed;
    }

    /** Call it once. Solves give up, and the last frees the memory. Returns how many tasks were solved. */
    synchronized long dismiss() {
        dismissed = true;
        if (busy == 0) {
            freeMemory.run();
        }
        notifyAll();
        return solved;
    }
}

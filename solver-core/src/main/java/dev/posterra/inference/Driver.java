package dev.posterra.inference;

import dev.posterra.Internal;
import dev.posterra.posterior.Posterior;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** The one loop that runs every method. It owns progress, stopping, cancelling and checkpoints. */
@Internal
public final class Driver<S extends Method.State> {
    /** This many undone steps in a row is divergence. */
    public static final int MOST_UNDONE_IN_A_ROW = 100;

    private static final int HISTORY_POINTS_PER_DOUBLING = 64;
    private static final String TALLY = "driver";

    private final Method<S> method;
    private final LongConsumer beforeStep;
    private final Tally tally = new Tally();
    private S state;
    private long iteration;

    /** Where a run stands, with its {@link Method.State#change()}. */
    public record Outcome(StopReason stopReason, Progress progress, double change) {}

    public Driver(Method<S> method) {
        this(method, iteration -> {});
    }

    /** {@code beforeStep} is told each iteration before it is taken, as a target of minibatches must be. */
    public Driver(Method<S> method, LongConsumer beforeStep) {
        this.method = method;
        this.beforeStep = beforeStep;
        state = method.start();
    }

    /**
     * Takes up the state of a checkpoint.
     *
     * @throws IllegalArgumentException if it is of another method or problem; nothing is changed then
     */
    public void restore(Checkpoint checkpoint) {
        S fresh = method.startLike(checkpoint.arrays());
        Checkpoint.copy(checkpoint.arrays(), arrays(fresh));
        state = fresh;
        iteration = checkpoint.iteration();
    }

    /** Runs to the end, unobserved. */
    public Outcome run() {
        return run(Supervisor.NONE, Duration.ofDays(1), System::nanoTime);
    }

    public Outcome run(Supervisor supervisor, Duration checkpointInterval, LongSupplier nanoClock) {
        long lastCheckpoint = nanoClock.getAsLong();
        while (stopReason() == StopReason.INTERRUPTED && !supervisor.stopRequested() && advance(supervisor)) {
            if (nanoClock.getAsLong() - lastCheckpoint >= checkpointInterval.toNanos() && tally.undoneInARow() == 0) {
                supervisor.onCheckpoint(checkpoint());
                lastCheckpoint = nanoClock.getAsLong();
            }
        }
        // Undone steps leave the state alone, so even after divergence it is the last good one.
        supervisor.onCheckpoint(checkpoint());
        return outcome();
    }

    /** Returns false if the step was abandoned. */
    private boolean advance(Supervisor supervisor) {
        beforeStep.accept(iteration + 1);
        Method.Step step;
        try {
            step = method.step(state, iteration + 1);
        } catch (CancellationException abandoned) {
            return false;
        } catch (RuntimeException failure) {
            supervisor.onCheckpoint(checkpoint());
            throw failure;
        }
        iteration++;
        tally.count(step, state, method.lastStepCost());
        long spacing = Math.max(1, Long.highestOneBit(iteration) / HISTORY_POINTS_PER_DOUBLING);
        if (iteration % spacing == 0 || stopReason() != StopReason.INTERRUPTED) {
            tally.closeWindow();
            supervisor.onHistory(progress());
        }
        supervisor.onIteration(iteration);
        return true;
    }

    /** Where the run stands. One that could go on is {@link StopReason#INTERRUPTED}. */
    public Outcome outcome() {
        return new Outcome(stopReason(), progress(), state.change());
    }

    public Posterior posterior() {
        return method.posterior(state);
    }

    public Map<String, Double> figures() {
        return method.figures(state);
    }

    public Optional<Choice> choice() {
        return method.choice(state);
    }

    /** The most steps that the run may take, as far as is known by now. */
    public long iterations() {
        return method.iterations(state);
    }

    public long gradientEvaluations() {
        return tally.cost();
    }

    private StopReason stopReason() {
        if (tally.converged()) {
            return StopReason.CONVERGED;
        }
        boolean atLimit = iteration >= iterations();
        if (tally.undoneInARow() >= MOST_UNDONE_IN_A_ROW || (atLimit && tally.undone() == iteration)) {
            return StopReason.DIVERGED;
        }
        return atLimit ? StopReason.ITERATION_LIMIT : StopReason.INTERRUPTED;
    }

    private Progress progress() {
        return new Progress(iteration, tally.cost(), tally.undone(), tally.objective(), tally.misfit());
    }

    private Checkpoint checkpoint() {
        Map<String, double[]> copies = arrays(state);
        copies.replaceAll((name, array) -> array.clone());
        return new Checkpoint(iteration, copies);
    }

    private Map<String, double[]> arrays(S of) {
        Map<String, double[]> arrays = new TreeMap<>(of.arrays());
        arrays.put(TALLY, tally.values);
        return arrays;
    }
}

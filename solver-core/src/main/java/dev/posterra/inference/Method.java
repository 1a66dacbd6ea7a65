package dev.posterra.inference;

import dev.posterra.Internal;
import dev.posterra.posterior.Posterior;
import java.util.Map;
import java.util.Optional;

/**
 * An inference method: a step from state to state. The state holds everything that a later step depends on, optimiser
 * moments included, and random numbers derive from the iteration, so a run can be resumed with the same bits.
 */
@Internal
public interface Method<S extends Method.State> {
    S start();

    /** A state whose arrays have the shapes of saved ones. Only a method whose state changes shape needs this. */
    default S startLike(Map<String, double[]> saved) {
        return start();
    }

    /** Takes step number {@code iteration}, counted from 1. If it throws, the state is as it was. */
    Step step(S state, long iteration);

    /** What the state has reached. It shares no memory with the state. */
    Posterior posterior(S state);

    /** The most steps that a run may take. */
    long iterations();

    /** The same, for a method that revises it as it goes. */
    default long iterations(S state) {
        return iterations();
    }

    /** The gradients, or for a method that needs none the values, that the latest step asked for. */
    int lastStepCost();

    /** Figures of the method's own, by the names that they have among a posterior's diagnostics. */
    default Map<String, Double> figures(S state) {
        return Map.of();
    }

    /** For a method that is made of others. */
    default Optional<Choice> choice(S state) {
        return Optional.empty();
    }

    interface State {
        /** The state's own arrays by name. Copying them out, and back into a fresh state, restores it. */
        Map<String, double[]> arrays();

        /** The last step's estimate of what is being maximised. */
        double objective();

        /** The last step's misfit. */
        double chiSquaredPerDatum();

        /** How far a fit moved over the latter half of the run, when last measured. NaN before that, and for chains. */
        default double change() {
            return Double.NaN;
        }
    }

    enum Step {
        TAKEN,
        /** Something was not finite, and the state is as it was. */
        UNDONE,
        /** Taken, and the stopping rule is met. */
        CONVERGED
    }
}

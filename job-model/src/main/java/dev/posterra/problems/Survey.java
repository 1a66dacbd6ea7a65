package dev.posterra.problems;

import dev.posterra.density.Noise;
import dev.posterra.physics.Physics;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A problem with the geometry of its data. */
public interface Survey {
    enum Use {
        /** Many models are solved, so set-up and memory are well spent. */
        INVERSION,
        /** One model is solved, as exactly as can be. */
        SIMULATION
    }

    /**
     * What one value and gradient takes, roughly.
     *
     * @param seconds on one core
     * @param parts how many cores can share it
     * @param cure how to need less memory, as an instruction
     */
    record Cost(double seconds, int parts, double sharedBytes, double bytesPerThread, String cure) {
        /** How many of some threads a batch of so many models keeps busy. */
        public double busyThreads(int threads, int batch) {
            return Math.min(threads, (double) parts * batch);
        }

        /** That of a minibatch. */
        public Cost ofShare(double share) {
            return new Cost(
                    seconds * share, (int) Math.max(1, Math.round(parts * share)), sharedBytes, bytesPerThread, cure);
        }
    }

    /**
     * What a solver must be ready for.
     *
     * @param least of the first field's values
     * @param bytesPerThread past this, a solver should trade time for memory if it can
     */
    record Bounds(double least, double most, double bytesPerThread, boolean needsGradients) {}

    /** Stands in where an error was recorded, so that checking can go on. */
    Survey UNUSABLE = new Survey() {
        @Override
        public Physics physics(Use use, BooleanSupplier abandoned) {
            throw new IllegalStateException("A spec with errors has no physics");
        }

        @Override
        public Cost cost(Use use) {
            return new Cost(0, 1, 0, 0, "");
        }
    };

    /** The same, made ready for a prior or a model. It records what cannot be solved. */
    default Survey within(Bounds bounds) {
        return this;
    }

    /** The parts of its physics, if minibatches can be drawn from them; else 0. */
    default int shotCount() {
        return 0;
    }

    /** Warnings that need neither observed values nor a solve. */
    default List<String> solverWarnings() {
        return List.of();
    }

    /** Physics whose single solve may take long gives up soon after {@code abandoned} says so. */
    Physics physics(Use use, BooleanSupplier abandoned);

    Cost cost(Use use);

    /** Warnings about the data and the problem that need no model. */
    default List<String> warnings(Noise noise) {
        return List.of();
    }

    /**
     * Warnings about the fit of solver and data, found by solving the given models within a small budget.
     *
     * @param origin where the models were drawn from, for the message
     */
    default List<String> accuracyWarnings(Noise noise, List<double[]> models, String origin) {
        return List.of();
    }
}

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
    record Cost(double seconds, int parts, double sharedBytes, double bytesPerThread, String cure) {}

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

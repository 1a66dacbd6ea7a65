package dev.posterra.problems;

import dev.posterra.density.GaussianNoise;
import dev.posterra.physics.Physics;
import java.util.List;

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

    Physics physics(Use use);

    Cost cost(Use use);

    /**
     * Warnings about the fit of solver and data, found by solving the given models within a small budget.
     *
     * @param origin where the models were drawn from, for the message
     */
    default List<String> accuracyWarnings(GaussianNoise noise, List<double[]> models, String origin) {
        return List.of();
    }
}

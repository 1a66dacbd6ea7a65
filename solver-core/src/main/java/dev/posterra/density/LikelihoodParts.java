package dev.posterra.density;

import dev.posterra.Internal;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A likelihood as one term for each part of its physics. Any thread may solve a term, and {@link BatchSum} adds them. */
@Internal
public final class LikelihoodParts {
    private final Physics physics;
    private final Noise noise;
    private final int[][] dataByPart;
    private final int[] all;
    private final int gradientSize;

    public LikelihoodParts(Physics physics, Noise noise) {
        if (physics.dataCount() != noise.dataCount()) {
            throw new IllegalArgumentException("A likelihood needs one observation for each prediction");
        }
        this.physics = physics;
        this.noise = noise;
        dataByPart = IntStream.range(0, physics.partCount())
                .mapToObj(physics::dataIndices)
                .toArray(int[][]::new);
        all = IntStream.range(0, dataByPart.length).toArray();
        gradientSize = Field.totalSize(physics.fields());
    }

    /** The size of a model without its noise scale. */
    public int gradientSize() {
        return gradientSize;
    }

    public Solver newSolver() {
        return new Solver();
    }

    Noise noise() {
        return noise;
    }

    int[] all() {
        return all;
    }

    double scale(double[] model) {
        return noise.infersScale() ? model[gradientSize] : 1;
    }

    /** One thread's memory, which it takes on first use: with few parts, some threads never need any. */
    public final class Solver {
        private Physics.@Nullable Solver solver;
        private double[] predicted = new double[0];

        private Solver() {}

        /** Overwrites the result, but for its gradient if that is not wanted. */
        public void solve(int part, double[] model, boolean wantsGradient, PartResult result) {
            if (solver == null) {
                predicted = new double
                        [Arrays.stream(dataByPart)
                                .mapToInt(data -> data.length)
                                .max()
                                .orElse(0)];
                solver = physics.newSolver();
            }
            solver.predict(part, model, predicted);
            result.misfit().clear();
            noise.addMisfit(dataByPart[part], predicted, scale(model), result.misfit());
            if (wantsGradient) {
                Arrays.fill(result.gradient(), 0);
                if (result.misfit().isFinite()) {
                    solver.pullBack(predicted, result.gradient());
                }
            }
        }
    }
}

package dev.posterra.runner.grid;

import dev.posterra.density.Noise;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * Datum k is Σ √mᵢ sin(ik + 1), so sums of its gradients round differently in any other order.
 *
 * @param eachSolve may wait, and gives an error to add
 */
record ToyPhysics(DoubleSupplier eachSolve) implements Physics {
    static final int SIZE = 40;
    static final int PARTS = 5;

    /** With heavy tails and an inferred scale, which need all three sums of a misfit. */
    static Noise noise() {
        return new Noise(
                        IntStream.range(0, 2 * PARTS).mapToDouble(Math::cos).toArray(),
                        IntStream.range(0, 2 * PARTS).mapToDouble(k -> 0.3 + k).toArray())
                .asStudentT(4)
                .withInferredScale();
    }

    @Override
    public List<Field> fields() {
        return List.of(new Field("m", "", Grid.of(Axis.indices("index", SIZE))));
    }

    @Override
    public int dataCount() {
        return 2 * PARTS;
    }

    @Override
    public int partCount() {
        return PARTS;
    }

    @Override
    public int[] dataIndices(int part) {
        return new int[] {part, part + PARTS};
    }

    @Override
    public Solver newSolver() {
        return new Solver() {
            private int[] data = {};
            private double[] solved = {};

            @Override
            public void predict(int part, double[] model, double[] predicted) {
                double error = eachSolve.getAsDouble();
                data = dataIndices(part);
                solved = model;
                for (int k = 0; k < data.length; k++) {
                    predicted[k] = error;
                    for (int i = 0; i < SIZE; i++) {
                        predicted[k] += Math.sqrt(model[i]) * Math.sin(i * data[k] + 1);
                    }
                }
            }

            @Override
            public void pullBack(double[] weights, double[] gradient) {
                for (int k = 0; k < data.length; k++) {
                    for (int i = 0; i < SIZE; i++) {
                        gradient[i] += weights[k] * Math.sin(i * data[k] + 1) / (2 * Math.sqrt(solved[i]));
                    }
                }
            }
        };
    }
}

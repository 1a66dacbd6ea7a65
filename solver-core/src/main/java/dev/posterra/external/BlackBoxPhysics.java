package dev.posterra.external;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;

/**
 * A {@link BlackBox} as physics with one field, {@code parameters}.
 *
 * <p>Where it has no gradient, central differences stand in: (f(x + h) − f(x − h)) / 2h with h a share of each
 * parameter, and one-sided where one side cannot be solved. That costs two evaluations a parameter, and the model's
 * own rounding is magnified by 1/h.
 */
public final class BlackBoxPhysics implements Physics {
    public static final String PARAMETERS = "parameters";

    private final BlackBox model;
    private final double relativeStep;
    private final Executor executor;

    /** The finite differences of one gradient run side by side on the executor. */
    public BlackBoxPhysics(BlackBox model, double relativeStep, Executor executor) {
        this.model = model;
        this.relativeStep = relativeStep;
        this.executor = executor;
    }

    @Internal
    public static Field field(int size) {
        return new Field(PARAMETERS, "", Grid.of(Axis.indices("parameter", size)));
    }

    @Override
    public List<Field> fields() {
        return List.of(field(model.inputSize()));
    }

    @Override
    public int dataCount() {
        return model.outputSize();
    }

    @Override
    public Solver newSolver() {
        return new Solver() {
            private double[] input = {};
            private double[] output = {};

            @Override
            public void predict(int part, double[] parameters, double[] predicted) {
                input = Arrays.copyOf(parameters, model.inputSize());
                output = model.evaluate(input);
                for (int k = 0; k < output.length; k++) {
                    predicted[k] = Double.isFinite(output[k]) ? output[k] : Double.NaN;
                }
            }

            @Override
            public void pullBack(double[] weights, double[] gradient) {
                double[] ofData = Arrays.copyOf(weights, dataCount());
                double[] pulled =
                        model.hasGradient() ? model.gradient(input, ofData) : differences(input, output, ofData);
                for (int i = 0; i < pulled.length; i++) {
                    gradient[i] += pulled[i];
                }
            }
        };
    }

    private double[] differences(double[] input, double[] output, double[] weights) {
        List<CompletableFuture<Double>> slopes = IntStream.range(0, input.length)
                .mapToObj(i -> CompletableFuture.supplyAsync(() -> slope(input, output, weights, i), executor))
                .toList();
        try {
            return slopes.stream().mapToDouble(CompletableFuture::join).toArray();
        } catch (CompletionException failure) {
            slopes.forEach(slope -> slope.cancel(false));
            throw failure.getCause() instanceof RuntimeException cause ? cause : failure;
        }
    }

    private double slope(double[] input, double[] output, double[] weights, int parameter) {
        double step = relativeStep * (input[parameter] == 0 ? 1 : Math.abs(input[parameter]));
        double rise = 0;
        double run = 0;
        for (int side = -1; side <= 1; side += 2) {
            double[] moved = input.clone();
            moved[parameter] += side * step;
            double[] there = model.evaluate(moved);
            double change = 0;
            for (int k = 0; k < there.length; k++) {
                change += weights[k] * (there[k] - output[k]);
            }
            if (Double.isFinite(change)) {
                rise += side * change;
                run += Math.abs(moved[parameter] - input[parameter]);
            }
        }
        return rise / run;
    }
}

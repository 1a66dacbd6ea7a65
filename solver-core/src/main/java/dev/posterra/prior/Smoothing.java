package dev.posterra.prior;

import dev.posterra.Internal;
import dev.posterra.physics.Field;
import java.util.Arrays;

/**
 * exp(−½ Σ ((mᵢ₋₁ − 2 mᵢ + mᵢ₊₁) / σ)²) over the inner nodes along each axis.
 * Its normalising constant is not known, and is left out.
 *
 * @param stds σ for each axis, in the field's unit; infinite for an axis that is not smoothed
 */
public record Smoothing(Field field, double[] stds) implements Coupling {
    public Smoothing {
        if (stds.length != field.grid().axes().size() || !Arrays.stream(stds).allMatch(std -> std > 0)) {
            throw new IllegalArgumentException("Smoothing needs a positive std for each axis of " + field.name());
        }
        stds = stds.clone();
    }

    @Internal
    @Override
    public double logFactor(double[] values, int start, double[] gradient) {
        int size = field.size();
        double sum = 0;
        int stride = size;
        for (int axis = 0; axis < stds.length; axis++) {
            int slab = stride;
            stride /= field.grid().axis(axis).count();
            double precision = 1 / (stds[axis] * stds[axis]);
            for (int first = start; first < start + size; first += slab) {
                for (int i = first + stride; i < first + slab - stride; i++) {
                    double bend = values[i - stride] - 2 * values[i] + values[i + stride];
                    sum += precision * bend * bend;
                    if (gradient.length > 0) {
                        gradient[i - stride] -= precision * bend;
                        gradient[i] += 2 * precision * bend;
                        gradient[i + stride] -= precision * bend;
                    }
                }
            }
        }
        return -sum / 2;
    }
}

package dev.posterra.prior;

import dev.posterra.Internal;
import dev.posterra.grid.Axis;
import dev.posterra.physics.Field;
import java.util.Arrays;

/**
 * Makes a field's standard normal θ a Gaussian field, with the correlation exp(−Σ |Δₐ| / ℓₐ) between nodes that are Δₐ
 * apart along each axis a. The factor is N(θ; 0, R) / N(θ; 0, I), so the marginals stay as they are.
 *
 * <p>Along an axis that is an autoregression, θᵢ = ρ θᵢ₋₁ + √(1 − ρ²) εᵢ with ρ = exp(−step / ℓ), and so costs a few
 * operations a node. Being a product over the axes, it falls faster along a diagonal than an isotropic one would.
 *
 * @param lengths ℓ for each axis, in the axis's unit; 0 for none
 */
public record Correlation(Field field, double[] lengths) implements Coupling {
    public Correlation {
        if (lengths.length != field.grid().axes().size()
                || !Arrays.stream(lengths).allMatch(length -> length >= 0 && Double.isFinite(length))) {
            throw new IllegalArgumentException(
                    "A correlation needs a length of 0 or more for each axis of " + field.name());
        }
        lengths = lengths.clone();
    }

    private enum Pass {
        /** θ to ε. */
        WHITEN,
        /** The transpose of that. */
        PULL_BACK,
        /** ε to θ. */
        COLOUR
    }

    @Internal
    @Override
    public double logFactor(double[] theta, int start, double[] gradient) {
        double[] noise = Arrays.copyOfRange(theta, start, start + field.size());
        double sum = apply(Pass.WHITEN, noise, 0);
        for (int i = 0; i < noise.length; i++) {
            sum += (theta[start + i] * theta[start + i] - noise[i] * noise[i]) / 2;
        }
        if (gradient.length > 0) {
            apply(Pass.PULL_BACK, noise, 0);
            for (int i = 0; i < noise.length; i++) {
                gradient[start + i] += theta[start + i] - noise[i];
            }
        }
        return sum;
    }

    /** Turns independent standard normal numbers into a draw of the field's θ. */
    void colour(double[] noise, int start) {
        apply(Pass.COLOUR, noise, start);
    }

    /** Returns ln |dε/dθ|. */
    private double apply(Pass pass, double[] x, int start) {
        int size = field.size();
        double logDeterminant = 0;
        int stride = size;
        for (int k = 0; k < lengths.length; k++) {
            Axis axis = field.grid().axis(k);
            int slab = stride;
            stride /= axis.count();
            double rho = Math.exp(-axis.step() / lengths[k]);
            double fresh = Math.sqrt(-Math.expm1(-2 * axis.step() / lengths[k]));
            for (int first = start; first < start + size; first += slab) {
                sweep(pass, x, first + stride, first + slab, stride, rho, fresh);
                logDeterminant -= (slab - stride) * Math.log(fresh);
            }
        }
        return logDeterminant;
    }

    private static void sweep(Pass pass, double[] x, int from, int to, int stride, double rho, double fresh) {
        switch (pass) {
            case WHITEN -> {
                for (int i = to - 1; i >= from; i--) {
                    x[i] = (x[i] - rho * x[i - stride]) / fresh;
                }
            }
            case PULL_BACK -> {
                for (int i = from; i < to; i++) {
                    x[i] /= fresh;
                    x[i - stride] -= rho * x[i];
                }
            }
            case COLOUR -> {
                for (int i = from; i < to; i++) {
                    x[i] = rho * x[i - stride] + fresh * x[i];
                }
            }
        }
    }
}

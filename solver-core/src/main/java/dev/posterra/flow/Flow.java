package dev.posterra.flow;

import dev.posterra.dense.Dense;
import dev.posterra.random.RandomStream;
import dev.posterra.random.StandardNormal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * θ = f_K ∘ … ∘ f₁(z), whose density for a standard normal z is ln q(θ) = ln N(z) − Σ ln |det Jₖ|. It is safe for
 * concurrent use while its parameters stay as they are.
 *
 * <p>The parameters are those of each layer in turn. Counted from the start or from the last permutation, every second
 * coupling or autoregressive layer sees the values in reverse order, so that a stack reaches all of them with or
 * without permutations. Both rules are part of the stored format.
 */
final class Flow implements Layer {
    private static final int MOST_PARAMETERS = 1 << 30;

    private final int dimension;
    private final List<Layer> layers = new ArrayList<>();
    private int parameterCount;

    Flow(List<LayerSpec> stack, int dimension, double[] parameters) {
        this.dimension = dimension;
        boolean reversed = false;
        for (LayerSpec spec : stack) {
            switch (spec.type()) {
                case PLANAR -> add(new Planar(dimension, parameters, parameterCount));
                case RADIAL -> add(new Radial(dimension, parameters, parameterCount));
                case ACTNORM -> add(new ActNorm(dimension, parameters, parameterCount));
                case LINEAR -> {
                    add(new Shear(dimension, spec.band(dimension), parameters, parameterCount));
                    add(new ActNorm(dimension, parameters, parameterCount));
                }
                case PERMUTATION -> {
                    add(new Reversal(dimension));
                    reversed = false;
                }
                case AFFINE_COUPLING, INVERSE_AUTOREGRESSIVE, SPLINE_COUPLING, SPLINE_AUTOREGRESSIVE -> {
                    reverseIf(reversed);
                    add(new ConditionedLayer(spec.wiring(dimension), spec::newCurve, parameters, parameterCount));
                    reverseIf(reversed);
                    reversed = !reversed;
                }
            }
        }
    }

    /** The length of a stack's parameters, if it is one that can be built. */
    static int checkedParameterCount(List<LayerSpec> stack, int dimension) {
        if (stack.isEmpty() || dimension < 1 || LayerSpec.parameterCount(stack, dimension) > MOST_PARAMETERS) {
            throw new IllegalArgumentException(
                    "A flow needs a layer, a free value, and at most " + MOST_PARAMETERS + " parameters");
        }
        return (int) LayerSpec.parameterCount(stack, dimension);
    }

    private void add(Layer layer) {
        layers.add(layer);
        parameterCount += layer.parameterCount();
    }

    private void reverseIf(boolean reversed) {
        if (reversed) {
            add(new Reversal(dimension));
        }
    }

    /** ln N(z) of one sample of a batch. */
    double baseLogDensity(double[] z, int sample) {
        return -Dense.dot(dimension, z, sample * dimension, z, sample * dimension) / 2
                - dimension * StandardNormal.LOG_SQRT_TWO_PI;
    }

    /** Writes θ for one z, and returns ln q(θ). */
    double draw(double[] z, double[] theta) {
        double[] logDeterminant = {0};
        System.arraycopy(forward(z, logDeterminant).output(), 0, theta, 0, dimension);
        return baseLogDensity(z, 0) - logDeterminant[0];
    }

    @Override
    public int parameterCount() {
        return parameterCount;
    }

    @Override
    public Pass forward(double[] x, double[] logDeterminants) {
        Pass[] passes = new Pass[layers.size()];
        for (int k = 0; k < passes.length; k++) {
            passes[k] = layers.get(k).forward(k == 0 ? x : passes[k - 1].output(), logDeterminants);
        }
        return new Pass() {
            @Override
            public double[] output() {
                return passes[passes.length - 1].output();
            }

            @Override
            public double[] pullBack(double[] byOutput, double[] byLogDeterminant, double[] byParameters) {
                double[] pulled = byOutput;
                for (int k = passes.length - 1; k >= 0; k--) {
                    pulled = passes[k].pullBack(pulled, byLogDeterminant, byParameters);
                }
                return pulled;
            }

            @Override
            public double[] pushScore(double[] score) {
                double[] pushed = score;
                for (Pass pass : passes) {
                    pushed = pass.pushScore(pushed);
                }
                return pushed;
            }
        };
    }

    @Override
    public double[] inverse(double[] y) {
        double[] x = y;
        for (int k = layers.size() - 1; k >= 0; k--) {
            x = layers.get(k).inverse(x);
        }
        return x;
    }

    @Override
    public void breakSymmetry(RandomStream random, double[] parameters) {
        layers.forEach(layer -> layer.breakSymmetry(random, parameters));
    }

    @Override
    public void move(double[] step, double[] parameters) {
        layers.forEach(layer -> layer.move(step, parameters));
    }

    /** Moves only the scales and shifts of the last layer that has them, or everything if none has. */
    void movePlacement(double[] step, double[] parameters) {
        placement().<Layer>map(layer -> layer).orElse(this).move(step, parameters);
    }

    /** The last layer that has scales and shifts. */
    Optional<ActNorm> placement() {
        return layers.stream()
                .filter(ActNorm.class::isInstance)
                .map(ActNorm.class::cast)
                .reduce((earlier, later) -> later);
    }
}

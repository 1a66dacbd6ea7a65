package dev.posterra.flow;

import dev.posterra.Internal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One layer of a flow, as plain data. A stack of them runs from the standard normal to the unconstrained parameters.
 *
 * @param hidden for a coupling or autoregressive layer, its network's hidden units, from 1 to {@link #MOST_HIDDEN}; for
 *     a linear layer, how many earlier values each is tied to, in the same range; otherwise 0
 * @param bins for a spline, from 2 to {@link #MOST_BINS}; otherwise 0
 */
public record LayerSpec(Type type, int hidden, int bins) {
    @Internal
    public static final int MOST_HIDDEN = 4096;

    @Internal
    public static final int MOST_BINS = 64;

    /** Up to this dimension a flow can fit the whole posterior closely, and the defaults aim for that. */
    static final int SMALL = 32;
    /** Up to this dimension a linear layer ties every pair of values by default. */
    private static final int MOST_FOR_FULL_BAND = 256;

    private static final int MOST_DEFAULT_BAND_ENTRIES = 2_000_000;
    /** What the square roots and divisions for one coefficient of a curve cost, in multiplications and additions. */
    private static final int FLOPS_PER_COEFFICIENT = 40;

    public enum Type {
        PLANAR,
        RADIAL,
        AFFINE_COUPLING,
        INVERSE_AUTOREGRESSIVE,
        SPLINE_COUPLING,
        SPLINE_AUTOREGRESSIVE,
        /** Reverses the order of the values. */
        PERMUTATION,
        ACTNORM,
        /** Triangular, with its own scales and shifts. */
        LINEAR;

        /** Its name in specs and in stored posteriors. */
        @Internal
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        @Internal
        public static Optional<Type> labelled(String label) {
            return Stream.of(values())
                    .filter(type -> type.label().equals(label))
                    .findFirst();
        }

        @Internal
        public boolean takesHidden() {
            return isConditioned() || this == LINEAR;
        }

        @Internal
        public boolean takesBins() {
            return this == SPLINE_COUPLING || this == SPLINE_AUTOREGRESSIVE;
        }

        boolean isCoupling() {
            return this == AFFINE_COUPLING || this == SPLINE_COUPLING;
        }

        boolean isConditioned() {
            return isCoupling() || this == INVERSE_AUTOREGRESSIVE || this == SPLINE_AUTOREGRESSIVE;
        }
    }

    public LayerSpec {
        if (type.takesHidden() ? hidden < 1 || hidden > MOST_HIDDEN : hidden != 0) {
            throw new IllegalArgumentException(
                    type + (type.takesHidden() ? " needs hidden from 1 to " + MOST_HIDDEN : " takes no hidden"));
        }
        if (type.takesBins() ? bins < 2 || bins > MOST_BINS : bins != 0) {
            throw new IllegalArgumentException(
                    type + (type.takesBins() ? " needs bins from 2 to " + MOST_BINS : " takes no bins"));
        }
    }

    /** A layer with the default sizes for a dimension. */
    public static LayerSpec of(Type type, int dimension) {
        int units = dimension <= SMALL ? 32 : dimension <= MOST_FOR_FULL_BAND ? 16 : 8;
        int hidden = type == Type.LINEAR ? defaultBand(dimension) : type.isConditioned() ? units : 0;
        return new LayerSpec(type, hidden, type.takesBins() ? (dimension <= SMALL ? 8 : 4) : 0);
    }

    /** On a square grid, 2√d + 2 reaches back two rows. */
    private static int defaultBand(int dimension) {
        int band = dimension <= MOST_FOR_FULL_BAND
                ? dimension - 1
                : Math.min(2 * (int) Math.sqrt(dimension) + 2, MOST_DEFAULT_BAND_ENTRIES / dimension);
        return Math.max(1, band);
    }

    /**
     * Splines for the shape; in a few dimensions, autoregressive layers to bend it along valleys; and a linear layer
     * last for the place, scale and correlations.
     */
    public static List<LayerSpec> defaultStack(int dimension) {
        List<LayerSpec> stack = new ArrayList<>(Collections.nCopies(2, of(Type.SPLINE_COUPLING, dimension)));
        if (dimension <= SMALL) {
            stack.addAll(Collections.nCopies(4, of(Type.INVERSE_AUTOREGRESSIVE, dimension)));
        }
        stack.add(of(Type.LINEAR, dimension));
        return List.copyOf(stack);
    }

    /** The length of a stack's parameters. */
    @Internal
    public static long parameterCount(List<LayerSpec> stack, int dimension) {
        return stack.stream()
                .mapToLong(layer -> layer.parameterCount(dimension))
                .sum();
    }

    /** Roughly, the arithmetic to draw one sample. Fitting takes about four times as much for each gradient. */
    @Internal
    public static double flopsPerSample(List<LayerSpec> stack, int dimension) {
        return stack.stream().mapToDouble(layer -> layer.flops(dimension)).sum();
    }

    private long parameterCount(int dimension) {
        return switch (type) {
            case PLANAR -> 2L * dimension + 1;
            case RADIAL -> dimension + 2L;
            case PERMUTATION -> 0;
            case ACTNORM -> 2L * dimension;
            case LINEAR -> Shear.parameterCount(dimension, band(dimension)) + 2L * dimension;
            case AFFINE_COUPLING, INVERSE_AUTOREGRESSIVE, SPLINE_COUPLING, SPLINE_AUTOREGRESSIVE ->
                wiring(dimension).parameterCount(coefficientsPerValue());
        };
    }

    private double flops(int dimension) {
        double coefficients = type.isConditioned() ? (double) wiring(dimension).changed() * coefficientsPerValue() : 0;
        return 2.0 * parameterCount(dimension) + FLOPS_PER_COEFFICIENT * coefficients + dimension;
    }

    private int coefficientsPerValue() {
        return type.takesBins() ? SplineCurve.coefficientCount(bins) : AffineCurve.COEFFICIENTS;
    }

    int band(int dimension) {
        return Math.min(hidden, dimension - 1);
    }

    Wiring wiring(int dimension) {
        return new Wiring(type.isCoupling(), dimension, hidden);
    }

    Curve newCurve() {
        return type.takesBins() ? new SplineCurve(bins) : new AffineCurve();
    }
}

package dev.posterra.flow;

import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Small stacks, and parameters for them that are far from the identity. */
final class Stacks {
    private Stacks() {}

    static LayerSpec layer(LayerSpec.Type type, int hidden) {
        return new LayerSpec(type, type.takesHidden() ? hidden : 0, type.takesBins() ? 3 : 0);
    }

    /** Every type, with the second and the fifth conditioned layer reversed. */
    static List<LayerSpec> mixed() {
        return Stream.of(
                        LayerSpec.Type.PLANAR,
                        LayerSpec.Type.SPLINE_COUPLING,
                        LayerSpec.Type.AFFINE_COUPLING,
                        LayerSpec.Type.RADIAL,
                        LayerSpec.Type.INVERSE_AUTOREGRESSIVE,
                        LayerSpec.Type.PERMUTATION,
                        LayerSpec.Type.SPLINE_AUTOREGRESSIVE,
                        LayerSpec.Type.ACTNORM,
                        LayerSpec.Type.SPLINE_AUTOREGRESSIVE,
                        LayerSpec.Type.LINEAR)
                .map(type -> layer(type, 3))
                .toList();
    }

    static double[] parameters(List<LayerSpec> stack, int dimension, double spread) {
        return normals((int) LayerSpec.parameterCount(stack, dimension), spread, 0);
    }

    static double[] normals(int count, double spread, long address) {
        double[] values = new double[count];
        new RandomStream(7, RandomStream.Purpose.SAMPLING).fillNormal(address, 0, values);
        return Arrays.stream(values).map(value -> spread * value).toArray();
    }

    static Prior normalPrior(int dimension) {
        return prior(dimension, new Marginal.Normal(0, 1));
    }

    static Prior prior(int dimension, Marginal marginal) {
        return Prior.of(List.of(new Field("x", "", Grid.of(Axis.indices("i", dimension)))), marginal);
    }
}

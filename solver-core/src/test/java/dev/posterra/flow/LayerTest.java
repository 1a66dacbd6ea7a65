package dev.posterra.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.posterra.dense.Dense;
import dev.posterra.random.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayerTest {
    private static final double STEP = 1e-6;

    /** With 37 values or 35 units, a matrix takes more than one panel. Batches of 2 and 9 take different products. */
    static Stream<Arguments> flows() {
        List<Arguments> flows = new ArrayList<>();
        for (int dimension : new int[] {1, 2, 5, 37}) {
            double spread = dimension > 5 ? 0.15 : 0.5;
            for (LayerSpec.Type type : LayerSpec.Type.values()) {
                flows.add(Arguments.of(List.of(Stacks.layer(type, 3)), dimension, 2, spread));
                if (type.takesHidden()) {
                    flows.add(Arguments.of(List.of(Stacks.layer(type, 35)), dimension, 9, spread / 2));
                }
            }
            flows.add(Arguments.of(Stacks.mixed(), dimension, 3, spread / 2));
        }
        return flows.stream();
    }

    private static Flow flow(List<LayerSpec> stack, int dimension, double spread) {
        return new Flow(stack, dimension, Stacks.parameters(stack, dimension, spread));
    }

    /** Wide enough that some values fall outside a spline. */
    private static double[] points(int dimension, int samples) {
        return Stacks.normals(dimension * samples, 2, 1);
    }

    private static double[] sample(double[] batch, int dimension, int index) {
        return Arrays.copyOfRange(batch, index * dimension, (index + 1) * dimension);
    }

    private static double derivative(ToDoubleFunction<double[]> function, double[] at, int index) {
        double[] moved = at.clone();
        moved[index] = at[index] + STEP;
        double above = function.applyAsDouble(moved);
        moved[index] = at[index] - STEP;
        return (above - function.applyAsDouble(moved)) / (2 * STEP);
    }

    private static void assertClose(double found, double expected) {
        assertThat(found).isCloseTo(expected, within(2e-6 * (1 + Math.abs(expected))));
    }

    @ParameterizedTest
    @MethodSource("flows")
    void theInverseUndoesTheMap(List<LayerSpec> stack, int dimension, int samples, double spread) {
        Flow flow = flow(stack, dimension, spread);
        double[] x = points(dimension, samples);
        double[] y = flow.forward(x, new double[samples]).output();
        for (int s = 0; s < samples; s++) {
            assertThat(flow.inverse(sample(y, dimension, s))).containsExactly(sample(x, dimension, s), within(1e-10));
        }
    }

    @ParameterizedTest
    @MethodSource("flows")
    void theLogDeterminantIsThatOfTheJacobian(List<LayerSpec> stack, int dimension, int samples, double spread) {
        Flow flow = flow(stack, dimension, spread);
        double[] x = points(dimension, samples);
        double[] logDeterminants = new double[samples];
        flow.forward(x, logDeterminants);
        double[] last = sample(x, dimension, samples - 1);
        double[][] jacobian = new double[dimension][dimension];
        for (int row = 0; row < dimension; row++) {
            int i = row;
            Arrays.setAll(
                    jacobian[i],
                    j -> derivative(at -> flow.forward(at, new double[1]).output()[i], last, j));
        }
        double determinant = new LUDecomposition(MatrixUtils.createRealMatrix(jacobian)).getDeterminant();
        assertClose(logDeterminants[samples - 1], Math.log(Math.abs(determinant)));
    }

    @ParameterizedTest
    @MethodSource("flows")
    void gradientsMatchFiniteDifferences(List<LayerSpec> stack, int dimension, int samples, double spread) {
        double[] parameters = Stacks.parameters(stack, dimension, spread);
        double[] x = points(dimension, samples);
        double[] byOutput = Stacks.normals(x.length, 1, 2);
        double[] byLogDeterminant = Stacks.normals(samples, 1, 3);
        BiFunction<Flow, double[], Double> objective = (flow, at) -> {
            double[] logDeterminants = new double[samples];
            double[] y = flow.forward(at, logDeterminants).output();
            return Dense.dot(byOutput, y) + Dense.dot(byLogDeterminant, logDeterminants);
        };
        Flow flow = new Flow(stack, dimension, parameters);
        double[] byParameters = new double[parameters.length];
        double[] byX = flow.forward(x, new double[samples]).pullBack(byOutput, byLogDeterminant, byParameters);

        assertThat(flow.parameterCount()).isEqualTo(parameters.length);
        for (int k = 0; k < x.length; k++) {
            assertClose(byX[k], derivative(at -> objective.apply(flow, at), x, k));
        }
        for (int k = 0; k < parameters.length; k += 1 + parameters.length / 500) {
            assertClose(
                    byParameters[k],
                    derivative(at -> objective.apply(new Flow(stack, dimension, at), x), parameters, k));
        }
    }

    @ParameterizedTest
    @MethodSource("flows")
    void theScoreIsTheGradientOfTheLogDensity(List<LayerSpec> stack, int dimension, int samples, double spread) {
        double[] parameters = Stacks.parameters(stack, dimension, spread);
        FlowPosterior posterior = new FlowPosterior(Stacks.normalPrior(dimension), stack, parameters);
        double[] z = points(dimension, samples);
        Layer.Pass pass = new Flow(stack, dimension, parameters).forward(z, new double[samples]);
        double[] score = pass.pushScore(Arrays.stream(z).map(value -> -value).toArray());
        for (int k = 0; k < z.length; k++) {
            double[] theta = sample(pass.output(), dimension, k / dimension);
            assertClose(score[k], derivative(posterior::unconstrainedLogDensity, theta, k % dimension));
        }
    }

    @ParameterizedTest
    @EnumSource(value = LayerSpec.Type.class, mode = EnumSource.Mode.EXCLUDE, names = "PERMUTATION")
    void aLayerStartsAsTheIdentity(LayerSpec.Type type) {
        List<LayerSpec> stack = List.of(LayerSpec.of(type, 5));
        double[] parameters = Stacks.parameters(stack, 5, 0);
        new Flow(stack, 5, parameters).breakSymmetry(new RandomStream(1, RandomStream.Purpose.FITTING), parameters);
        double[] x = points(5, 4);
        double[] logDeterminants = new double[4];
        assertThat(new Flow(stack, 5, parameters).forward(x, logDeterminants).output())
                .containsExactly(x, within(1e-14));
        assertThat(logDeterminants).containsExactly(new double[4], within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 4, 5})
    void twoCouplingsChangeEveryValueWithOrWithoutAPermutation(int dimension) {
        LayerSpec coupling = Stacks.layer(LayerSpec.Type.AFFINE_COUPLING, 3);
        LayerSpec permutation = Stacks.layer(LayerSpec.Type.PERMUTATION, 0);
        double[] x = points(dimension, 1);
        for (List<LayerSpec> stack : List.of(List.of(coupling, coupling), List.of(coupling, permutation, coupling))) {
            assertThat(flow(stack, dimension, 0.5).forward(x, new double[1]).output())
                    .doesNotContain(x);
        }
    }
}

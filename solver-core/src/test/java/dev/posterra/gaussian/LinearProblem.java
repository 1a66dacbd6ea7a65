package dev.posterra.gaussian;

import static org.assertj.core.api.Assertions.assertThat;

import dev.posterra.density.BayesianTarget;
import dev.posterra.density.Noise;
import dev.posterra.density.Target;
import dev.posterra.density.ThreadedLikelihood;
import dev.posterra.grid.Axis;
import dev.posterra.grid.Grid;
import dev.posterra.physics.Field;
import dev.posterra.physics.Physics;
import dev.posterra.posterior.Posterior;
import dev.posterra.posterior.Statistics;
import dev.posterra.prior.Marginal;
import dev.posterra.prior.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** d = G m + noise with a normal prior, whose posterior and evidence are known in closed form. */
public final class LinearProblem implements Physics {
    private static final double PRIOR_MEAN = 3;
    private static final double PRIOR_STD = 2;

    public final Prior prior;
    public final Noise noise;
    public final RealMatrix precision;
    final RealMatrix covariance;
    public final double[] mean;
    final double logEvidence;

    private final RealMatrix operator;

    /** Each datum weighs a run of {@code reach} neighbouring parameters, which correlates them. */
    public LinearProblem(int parameters, int data, int reach, double sigma, long seed) {
        Random random = new Random(seed);
        operator = MatrixUtils.createRealMatrix(data, parameters);
        for (int row = 0; row < data; row++) {
            int first = row % (parameters - reach + 1);
            for (int column = first; column < first + reach; column++) {
                operator.setEntry(row, column, 0.5 + random.nextGaussian());
            }
        }
        double[] truth = new double[parameters];
        Arrays.setAll(truth, i -> PRIOR_MEAN + PRIOR_STD * random.nextGaussian());
        double[] observed = operator.operate(truth);
        Arrays.setAll(observed, i -> observed[i] + sigma * random.nextGaussian());
        prior = Prior.of(
                List.of(new Field("m", "", Grid.of(Axis.indices("i", parameters)))),
                new Marginal.Normal(PRIOR_MEAN, PRIOR_STD));
        noise = new Noise(observed, Arrays.stream(observed).map(any -> sigma).toArray());

        precision = operator.transposeMultiply(operator)
                .scalarMultiply(1 / (sigma * sigma))
                .add(identity(parameters, 1 / (PRIOR_STD * PRIOR_STD)));
        covariance = MatrixUtils.inverse(precision);
        double[] atPriorMean =
                operator.operate(Arrays.stream(truth).map(any -> PRIOR_MEAN).toArray());
        double[] residual = IntStream.range(0, data)
                .mapToDouble(i -> observed[i] - atPriorMean[i])
                .toArray();
        mean = Arrays.stream(covariance.operate(operator.preMultiply(residual)))
                .map(shift -> PRIOR_MEAN + shift / (sigma * sigma))
                .toArray();
        RealMatrix ofData = operator.multiplyTransposed(operator)
                .scalarMultiply(PRIOR_STD * PRIOR_STD)
                .add(identity(data, sigma * sigma));
        logEvidence = normalLogDensity(residual, ofData);
    }

    /** The root mean squares of the means' errors, in standard deviations, and of the spreads' relative errors. */
    public void assertMoments(Posterior posterior, double meanError, double stdError) {
        Statistics found = posterior.statistics();
        double[] squares = new double[2];
        for (int i = 0; i < mean.length; i++) {
            double std = Math.sqrt(covariance.getEntry(i, i));
            squares[0] += Math.pow((found.mean()[i] - mean[i]) / std, 2) / mean.length;
            squares[1] += Math.pow(found.std()[i] / std - 1, 2) / mean.length;
        }
        assertThat(Math.sqrt(squares[0])).as("means").isLessThan(meanError);
        assertThat(Math.sqrt(squares[1])).as("spreads").isLessThan(stdError);
    }

    public static double normalLogDensity(double[] deviation, RealMatrix covariance) {
        RealMatrix lower = new CholeskyDecomposition(covariance, 1e-6, 0).getL();
        var whitened = MatrixUtils.createRealVector(deviation);
        MatrixUtils.solveLowerTriangularSystem(lower, whitened);
        return -0.5 * whitened.dotProduct(whitened)
                - IntStream.range(0, deviation.length)
                        .mapToDouble(i -> Math.log(lower.getEntry(i, i) * Math.sqrt(2 * Math.PI)))
                        .sum();
    }

    private static RealMatrix identity(int size, double scale) {
        return MatrixUtils.createRealIdentityMatrix(size).scalarMultiply(scale);
    }

    public Target target() {
        return new BayesianTarget(prior, new ThreadedLikelihood(this, noise, 1));
    }

    @Override
    public List<Field> fields() {
        return prior.fields();
    }

    @Override
    public int dataCount() {
        return operator.getRowDimension();
    }

    @Override
    public Solver newSolver() {
        return new Solver() {
            @Override
            public void predict(int part, double[] model, double[] predicted) {
                System.arraycopy(operator.operate(Arrays.copyOf(model, mean.length)), 0, predicted, 0, dataCount());
            }

            @Override
            public void pullBack(double[] weights, double[] gradient) {
                double[] pulled = operator.preMultiply(weights);
                Arrays.setAll(gradient, i -> gradient[i] + pulled[i]);
            }
        };
    }
}

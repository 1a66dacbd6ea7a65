package dev.posterra.mixture;

import dev.posterra.dense.Dense;
import dev.posterra.density.LogSum;
import dev.posterra.gaussian.FactorPattern;
import dev.posterra.gaussian.GaussianPosterior;
import dev.posterra.posterior.SampleSummary;
import dev.posterra.prior.Prior;
import dev.posterra.random.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits full-rank Gaussians to points by expectation-maximisation. Their number doubles for as long as the Bayesian
 * information criterion improves. Whatever that number, the mixture has the points' mean, and very nearly their
 * covariance.
 */
public final class MixtureFit {
    private static final int MOST_COMPONENTS = 16;
    /** For each dimension, in each component. */
    private static final int LEAST_POINTS = 12;

    private static final int ROUNDS = 25;
    /** Each component gets this much of the scatter of one more point, which keeps it from collapsing. */
    private static final double RIDGE = 1e-3;

    private final Prior prior;
    private final double[][] points;
    private final int dimension;
    private final FactorPattern pattern;
    private final double[] variances;

    private MixtureFit(Prior prior, double[][] points) {
        this.prior = prior;
        this.points = points;
        dimension = prior.dimension();
        pattern = FactorPattern.full(dimension);
        double[] std = SampleSummary.of(points).std();
        variances = Arrays.stream(std).map(spread -> spread * spread + 1e-24).toArray();
    }

    /** The points are in the prior's unconstrained space. */
    public static MixturePosterior of(Prior prior, double[][] points, long seed) {
        return new MixtureFit(prior, points).best(new RandomStream(seed, RandomStream.Purpose.FITTING));
    }

    private MixturePosterior best(RandomStream random) {
        int most = Math.min(MOST_COMPONENTS, points.length / LEAST_POINTS / dimension);
        MixturePosterior best = maximise(seedShares(1, random));
        double bestScore = most < 2 ? 0 : score(best);
        for (int count = 2; count <= most; count *= 2) {
            double[][] shares = seedShares(count, random.at(0, count));
            MixturePosterior mixture = maximise(shares);
            for (int round = 0; round < ROUNDS; round++) {
                mixture = maximise(expect(mixture));
            }
            double score = score(mixture);
            if (!(score > bestScore)) {
                break;
            }
            best = mixture;
            bestScore = score;
        }
        return best;
    }

    private double score(MixturePosterior mixture) {
        double free = mixture.components().size() * (1.0 + dimension + pattern.entryCount());
        return Arrays.stream(points)
                        .mapToDouble(mixture::unconstrainedLogDensity)
                        .sum()
                - free / 2 * Math.log(points.length);
    }

    /** Gives each point to the nearest of some centres, each drawn by its squared distance from the earlier ones. */
    private double[][] seedShares(int count, RandomStream random) {
        double[] nearest = new double[points.length];
        int[] owners = new int[points.length];
        Arrays.fill(nearest, 1e100);
        for (int component = 0; component < count; component++) {
            int centre = 0;
            for (double rest = random.nextUniform() * Arrays.stream(nearest).sum();
                    centre < points.length - 1 && rest > nearest[centre];
                    centre++) {
                rest -= nearest[centre];
            }
            for (int k = 0; k < points.length; k++) {
                double distance = 0;
                for (int i = 0; i < dimension; i++) {
                    distance += (points[k][i] - points[centre][i]) * (points[k][i] - points[centre][i]) / variances[i];
                }
                if (distance < nearest[k]) {
                    nearest[k] = distance;
                    owners[k] = component;
                }
            }
        }
        return IntStream.range(0, count)
                .mapToObj(component -> Arrays.stream(owners)
                        .mapToDouble(owner -> owner == component ? 1 : 0)
                        .toArray())
                .toArray(double[][]::new);
    }

    private double[][] expect(MixturePosterior mixture) {
        double[] logWeights = Arrays.stream(mixture.weights()).map(Math::log).toArray();
        double[][] shares = new double[logWeights.length][points.length];
        for (int k = 0; k < points.length; k++) {
            double total = Double.NEGATIVE_INFINITY;
            for (int component = 0; component < shares.length; component++) {
                shares[component][k] = logWeights[component]
                        + mixture.components().get(component).unconstrainedLogDensity(points[k]);
                total = LogSum.of(total, shares[component][k]);
            }
            for (double[] ofComponent : shares) {
                ofComponent[k] = Math.exp(ofComponent[k] - total);
            }
        }
        return shares;
    }

    /** Components that are left with no point are dropped. */
    private MixturePosterior maximise(double[][] shares) {
        List<double[]> alive = Arrays.stream(shares)
                .filter(ofComponent -> Arrays.stream(ofComponent).sum() > 0.5)
                .toList();
        double[] sizes = alive.stream()
                .mapToDouble(ofComponent -> Arrays.stream(ofComponent).sum())
                .toArray();
        double total = Arrays.stream(sizes).sum();
        return new MixturePosterior(
                alive.stream().map(this::gaussian).toList(),
                Arrays.stream(sizes).map(size -> size / total).toArray());
    }

    private GaussianPosterior gaussian(double[] shares) {
        double size = Arrays.stream(shares).sum();
        double[] mean = new double[dimension];
        for (int k = 0; k < points.length; k++) {
            for (int i = 0; i < dimension; i++) {
                mean[i] += shares[k] / size * points[k][i];
            }
        }
        double[] deviations = new double[points.length * dimension];
        for (int k = 0; k < points.length; k++) {
            double weight = Math.sqrt(shares[k] / size);
            for (int i = 0; i < dimension; i++) {
                deviations[k * dimension + i] = weight * (points[k][i] - mean[i]);
            }
        }
        double[] covariance = new double[dimension * dimension];
        Dense.addTransposedProduct(dimension, dimension, points.length, 1, deviations, 0, deviations, 0, covariance, 0);
        for (int i = 0; i < dimension; i++) {
            covariance[i * dimension + i] += RIDGE * variances[i] / size;
        }
        if (!Dense.cholesky(dimension, covariance)) {
            throw new IllegalArgumentException("The points must be finite");
        }
        double[] factor = IntStream.range(0, covariance.length)
                .filter(i -> i % dimension <= i / dimension)
                .mapToDouble(i -> covariance[i])
                .toArray();
        return new GaussianPosterior(prior, pattern, mean, factor);
    }
}

package dev.posterra.chains;

import dev.posterra.dense.Dense;
import dev.posterra.density.Batch;
import dev.posterra.density.LogSum;
import dev.posterra.random.RandomStream;
import java.util.stream.Stream;

/**
 * One move of NUTS, turned inside out so that its caller evaluates the target: {@link #leap}, then {@link #land}, until
 * that says it has ended.
 *
 * <p>Leapfrog steps follow H = −ln p(θ) + |r|²/2, with θ = B z. The path doubles, forwards or backwards at random,
 * until it or any of its halves turns back on itself. The sample is drawn from it by weights e^−H, leaning to the latest
 * half.
 */
final class Trajectory {
    private static final double DIVERGENT_ENERGY = 1000;

    enum Ending {
        TURNED,
        DEEPEST,
        DIVERGED,
        /** At a model that cannot be solved. That is the posterior's own edge, and no fault. */
        BLOCKED
    }

    /** A run of points, in the order in which they were made: the momenta at its ends, and the sum of all. */
    private record Span(double[] first, double[] last, double[] sum) {
        Span(int dimension) {
            this(new double[dimension], new double[dimension], new double[dimension]);
        }

        void setToPoint(double[] momentum) {
            copy(momentum, first);
            copy(momentum, last);
            copy(momentum, sum);
        }
    }

    /** An end of the path, with its gradient by z. */
    private record End(double[] theta, double[] momentum, double[] force) {
        End(int dimension) {
            this(new double[dimension], new double[dimension], new double[dimension]);
        }
    }

    final Point sample;

    private final RandomStream random;
    private final int maxDepth;
    private final End[] ends;
    /** The whole path before the half that is being built, with its ends in the order of {@link #ends}. */
    private final Span path;
    /** The finished parts of the half that is being built, each half as long as the one before. */
    private final Span[] parts;

    private final Point candidate;
    private final double[] scratch;
    private double stepSize;
    private double firstEnergy;
    private double pathLogWeight;
    private double halfLogWeight;
    private double acceptanceSum;
    private int steps;
    private int depth;
    private int side;
    private int stepsInHalf;
    private Ending ending = Ending.TURNED;

    Trajectory(int dimension, int maxDepth, RandomStream random) {
        this.random = random;
        this.maxDepth = maxDepth;
        ends = new End[] {new End(dimension), new End(dimension)};
        path = new Span(dimension);
        parts = Stream.generate(() -> new Span(dimension)).limit(maxDepth).toArray(Span[]::new);
        sample = new Point(dimension, true);
        candidate = new Point(dimension, true);
        scratch = new double[dimension];
    }

    void begin(Point from, Metric metric, double stepSize, long iteration, int chain) {
        this.stepSize = stepSize;
        sample.set(from);
        random.fillNormal(iteration, chain, ends[0].momentum);
        copy(ends[0].momentum, ends[1].momentum);
        metric.pullBack(from.gradient, ends[0].force);
        copy(ends[0].force, ends[1].force);
        copy(from.theta, ends[0].theta);
        copy(from.theta, ends[1].theta);
        path.setToPoint(ends[0].momentum);
        firstEnergy = energy(from.logDensity(), ends[0].momentum);
        pathLogWeight = 0;
        acceptanceSum = 0;
        steps = 0;
        depth = 0;
        beginHalf();
    }

    private void beginHalf() {
        side = random.nextInt(2);
        stepsInHalf = 0;
        halfLogWeight = Double.NEGATIVE_INFINITY;
    }

    /** Writes the next point to evaluate. */
    void leap(Metric metric, double[] point) {
        End end = ends[side];
        kick(end);
        metric.move(end.theta, signedStep(), end.momentum, end.theta, scratch);
        copy(end.theta, point);
    }

    /** Takes the target's answer, and returns whether the trajectory goes on. */
    boolean land(Metric metric, Batch batch, int slot) {
        steps++;
        if (!batch.isUsable(slot)) {
            return end(batch.logDensity(slot) == Double.NEGATIVE_INFINITY ? Ending.BLOCKED : Ending.DIVERGED);
        }
        End end = ends[side];
        metric.pullBack(batch.gradient(slot), end.force);
        kick(end);
        double logWeight = firstEnergy - energy(batch.logDensity(slot), end.momentum);
        if (!(logWeight > -DIVERGENT_ENERGY)) {
            return end(Ending.DIVERGED);
        }
        acceptanceSum += Math.exp(Math.min(0, logWeight));
        halfLogWeight = LogSum.of(halfLogWeight, logWeight);
        if (Math.log(random.nextUniform()) < logWeight - halfLogWeight) {
            candidate.set(batch, slot);
        }
        if (!addToHalf(end.momentum)) {
            return end(Ending.TURNED);
        }
        return stepsInHalf < 1 << depth || finishHalf();
    }

    /** Parts merge as the digits of a binary counter carry. Returns false if a merged part has turned. */
    private boolean addToHalf(double[] momentum) {
        int top = Integer.bitCount(stepsInHalf++);
        parts[top].setToPoint(momentum);
        for (int carries = Integer.numberOfTrailingZeros(stepsInHalf); carries > 0; carries--, top--) {
            Span earlier = parts[top - 1];
            if (!extend(earlier.first, earlier.last, earlier.sum, parts[top])) {
                return false;
            }
        }
        return true;
    }

    private boolean finishHalf() {
        if (Math.log(random.nextUniform()) < halfLogWeight - pathLogWeight) {
            sample.set(candidate);
        }
        pathLogWeight = LogSum.of(pathLogWeight, halfLogWeight);
        if (!extend(side == 1 ? path.first : path.last, side == 1 ? path.last : path.first, path.sum, parts[0])) {
            return end(Ending.TURNED);
        }
        if (++depth == maxDepth) {
            return end(Ending.DEEPEST);
        }
        beginHalf();
        return true;
    }

    /**
     * Joins {@code next} on at a span's {@code near} end, and returns whether the two still move apart. Each is also
     * tried with the other's nearest point, or a path that is just a whole orbit long would go round again.
     */
    private boolean extend(double[] far, double[] near, double[] sum, Span next) {
        boolean apart = movesApart(far, next.first, sum, next.first)
                && movesApart(near, next.last, next.sum, near)
                && movesApart(far, next.last, sum, next.sum);
        for (int i = 0; i < sum.length; i++) {
            sum[i] += next.sum[i];
        }
        copy(next.last, near);
        return apart;
    }

    private static boolean movesApart(double[] oneEnd, double[] otherEnd, double[] sum, double[] more) {
        double atOne = 0;
        double atOther = 0;
        for (int i = 0; i < sum.length; i++) {
            atOne += oneEnd[i] * (sum[i] + more[i]);
            atOther += otherEnd[i] * (sum[i] + more[i]);
        }
        return atOne > 0 && atOther > 0;
    }

    private boolean end(Ending how) {
        ending = how;
        return false;
    }

    Ending ending() {
        return ending;
    }

    /** The mean chance with which Metropolis would have taken each point. No smaller step avoids an edge for long. */
    double acceptance() {
        return acceptanceSum / (ending == Ending.BLOCKED && steps > 1 ? steps - 1 : steps);
    }

    private double signedStep() {
        return side == 1 ? stepSize : -stepSize;
    }

    private void kick(End end) {
        double half = signedStep() / 2;
        for (int i = 0; i < end.momentum.length; i++) {
            end.momentum[i] += half * end.force[i];
        }
    }

    private static double energy(double logDensity, double[] momentum) {
        return Dense.dot(momentum, momentum) / 2 - logDensity;
    }

    private static void copy(double[] from, double[] to) {
        System.arraycopy(from, 0, to, 0, to.length);
    }
}

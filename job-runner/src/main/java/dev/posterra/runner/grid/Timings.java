package dev.posterra.runner.grid;

import java.util.Arrays;

/** What a job's solves take here, and what sending one takes. Both are measured, in nanoseconds. */
final class Timings {
    /** About half of a round trip is the owner's own work, and below this little of the helper's would be gain. */
    private static final double LEAST_SOLVE_OVER_ROUND_TRIP = 4;

    private static final double WEIGHT_OF_NEWEST = 0.25;

    private final Solves values = new Solves();
    private final Solves gradients = new Solves();
    private double roundTrip = Double.POSITIVE_INFINITY;

    private static final class Solves {
        final double[] latest = new double[3];
        long count;
        double mean = Double.NaN;
    }

    /** A moving mean, which starts from NaN. */
    static double blend(double mean, double newest) {
        return Double.isNaN(mean) ? newest : mean + WEIGHT_OF_NEWEST * (newest - mean);
    }

    synchronized void addSolve(boolean ofGradient, double nanos) {
        Solves solves = ofGradient ? gradients : values;
        if (solves.count == 0) {
            Arrays.fill(solves.latest, nanos);
        }
        solves.latest[(int) (solves.count++ % solves.latest.length)] = nanos;
        solves.mean = blend(solves.mean, nanos);
    }

    /** NaN before the first. */
    synchronized double solve(boolean ofGradient) {
        return (ofGradient ? gradients : values).mean;
    }

    /** The least counts, since compiling and waiting only add to it. */
    synchronized void addRoundTrip(long nanos) {
        roundTrip = Math.min(roundTrip, (double) nanos);
    }

    synchronized double roundTrip() {
        return roundTrip;
    }

    /** By the median of the latest solves, so that one pause of the JVM does not make a cheap solve look dear. */
    synchronized boolean isWorthSending(boolean ofGradient) {
        double[] latest = (ofGradient ? gradients : values).latest.clone();
        Arrays.sort(latest);
        return latest[latest.length / 2] > LEAST_SOLVE_OVER_ROUND_TRIP * roundTrip;
    }
}

package dev.posterra.dispersion;

/**
 * Finds the phase velocity at which the count of slower modes passes from n to n + 1. The count alone decides on which
 * side of the root a trial lies, so close roots cannot be confused. Once the bracket holds a single root, interpolating
 * the determinant (Chandrupatla 1997) proposes better trials than halving does.
 */
final class RootSearch {
    /** The relative width of the final bracket. */
    private static final double TOLERANCE = 1e-12;
    /** At the half-space's Vs itself a mode no longer decays with depth. */
    private static final double CEILING = 1 - 1e-15;

    private static final double STRIDE_GROWTH = 3;
    private static final int MOST_STRIDES = 60;

    private final Stack stack;
    private double omega;
    private int mode;

    /** The newest trial, the other end of the bracket, and the end that was dropped last. */
    private Trial newest = new Trial();

    private Trial opposite = new Trial();
    private Trial dropped = new Trial();

    private static final class Trial {
        double velocity;
        long count;
        boolean above;
        /** Positive above the root. */
        double residual;
    }

    RootSearch(Stack stack) {
        this.stack = stack;
    }

    /**
     * The phase velocity of a mode, or NaN if it is not trapped.
     *
     * @param guess where to start, which changes only the cost
     * @param stride the likely error of the guess, as a share of it
     */
    double find(double omega, int mode, double guess, double stride) {
        this.omega = omega;
        this.mode = mode;
        return bracket(guess, stride) ? refine() : Double.NaN;
    }

    private boolean bracket(double guess, double stride) {
        double ceiling = CEILING * stack.slabs[stack.slabs.length - 1].layer.vs;
        probe(newest, Math.min(guess, ceiling));
        double reach = stride;
        for (int strides = 0; strides < MOST_STRIDES && (newest.above || newest.velocity < ceiling); strides++) {
            swapEnds();
            double from = opposite.velocity;
            probe(newest, opposite.above ? from / (1 + reach) : Math.min(from * (1 + reach), ceiling));
            if (newest.above != opposite.above) {
                return true;
            }
            reach = Math.min(1, reach * STRIDE_GROWTH);
        }
        return false;
    }

    private double refine() {
        double share = isIsolated() ? secant() : 0.5;
        while (true) {
            double width = opposite.velocity - newest.velocity;
            double least = TOLERANCE / 2 * newest.velocity / Math.abs(width);
            if (!(least < 0.5)) {
                return newest.velocity + secant() * width;
            }
            Trial next = dropped;
            probe(next, newest.velocity + Math.max(least, Math.min(1 - least, share)) * width);
            if (next.above != newest.above) {
                swapEnds();
            }
            dropped = newest;
            newest = next;
            share = isIsolated() ? inverseQuadratic() : 0.5;
        }
    }

    private boolean isIsolated() {
        return Math.abs(newest.count - opposite.count) == 1;
    }

    /** Like the next, a share of the way from the newest trial to the opposite one. */
    private double secant() {
        double share = newest.residual / (newest.residual - opposite.residual);
        return share >= 0 && share <= 1 ? share : 0.5;
    }

    /** Halves the bracket unless the parabola through the three trials is monotonic. */
    private double inverseQuadratic() {
        double a = newest.residual;
        double b = opposite.residual;
        double c = dropped.residual;
        double xi = (newest.velocity - opposite.velocity) / (dropped.velocity - opposite.velocity);
        double phi = (a - b) / (c - b);
        if (!(phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi)) {
            return 0.5;
        }
        return a / (b - a) * (c / (b - c)) + (1 - 1 / xi) * (a / (c - a)) * (b / (c - b));
    }

    private void swapEnds() {
        Trial other = opposite;
        opposite = newest;
        newest = other;
    }

    private void probe(Trial trial, double velocity) {
        stack.tune(omega, velocity);
        trial.velocity = velocity;
        trial.count = stack.slowerModes();
        trial.above = trial.count > mode;
        trial.residual = trial.above ? stack.residual() : -stack.residual();
    }
}

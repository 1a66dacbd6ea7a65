package dev.posterra.dispersion;

/**
 * Finds the phase velocity at which the count of slower modes passes from n to n + 1. The count alone decides on which
 * side of the root a trial lies, so close roots cannot be confused. Once the bracket holds a single root, interpolating
 * the determinant (Chandrupatla 1997) proposes better trials than halving does.
 *
 * <p>The count is of modes at one wavenumber, so it falls at a root whose group velocity is negative. Such backward
 * Rayleigh waves arise in a soft layer against stiff ones, at phase velocities well above its Vs. From there up the
 * count is read on a ladder of velocities, and falls are tallied as roots like rises. That can overlook only a backward
 * root and its forward twin between the same two rungs, close to the period at which the pair is born.
 */
final class RootSearch {
    /** The relative width of the final bracket. */
    private static final double TOLERANCE = 1e-12;
    /** At the half-space's Vs itself a mode no longer decays with depth. */
    private static final double CEILING = 1 - 1e-15;

    private static final double STRIDE_GROWTH = 3;
    private static final int MOST_STRIDES = 60;

    /** As a multiple of the lowest Vs. In random stacks no backward wave was slower than 1.9. */
    private static final double FIRST_RUNG = 1.6;

    private static final double RUNG_RATIO = 1.1;

    private final Stack stack;
    private double omega;
    /** A trial lies above the root if its count is past this level, in this direction. */
    private long level;

    private int direction;

    /** The newest trial, the other end of the bracket, and the end that was dropped last. */
    private Trial newest = new Trial();

    private Trial opposite = new Trial();
    private Trial dropped = new Trial();

    private final class Trial {
        double velocity;
        long count;
        double size;

        boolean isAbove() {
            return direction * (count - level) > 0;
        }

        double residual() {
            return isAbove() ? size : -size;
        }
    }

    RootSearch(Stack stack) {
        this.stack = stack;
    }

    /**
     * The phase velocity of a mode, or NaN if it is not trapped.
     *
     * @param guess where to start, which changes only the cost and the rounding
     * @param stride the likely error of the guess, as a share of it
     */
    double find(double omega, int mode, double guess, double stride) {
        this.omega = omega;
        level = mode;
        direction = 1;
        double ceiling = CEILING * stack.slabs[stack.slabs.length - 1].layer.vs;
        double firstRung = stack.isRayleigh() ? Math.min(ceiling, FIRST_RUNG * lowestVs()) : ceiling;
        return bracket(guess, stride, firstRung) || climb(mode, ceiling) ? refine() : Double.NaN;
    }

    private double lowestVs() {
        double lowest = Double.POSITIVE_INFINITY;
        for (Slab slab : stack.slabs) {
            lowest = Math.min(lowest, slab.layer.vs);
        }
        return lowest;
    }

    /** Goes on up from the newest trial, which lies on the first rung. */
    private boolean climb(int mode, double ceiling) {
        long toPass = mode - newest.count;
        while (toPass >= 0 && newest.velocity < ceiling) {
            swapEnds();
            probe(newest, Math.min(opposite.velocity * RUNG_RATIO, ceiling));
            long change = newest.count - opposite.count;
            if (Math.abs(change) > toPass) {
                direction = Long.signum(change);
                level = opposite.count + direction * toPass;
                return true;
            }
            toPass -= Math.abs(change);
        }
        return false;
    }

    /** Strides out from the guess until the root lies between two trials. */
    private boolean bracket(double guess, double stride, double ceiling) {
        probe(newest, Math.min(guess, ceiling));
        double reach = stride;
        for (int strides = 0; strides < MOST_STRIDES && (newest.isAbove() || newest.velocity < ceiling); strides++) {
            swapEnds();
            double from = opposite.velocity;
            probe(newest, opposite.isAbove() ? from / (1 + reach) : Math.min(from * (1 + reach), ceiling));
            if (newest.isAbove() != opposite.isAbove()) {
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
            if (next.isAbove() != newest.isAbove()) {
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
        double share = newest.residual() / (newest.residual() - opposite.residual());
        return share >= 0 && share <= 1 ? share : 0.5;
    }

    /** Halves the bracket unless the parabola through the three trials is monotonic. */
    private double inverseQuadratic() {
        double a = newest.residual();
        double b = opposite.residual();
        double c = dropped.residual();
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
        stack.probe(omega, velocity);
        trial.velocity = velocity;
        trial.count = stack.slowerModes();
        trial.size = stack.residual();
    }
}

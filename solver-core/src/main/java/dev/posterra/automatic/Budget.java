package dev.posterra.automatic;

/** The most that a run may spend. Either may be infinite; with both so, the method sets its own limits. */
public record Budget(double seconds, double gradients) {
    public static final Budget NONE = new Budget(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    public Budget {
        if (!(seconds > 0 && gradients >= 1)) {
            throw new IllegalArgumentException("A budget needs some time and a gradient");
        }
    }

    public static Budget ofSeconds(double seconds) {
        return new Budget(seconds, Double.POSITIVE_INFINITY);
    }

    public static Budget ofGradients(long gradients) {
        return new Budget(Double.POSITIVE_INFINITY, (double) gradients);
    }

    boolean isGiven() {
        return Double.isFinite(seconds) || Double.isFinite(gradients);
    }
}

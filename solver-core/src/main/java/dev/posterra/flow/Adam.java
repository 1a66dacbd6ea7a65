package dev.posterra.flow;

import java.util.Map;

/**
 * Steps of rate · m / √v, with m and v running means of the gradient and its square (Kingma and Ba 2014). A gradient
 * far longer than those before it is cut short, since one sample in a steep tail would otherwise wreck the fit.
 *
 * <p>Gradients are first divided by their running length. They shrink by orders of magnitude as a fit closes in, and v
 * would otherwise hold the steps back for as long as it remembered the early ones.
 */
final class Adam {
    private static final double MEAN_MEMORY = 0.9;
    private static final double POWER_MEMORY = 0.99;
    private static final double LENGTH_MEMORY = 0.9;
    private static final double MOST_LENGTH_RATIO = 3;
    private static final double LEAST_SIZE = 1e-8;
    /** Keeps the moments of a gradient that stays zero from decaying into slow, subnormal numbers. */
    private static final double FLOOR = 1e-100;

    private static final int STEPS = 0;
    private static final int LENGTH = 1;

    private final double[] mean;
    private final double[] power;
    private final double[] status = {0, 0};

    Adam(int parameters) {
        mean = new double[parameters];
        power = new double[parameters];
    }

    Map<String, double[]> arrays() {
        return Map.of("gradientMean", mean, "gradientPower", power, "adam", status);
    }

    /** Turns a gradient, of the given length, into the step to take. */
    void toStep(double[] gradient, double length, double rate) {
        double steps = ++status[STEPS];
        boolean hasHistory = status[LENGTH] > 0;
        double kept = hasHistory ? Math.min(length, MOST_LENGTH_RATIO * status[LENGTH]) : length;
        status[LENGTH] = hasHistory ? LENGTH_MEMORY * status[LENGTH] + (1 - LENGTH_MEMORY) * kept : kept;
        double scale = length > 0 ? kept / length / status[LENGTH] : 0;
        double size = rate * Math.sqrt(1 - Math.pow(POWER_MEMORY, steps)) / (1 - Math.pow(MEAN_MEMORY, steps));
        for (int k = 0; k < gradient.length; k++) {
            double g = scale * gradient[k] + FLOOR;
            mean[k] = MEAN_MEMORY * mean[k] + (1 - MEAN_MEMORY) * g;
            power[k] = POWER_MEMORY * power[k] + (1 - POWER_MEMORY) * g * g;
            gradient[k] = size * mean[k] / (Math.sqrt(power[k]) + LEAST_SIZE);
        }
    }
}

package dev.posterra.dispersion;

/**
 * T = tanh(νa)/ν, with ν² = k² − ω²/v²: all that a layer's stiffness needs to know of how one body wave varies over a
 * depth a. As a function of ν² it passes smoothly from decay to oscillation, where it is tan(|ν|a)/|ν|, and it cannot
 * overflow in a thick layer.
 *
 * <p>A rate is a derivative by ω along the dispersion curve.
 */
final class DepthFunction {
    /** Below this |ν²a²| the closed forms cancel, and the series is exact to rounding. */
    private static final double SERIES_LIMIT = 0.01;

    private static final Polynomial SERIES = new Polynomial(
            1,
            -1 / 3.0,
            2 / 15.0,
            -17 / 315.0,
            62 / 2835.0,
            -1382 / 155925.0,
            21844 / 6081075.0,
            -929569 / 638512875.0);
    private static final Polynomial SLOPE = SERIES.derivative();
    private static final Polynomial CURVATURE = SLOPE.derivative();
    /** Beyond this νa, tanh rounds to 1. */
    private static final double SATURATED = 19;

    /** ν². */
    double square;

    double value;
    double bySquare;
    double byDepth;
    double squareRate;
    double valueRate;
    double bySquareRate;
    double byDepthRate;

    private double depth;
    private double slowness;

    /** An infinite depth needs a wave that decays. */
    void set(double omega, double phaseSlowness, double velocity, double depth) {
        this.depth = depth;
        slowness = 1 / velocity;
        square = omega * omega * (phaseSlowness - slowness) * (phaseSlowness + slowness);
        if (isSeries()) {
            value = depth * SERIES.at(square * depth * depth);
            return;
        }
        double nu = Math.sqrt(Math.abs(square));
        if (square < 0) {
            value = Math.tan(nu * depth) / nu;
        } else if (nu * depth > SATURATED) {
            value = 1 / nu;
        } else {
            double decay = Math.exp(-2 * nu * depth);
            value = (1 - decay) / ((1 + decay) * nu);
        }
    }

    private boolean isSeries() {
        return Math.abs(square) * depth * depth < SERIES_LIMIT;
    }

    /** ⌊2|ν|a/π⌋ for a wave that oscillates: the zeros and poles that T has passed. */
    long quarterTurns() {
        if (square >= 0) {
            return 0;
        }
        // The sign of T picks the parity, so that rounding cannot set the two at odds.
        double turns = Math.sqrt(-square) * depth * (2 / Math.PI);
        int odd = value < 0 ? 1 : 0;
        return 2 * (long) ((turns + 0.5 - odd) / 2) + odd;
    }

    /** 1/cos²(|ν|a) for a wave that oscillates, else 1. Dividing by it clears the poles of T. */
    double poleFactor() {
        return square < 0 ? 1 - square * value * value : 1;
    }

    void differentiate() {
        boolean saturated = isSaturated();
        byDepth = saturated ? 0 : 1 - square * value * value;
        bySquare = isSeries()
                ? depth * depth * depth * SLOPE.at(square * depth * depth)
                : ((saturated ? 0 : depth * byDepth) - value) / (2 * square);
    }

    private boolean isSaturated() {
        return square * depth * depth > SATURATED * SATURATED;
    }

    /** Follows {@link #differentiate}. */
    void differentiateAlongCurve(double omega, double k, double kRate) {
        boolean saturated = isSaturated();
        double mixed = saturated ? 0 : -value * (value + 2 * square * bySquare);
        double curvature = isSeries()
                ? depth * depth * depth * depth * depth * CURVATURE.at(square * depth * depth)
                : ((saturated ? 0 : depth * mixed) - 3 * bySquare) / (2 * square);
        squareRate = 2 * (k * kRate - omega * slowness * slowness);
        valueRate = bySquare * squareRate;
        bySquareRate = curvature * squareRate;
        byDepthRate = mixed * squareRate;
    }
}

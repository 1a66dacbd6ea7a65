package dev.posterra.flow;

/** y = p(c₀) x + c₁, with p as in {@link Positive}. It shifts and scales, but cannot change a shape. */
final class AffineCurve implements Curve {
    static final int COEFFICIENTS = 2;

    private double x;
    private double scale;

    @Override
    public int coefficientCount() {
        return COEFFICIENTS;
    }

    @Override
    public double map(double x, double[] coefficients, int at) {
        this.x = x;
        scale = Positive.of(coefficients[at]);
        return scale * x + coefficients[at + 1];
    }

    @Override
    public double slope() {
        return scale;
    }

    @Override
    public double differentiate(double byValue, double byLogSlope, double[] byCoefficients, int at) {
        byCoefficients[at] = (byValue * scale * x + byLogSlope) * Positive.logSlope(scale);
        byCoefficients[at + 1] = byValue;
        return byValue * scale;
    }

    @Override
    public double invert(double y, double[] coefficients, int at) {
        return (y - coefficients[at + 1]) / Positive.of(coefficients[at]);
    }
}

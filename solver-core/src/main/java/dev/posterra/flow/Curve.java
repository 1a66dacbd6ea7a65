package dev.posterra.flow;

/**
 * An increasing map y = g(x; c) of one value, with coefficients c that make it the identity when all are zero. It
 * remembers the point that it last mapped, so it is not safe for concurrent use.
 */
interface Curve {
    int coefficientCount();

    /** g(x), with the coefficients that start at {@code at}. */
    double map(double x, double[] coefficients, int at);

    /** g′ at the point last mapped. */
    double slope();

    /** At that point, writes the gradient by c of byValue · g + byLogSlope · ln g′, and returns its derivative by x. */
    double differentiate(double byValue, double byLogSlope, double[] byCoefficients, int at);

    double invert(double y, double[] coefficients, int at);
}

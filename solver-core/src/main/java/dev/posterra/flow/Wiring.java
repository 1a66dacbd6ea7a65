package dev.posterra.flow;

/**
 * Which values a conditioner's hidden units connect. A unit of degree m reads values 0 to m − 1 and shapes the curves of
 * values m and later, so the layer's Jacobian is triangular. Part of the stored format.
 *
 * @param coupling whether all units have the degree ⌊dimension / 2⌋, and the values before it pass unchanged; otherwise
 *     unit k has the degree 1 + ⌊k (dimension − 1) / hidden⌋
 * @param hidden the number of units, which is zero in one dimension, where there is nothing to read
 */
record Wiring(boolean coupling, int dimension, int hidden) {
    Wiring {
        hidden = dimension == 1 ? 0 : hidden;
    }

    /** How many values, from the first, pass unchanged. */
    int kept() {
        return coupling ? dimension / 2 : 0;
    }

    int changed() {
        return dimension - kept();
    }

    int degree(int unit) {
        return coupling ? kept() : 1 + (int) ((long) unit * (dimension - 1) / hidden);
    }

    /** This unit and all later ones read the value. */
    int firstReader(int value) {
        if (coupling || hidden == 0) {
            return value < kept() ? 0 : hidden;
        }
        return (int) (((long) value * hidden + dimension - 2) / (dimension - 1));
    }

    long parameterCount(int coefficientsPerValue) {
        long count = hidden + (long) changed() * coefficientsPerValue;
        for (int unit = 0; unit < hidden; unit++) {
            count += degree(unit) + (long) (dimension - degree(unit)) * coefficientsPerValue;
        }
        return count;
    }
}

package dev.posterra.interrogation;

/** The side of a threshold that a question is about. */
public enum Side {
    BELOW(-1),
    ABOVE(1);

    final int sign;

    Side(int sign) {
        this.sign = sign;
    }

    /** The threshold itself is on neither side. */
    boolean holds(double value, double threshold) {
        return sign * (value - threshold) > 0;
    }
}

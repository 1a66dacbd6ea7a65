package dev.posterra.problems;

/** The values that a field can have. */
public enum Domain {
    ANY("a number"),
    NOT_NEGATIVE("0 or more"),
    POSITIVE("above 0");

    private final String words;

    Domain(String words) {
        this.words = words;
    }

    public boolean contains(double value) {
        return Double.isFinite(value) && (this == ANY || value > 0 || (this == NOT_NEGATIVE && value == 0));
    }

    /** Completes "This must be …". */
    public String words() {
        return words;
    }
}

package dev.posterra.problems;

/** A user's model failed. The message says how, for the user. */
public final class ExternalModelException extends RuntimeException {
    private final boolean unreachable;

    public ExternalModelException(String message, boolean unreachable) {
        super(message);
        this.unreachable = unreachable;
    }

    /** Whether it gave no answer, as opposed to a wrong one. */
    public boolean isUnreachable() {
        return unreachable;
    }
}

package dev.posterra.store;

/** What was asked cannot be done in the present state of things. The message says why, for the user. */
public final class ConflictException extends RuntimeException {
    public ConflictException(String message) {
        super(message);
    }
}

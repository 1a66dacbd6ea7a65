package dev.posterra.command;

/** A failure whose message says all that the user needs. */
final class CommandFailure extends RuntimeException {
    CommandFailure(String message) {
        super(message);
    }
}

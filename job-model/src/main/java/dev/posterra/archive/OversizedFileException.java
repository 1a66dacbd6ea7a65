package dev.posterra.archive;

/** A file that is more than this server takes on. The message gives the figures, for the user. */
public final class OversizedFileException extends RuntimeException {
    OversizedFileException(String message) {
        super(message);
    }
}

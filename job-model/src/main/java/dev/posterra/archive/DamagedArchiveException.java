package dev.posterra.archive;

/** A stored file that this version cannot read. */
public final class DamagedArchiveException extends RuntimeException {
    final String reason;

    DamagedArchiveException(String reason) {
        super("The stored file cannot be read: " + reason + ".");
        this.reason = reason;
    }
}

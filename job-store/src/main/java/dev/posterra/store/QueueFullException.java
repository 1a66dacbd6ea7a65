package dev.posterra.store;

import java.time.Duration;

/** A project has as many jobs waiting as it may. */
public final class QueueFullException extends RuntimeException {
    private static final Duration RETRY_AFTER = Duration.ofSeconds(10);

    public QueueFullException(int limit) {
        super("This project has " + limit + " jobs waiting, which is the most that it may (posterra.queue.limit)."
                + " Send this one again later, or cancel some.");
    }

    public Duration retryAfter() {
        return RETRY_AFTER;
    }
}

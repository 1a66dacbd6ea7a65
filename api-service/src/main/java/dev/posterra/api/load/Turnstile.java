package dev.posterra.api.load;

import dev.posterra.api.requests.Refusal;
import dev.posterra.documents.Text;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.http.HttpStatus;

/** Shares out a capacity in the order of arrival. Only so many may wait for it, and only for so long. */
final class Turnstile {
    private final int capacity;
    private final Semaphore room;
    private final Semaphore queue;
    private final String busyWith;

    Turnstile(int capacity, int mostWaiting, String busyWith) {
        this.capacity = capacity;
        this.busyWith = busyWith;
        room = new Semaphore(capacity, true);
        queue = new Semaphore(mostWaiting);
    }

    /** Refuses with 429 if the queue is full, and with 503 if the wait is too long. */
    void enter(int share, Duration patience) {
        if (take(share, Duration.ZERO)) {
            return;
        }
        if (!queue.tryAcquire()) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS,
                    "The server is busy with " + busyWith + ", and no more may wait. Send fewer at once, and try again"
                            + " shortly.");
        }
        try {
            if (!take(share, patience)) {
                throw new Refusal(
                        HttpStatus.SERVICE_UNAVAILABLE,
                        "The server was busy with " + busyWith + " for the " + Text.number(patience.toMillis() / 1e3)
                                + " s that this request may wait. Try again shortly.");
            }
        } finally {
            queue.release();
        }
    }

    /** Without a time, a semaphore would let a newcomer pass those who wait. */
    private boolean take(int share, Duration patience) {
        try {
            return room.tryAcquire(share, patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    void leave(int share) {
        room.release(share);
    }

    int taken() {
        return capacity - room.availablePermits();
    }

    int waiting() {
        return room.getQueueLength();
    }
}

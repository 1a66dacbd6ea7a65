package dev.posterra.runner;

import com.github.kagkarlsson.scheduler.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * The database's time. db-scheduler compares one runner's heartbeats with another's clock, so by their own clocks a
 * runner that is ahead would take all the others for dead.
 */
final class QueueClock implements Clock {
    private final Supplier<Instant> database;
    private final LongSupplier nanoClock;
    private final long longestGap;
    private Instant read;
    private long readAt;
    private long steadySince;

    /** Readings further apart than {@code longestGap} mean that the database, or this process, was away. */
    QueueClock(Supplier<Instant> database, LongSupplier nanoClock, Duration longestGap) {
        this.database = database;
        this.nanoClock = nanoClock;
        this.longestGap = longestGap.toNanos();
        read = database.get();
        readAt = nanoClock.getAsLong();
        steadySince = readAt - Duration.ofDays(1).toNanos();
    }

    void readDatabase() {
        long asked = nanoClock.getAsLong();
        Instant time = database.get();
        long answered = nanoClock.getAsLong();
        synchronized (this) {
            if (answered - readAt > longestGap) {
                steadySince = answered;
            }
            // An answer that was held up is stale.
            read = answered - asked > longestGap ? now() : time;
            readAt = answered;
        }
    }

    @Override
    public synchronized Instant now() {
        return read.plusNanos(nanoClock.getAsLong() - readAt);
    }

    /** Whether the database has answered all this while, so that a runner that sent no heartbeat has no excuse. */
    synchronized boolean hasBeenSteadyFor(Duration time) {
        long now = nanoClock.getAsLong();
        return now - readAt <= longestGap && now - steadySince >= time.toNanos();
    }
}

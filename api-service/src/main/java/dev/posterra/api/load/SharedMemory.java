package dev.posterra.api.load;

import dev.posterra.api.requests.Limits;
import java.io.IOException;
import java.time.Duration;
import org.springframework.stereotype.Component;

/** Half of the heap, for the requests that may each need much of it. Those that would not fit side by side take turns. */
@Component
public class SharedMemory {
    /** A file that has been received would have to be sent again, so it waits this many times as long. */
    private static final int PATIENCE_OF_UPLOADS = 10;

    private final long bytes = Runtime.getRuntime().maxMemory() / 2;
    private final Turnstile turnstile;
    private final Duration patience;

    /** Work that may read or write a file. */
    public interface Work<T> {
        T run() throws IOException;
    }

    SharedMemory(Limits limits) {
        patience = limits.patience();
        // The lanes have bounded their number already.
        turnstile = new Turnstile(megabytes(bytes), Integer.MAX_VALUE, "requests that fill its memory");
    }

    public long bytes() {
        return bytes;
    }

    /** Work that needs more than there is runs alone. */
    public <T> T using(long needed, Work<T> work) throws IOException {
        return using(needed, patience, work);
    }

    private <T> T using(long needed, Duration longestWait, Work<T> work) throws IOException {
        int share = megabytes(Math.min(needed, bytes));
        turnstile.enter(share, longestWait);
        try {
            return work.run();
        } finally {
            turnstile.leave(share);
        }
    }

    public <T> T usingForUpload(long needed, Work<T> work) throws IOException {
        return using(needed, patience.multipliedBy(PATIENCE_OF_UPLOADS), work);
    }

    private static int megabytes(long count) {
        return (int) Math.max(1, count >> 20);
    }
}

package dev.posterra.store;

import java.io.UncheckedIOException;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.TransactionException;

public final class Outages {
    private Outages() {}

    /** Whether a failure is the database's or the object store's, so that trying again later may work. */
    public static boolean isOutage(Throwable failure) {
        return failure instanceof DataAccessException
                || failure instanceof TransactionException
                || failure instanceof UncheckedIOException;
    }
}

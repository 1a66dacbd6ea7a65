package dev.posterra.store;

import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.transaction.TransactionException;

public final class Outages {
    private static final int DEEPEST_CAUSE = 20;

    private Outages() {}

    /**
     * Whether a failure is the database's or the object store's, so that trying again later may work. Causes count,
     * since Spring Batch and db-scheduler wrap what they meet.
     */
    public static boolean isOutage(Throwable failure) {
        return causes(failure).noneMatch(DataIntegrityViolationException.class::isInstance)
                && causes(failure)
                        .anyMatch(cause -> cause instanceof DataAccessException
                                || cause instanceof TransactionException
                                || cause instanceof SQLException
                                || cause instanceof UncheckedIOException);
    }

    /** For a job's users, who may not be told the database's address or statements. */
    public static String describe(Throwable outage) {
        return causes(outage)
                .filter(UncheckedIOException.class::isInstance)
                .findFirst()
                .map(Throwable::getMessage)
                .orElse("The database failed");
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause).limit(DEEPEST_CAUSE);
    }
}

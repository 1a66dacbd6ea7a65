package dev.posterra.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataIntegrityViolationException;

class OutagesTest {
    @Test
    void aWrappedFailureOfAStoreIsAnOutageAndARefusedRowIsNot() {
        SQLException refused = new SQLException("Connection to db.internal:5432 refused");
        assertThat(Outages.isOutage(new IllegalStateException(new RuntimeException(refused))))
                .isTrue();
        assertThat(Outages.isOutage(new DataIntegrityViolationException("null in a column", refused)))
                .isFalse();
        assertThat(Outages.isOutage(new IllegalStateException(new IOException("a model's server"))))
                .isFalse();

        assertThat(Outages.describe(new RuntimeException(refused))).doesNotContain("db.internal");
        assertThat(Outages.describe(
                        new RuntimeException(new UncheckedIOException("Cannot write x", new IOException()))))
                .isEqualTo("Cannot write x");
    }
}

package dev.posterra.store.keys;

import dev.posterra.store.ProjectName;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.stereotype.Component;

/** The keys, by plain SQL, so that the command can use them without starting a service. */
@Component
public class ApiKeyStore {
    private final JdbcClient sql;
    private final Clock clock;

    ApiKeyStore(JdbcClient sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Outside any service. It makes or migrates the tables as a service would, since a key may be wanted first. */
    public static ApiKeyStore connect(String url, @Nullable String user, @Nullable String password) {
        DriverManagerDataSource database = new DriverManagerDataSource(url);
        database.setUsername(user);
        database.setPassword(password);
        Flyway.configure().dataSource(database).load().migrate();
        return new ApiKeyStore(JdbcClient.create(database), Clock.systemUTC());
    }

    public ApiKey add(KeyText key, ProjectName project, Role role, String name, @Nullable Instant expiresAt) {
        return sql.sql("insert into api_key values (?, ?, ?, ?, ?, ?, ?) returning *")
                .params(key.id(), key.sha256(), project.value(), role.name(), name, Timestamp.from(clock.instant()))
                .param(expiresAt == null ? null : Timestamp.from(expiresAt))
                .query((row, number) -> read(row))
                .single();
    }

    /** Also one that has expired or been revoked. */
    public Optional<ApiKey> find(KeyText key) {
        return sql.sql("select * from api_key where sha256 = ?")
                .param(key.sha256())
                .query((row, number) -> read(row))
                .optional();
    }

    /** Those of all projects, oldest first. */
    public List<ApiKey> list() {
        return sql.sql("select * from api_key order by created_at, id")
                .query((row, number) -> read(row))
                .list();
    }

    /** The row stays, as a record of who had access. Nothing, if there is no such key. */
    public Optional<ApiKey> revoke(String id) {
        return sql.sql("update api_key set revoked_at = coalesce(revoked_at, ?) where id = ? returning *")
                .params(Timestamp.from(clock.instant()), id)
                .query((row, number) -> read(row))
                .optional();
    }

    private static ApiKey read(ResultSet row) throws SQLException {
        return new ApiKey(
                row.getString("id"),
                new ProjectName(row.getString("project")),
                Role.valueOf(row.getString("role")),
                row.getString("name"),
                row.getTimestamp("created_at").toInstant(),
                instant(row.getTimestamp("expires_at")),
                instant(row.getTimestamp("revoked_at")));
    }

    private static @Nullable Instant instant(@Nullable Timestamp time) {
        return time == null ? null : time.toInstant();
    }
}

package dev.posterra.command;

import dev.posterra.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** A database as plain SQL, which JDBC can load. The embedded PostgreSQL comes without pg_dump and psql. */
final class DatabaseDump {
    private static final String HISTORY = "flyway_schema_history";

    private DatabaseDump() {}

    static String of(TestDatabase database) throws IOException, SQLException {
        StringBuilder dump =
                new StringBuilder("-- Written by releases/write. Load it into an empty database, as a superuser.\n");
        for (Migration migration : Migration.current()) {
            dump.append("\n-- ").append(migration.name()).append('\n').append(migration.text());
        }
        try (Connection connection = database.connect()) {
            JdbcClient sql = JdbcClient.create(new SingleConnectionDataSource(connection, true));
            sql.sql("set time zone 'UTC'").update();
            List<String> tables =
                    texts(sql, "select quote_ident(tablename) from pg_tables where schemaname = 'public' order by 1");
            dump.append("\n-- Flyway's own table\n").append(historyTable(sql));
            dump.append(
                    "\n-- The rows, in place of any that the migrations made. Triggers and foreign keys rest meanwhile.\n");
            dump.append("set session_replication_role = replica;\n");
            dump.append("truncate ").append(String.join(", ", tables)).append(";\n");
            tables.forEach(table -> dump.append(rows(sql, table)));
            dump.append("\nreset session_replication_role;\n");
            texts(sql, """
                    select format('select setval(%L, %s);', sequencename, last_value) from pg_sequences
                    where schemaname = 'public' and last_value is not null order by 1""").forEach(statement -> dump.append(statement).append('\n'));
        }
        return dump.toString();
    }

    static void load(Path dump, TestDatabase database) throws IOException, SQLException {
        try (Connection connection = database.connect();
                Statement statement = connection.createStatement()) {
            statement.setEscapeProcessing(false);
            statement.execute(Files.readString(dump));
        }
    }

    private static String historyTable(JdbcClient sql) {
        List<String> columns = texts(sql, """
                select concat_ws(' ', quote_ident(attname), format_type(atttypid, atttypmod),
                    'default ' || pg_get_expr(adbin, adrelid), case when attnotnull then 'not null' end)
                from pg_attribute left join pg_attrdef on (adrelid, adnum) = (attrelid, attnum)
                where attrelid = ?::regclass and attnum > 0 order by attnum""", HISTORY);
        return "create table " + HISTORY + " (\n    " + String.join(",\n    ", columns)
                + ",\n    primary key (installed_rank)\n);\n";
    }

    private static String rows(JdbcClient sql, String table) {
        List<String> columns = texts(sql, """
                select quote_ident(attname) from pg_attribute
                where attrelid = ?::regclass and attnum > 0 and not attisdropped and attgenerated = ''
                order by attnum""", table);
        String literals =
                columns.stream().map(column -> "quote_nullable(" + column + ")").collect(Collectors.joining(", "));
        List<String> rows =
                texts(sql, "select '(' || concat_ws(', ', " + literals + ") || ')' from " + table + " order by 1");
        return rows.isEmpty()
                ? ""
                : "\ninsert into " + table + " (" + String.join(", ", columns) + ") overriding system value values\n"
                        + String.join(",\n", rows) + ";\n";
    }

    private static List<String> texts(JdbcClient sql, String query, Object... parameters) {
        return sql.sql(query).params(parameters).query(String.class).list();
    }
}

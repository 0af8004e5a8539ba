package org.kalends.standalone.backup;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** A connection on which values have the same text whatever the server's settings, and long work is not cut short. */
final class Session {
    private static final int ROWS_A_FETCH = 16;

    private final Connection connection;
    private final JdbcTemplate template;
    private final JdbcClient jdbc;

    Session(Connection connection) {
        this.connection = connection;
        this.template = new JdbcTemplate(new SingleConnectionDataSource(connection, true));
        // A row can be a message of 4 MB.
        template.setFetchSize(ROWS_A_FETCH);
        this.jdbc = JdbcClient.create(template);
        execute("""
                set statement_timeout = 0; set idle_in_transaction_session_timeout = 0; set lock_timeout = '1min';
                set timezone = 'UTC'; set intervalstyle = postgres; set extra_float_digits = 3; set bytea_output = hex;
                set row_security = off; set search_path = pg_catalog""");
    }

    /** As an identifier. Several parts make a qualified name. */
    static String name(String... parts) {
        return Stream.of(parts)
                .map(part -> '"' + part.replace("\"", "\"\"") + '"')
                .collect(Collectors.joining("."));
    }

    JdbcClient.StatementSpec sql(String statement, Object... values) {
        return jdbc.sql(statement).params(values);
    }

    List<String> texts(String query, Object... values) {
        return sql(query, values).query((row, n) -> row.getString(1)).list();
    }

    boolean holds(String condition, Object... values) {
        return sql("select " + condition, values).query(Boolean.class).single();
    }

    boolean hasTable(String schema, String table) {
        return holds("to_regclass(?) is not null", name(schema, table));
    }

    void execute(String statements) {
        template.execute(statements);
    }

    CopyManager copy() throws SQLException {
        return connection.unwrap(PGConnection.class).getCopyAPI();
    }
}

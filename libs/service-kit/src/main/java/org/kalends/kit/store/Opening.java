package org.kalends.kit.store;

import static java.util.Objects.requireNonNull;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.util.List;
import org.springframework.jdbc.core.ArgumentPreparedStatementSetter;
import org.springframework.jdbc.core.JdbcOperations;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.RowMapperResultSetExtractor;

/** The first query of a transaction. */
public record Opening<R>(String sql, List<Object> values, int fetchSize, RowMapper<R> mapper) {

    /** Both in one round trip. The command gives no rows. */
    List<R> runAfter(String command, JdbcOperations statements) {
        return requireNonNull(statements.execute(command + "; " + sql, (PreparedStatement both) -> {
            new ArgumentPreparedStatementSetter(values.toArray()).setValues(both);
            both.setFetchSize(fetchSize);
            both.execute();
            both.getMoreResults();
            try (ResultSet rows = both.getResultSet()) {
                return new RowMapperResultSetExtractor<>(mapper).extractData(rows);
            }
        }));
    }
}

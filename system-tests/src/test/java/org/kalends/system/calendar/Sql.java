package org.kalends.system.calendar;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.kalends.system.harness.TestSystem;

/** Runs SQL on the shared system's database, to leave it as a crash would or to look behind the API. */
public final class Sql {
    private Sql() {}

    /** The first column of each row, if the statement gives any. */
    public static List<String> run(String sql, String... parameters) throws SQLException {
        try (Connection connection = TestSystem.shared().database()) {
            return run(connection, sql, parameters);
        }
    }

    public static List<String> run(Connection connection, String sql, String... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
                statement.setString(i + 1, parameters[i]);
            }
            List<String> values = new ArrayList<>();
            if (statement.execute()) {
                ResultSet rows = statement.getResultSet();
                while (rows.next()) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        }
    }
}

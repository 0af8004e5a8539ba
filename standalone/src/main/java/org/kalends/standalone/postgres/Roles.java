package org.kalends.standalone.postgres;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.kalends.standalone.host.StartException;

/** Gives each service a role that owns one schema, of the same name, and has no rights on any other. */
public final class Roles {
    private Roles() {}

    /** Safe to repeat. The password is set each time, so that the data folder's secret is always the right one. */
    public static synchronized Login provide(Login superuser, String name, String password) {
        try (Connection connection = superuser.connect();
                Statement statement = connection.createStatement()) {
            String role = statement.enquoteIdentifier(name, true);
            if (!exists(connection, name)) {
                statement.execute("CREATE ROLE " + role + " LOGIN");
            }
            statement.execute("ALTER ROLE " + role + " PASSWORD " + statement.enquoteLiteral(password));
            statement.execute("CREATE SCHEMA IF NOT EXISTS " + role + " AUTHORIZATION " + role);
            return new Login(superuser.url(), name, password);
        } catch (SQLException e) {
            throw new StartException("cannot set up the PostgreSQL role " + name + ": " + e.getMessage(), e);
        }
    }

    private static boolean exists(Connection connection, String name) throws SQLException {
        try (PreparedStatement query = connection.prepareStatement("SELECT FROM pg_roles WHERE rolname = ?")) {
            query.setString(1, name);
            try (ResultSet rows = query.executeQuery()) {
                return rows.next();
            }
        }
    }
}

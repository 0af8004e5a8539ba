package org.kalends.standalone.postgres;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Optional;
import java.util.Properties;
import org.kalends.standalone.host.Settings;
import org.kalends.standalone.host.StartException;

/** The operator's own database, where the environment names one. */
public final class ExternalPostgres {
    private ExternalPostgres() {}

    public static Optional<String> url() {
        return Settings.given("spring.datasource.url");
    }

    /** Tries the login once, since the services would keep retrying a mistyped one for a long time. */
    public static void check() {
        try {
            if (url().isPresent()) {
                connect().close();
            }
        } catch (SQLException e) {
            throw new StartException("the database in SPRING_DATASOURCE_URL failed: " + e.getMessage(), e);
        }
    }

    /** A new connection, for the caller to close. There must be a {@link #url()}. */
    public static Connection connect() {
        String url = url().orElseThrow();
        if (!url.startsWith("jdbc:postgresql:")) {
            throw new StartException("SPRING_DATASOURCE_URL must look like jdbc:postgresql://HOST:PORT/DATABASE");
        }
        Properties login = new Properties();
        Settings.given("spring.datasource.username").ifPresent(user -> login.setProperty("user", user));
        Settings.given("spring.datasource.password").ifPresent(password -> login.setProperty("password", password));
        try {
            return DriverManager.getConnection(url, login);
        } catch (SQLException e) {
            // The URL may hold a password.
            String reason = String.valueOf(e.getMessage()).replace(url, "");
            throw new StartException("cannot connect to the database in SPRING_DATASOURCE_URL: " + reason, e);
        }
    }
}

package org.kalends.process.faults;

import java.util.List;
import org.kalends.standalone.postgres.Login;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Looks behind the API, and meddles there, as the superuser. It connects afresh each time, as the server gets killed. */
record Database(Login login) {
    /** The first column of each row. */
    List<String> column(String sql, Object... parameters) {
        return jdbc().sql(sql)
                .params(parameters)
                .query((row, n) -> row.getString(1))
                .list();
    }

    void run(String sql) {
        jdbc().sql(sql).update();
    }

    private JdbcClient jdbc() {
        return JdbcClient.create(new DriverManagerDataSource(login.url(), login.user(), login.password()));
    }
}

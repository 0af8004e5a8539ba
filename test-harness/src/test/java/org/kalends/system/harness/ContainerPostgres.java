package org.kalends.system.harness;

import java.util.UUID;
import org.kalends.standalone.postgres.Login;
import org.kalends.standalone.postgres.Postgres;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** The embedded server's version and locale, in a container. */
final class ContainerPostgres implements Postgres {
    private final PostgreSQLContainer container = new PostgreSQLContainer("postgres:18")
            .withDatabaseName("kalends")
            .withPassword(UUID.randomUUID().toString())
            .withEnv(
                    "POSTGRES_INITDB_ARGS",
                    "--encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8")
            // Replaces Testcontainers' own command, which turns fsync off.
            .withCommand("postgres", "-c", "max_connections=200");

    @Override
    public Login start() {
        container.start();
        return new Login(container.getJdbcUrl(), container.getUsername(), container.getPassword());
    }

    @Override
    public void stop() {
        container.stop();
    }
}

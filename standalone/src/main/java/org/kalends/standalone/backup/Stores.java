package org.kalends.standalone.backup;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.kalends.contracts.Service;

/** The services that have a schema, and what the catalog says of those. */
final class Stores {
    static final List<Service> SERVICES = Stream.of(Service.values())
            .filter(service -> service.schema().isPresent())
            .toList();
    static final List<String> SCHEMAS = SERVICES.stream().map(Stores::schema).toList();

    /** Flyway's. A restore makes it anew, by migrating. */
    static final String HISTORY = "flyway_schema_history";

    /** A connection that has been closed stays listed for a moment. */
    private static final Duration CLOSING = Duration.ofSeconds(2);

    private Stores() {}

    static String schema(Service service) {
        return service.schema().orElseThrow();
    }

    /** A part of the stores would be worse than none, as it would pass for a backup. */
    static void requireAll(Session session) {
        for (String schema : SCHEMAS) {
            if (!isFilled(session, schema) || !session.hasTable(schema, "store")) {
                throw new BackupException("the database has no store in " + schema
                        + "; every service must have started on this one database");
            }
        }
    }

    static boolean isFilled(Session session, String schema) {
        return session.holds("exists (select from pg_class where relnamespace = to_regnamespace(?))", schema);
    }

    static List<Manifest.Table> tables(Session session, String schema) {
        return session.sql("""
                select relname, array(select attname::text from pg_attribute
                    where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum)
                from pg_class c where relnamespace = to_regnamespace(?) and relkind = 'r' and relname <> ?
                order by relname""", schema, HISTORY)
                .query((row, n) -> new Manifest.Table(
                        row.getString(1), List.of((String[]) row.getArray(2).getArray())))
                .list();
    }

    /** Those of identity columns too. */
    static List<String> sequences(Session session, String schema) {
        return session.texts(
                "select relname from pg_class where relnamespace = to_regnamespace(?) and relkind = 'S' order by 1",
                schema);
    }

    static List<Manifest.Migration> migrations(Session session, String schema) {
        return session.sql("select version, checksum from " + Session.name(schema, HISTORY)
                        + " where version is not null and success order by version::integer")
                .query((row, n) -> new Manifest.Migration(Integer.parseInt(row.getString(1)), row.getInt(2)))
                .list();
    }

    static void requireStopped(Session session) {
        long deadline = System.nanoTime() + CLOSING.toNanos();
        for (List<String> roles = connectedRoles(session); !roles.isEmpty(); roles = connectedRoles(session)) {
            if (System.nanoTime() - deadline > 0) {
                throw new BackupException("Kalends is still connected to the database, as " + String.join(", ", roles)
                        + "; stop every service first");
            }
            LockSupport.parkNanos(CLOSING.dividedBy(20).toNanos());
        }
    }

    /** A running service always holds connections, and leaves their name as the driver's or gives them its own. */
    private static List<String> connectedRoles(Session session) {
        session.texts("select pg_stat_clear_snapshot()");
        return session.texts("""
                select distinct usename from pg_stat_activity, pg_namespace
                where datname = current_database() and pid <> pg_backend_pid()
                  and application_name ~ '^PostgreSQL JDBC Driver$|kalends|-service'
                  and nspname = any(?) and pg_has_role(usesysid, nspowner, 'usage') order by 1""", (Object) SCHEMAS.toArray(String[]::new));
    }
}

package org.kalends.standalone.backup;

import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.postgresql.copy.CopyIn;

/** A store that is being restored, in a schema of its own until it takes the real one's place. */
record Draft(Manifest.Schema content) {
    private record ForeignKey(String table, String name, String definition) {}

    private String schema() {
        return content.name() + "_restoring";
    }

    /** Makes the tables. Their owner is that of the real schema, else the role of that name, else this login. */
    void create(Database database, Session session) {
        String owner = session.texts("""
                select coalesce(
                    (select pg_get_userbyid(nspowner) from pg_namespace where nspname = ?),
                    (select rolname from pg_roles where rolname = ? and pg_has_role(oid, 'member')),
                    current_user)""", content.name(), content.name()).get(0);
        drop(session);
        session.execute("create schema " + Session.name(schema()) + " authorization " + Session.name(owner));
        Migrations.run(database, content, schema(), owner);
        if (!Stores.migrations(session, schema()).equals(content.migrations())) {
            throw new BackupException(
                    "the backup is from no release of Kalends: the migrations of " + content.name() + " differ");
        }
    }

    /** In a transaction. Returns the tables that are left out, since no migration makes them. */
    List<String> fill(Session session, BackupReader backup) throws SQLException, IOException {
        List<String> tables = Stores.tables(session, schema()).stream()
                .map(Manifest.Table::name)
                .toList();
        if (!content.tables().stream().map(Manifest.Table::name).toList().containsAll(tables)) {
            throw new BackupException("the backup lacks tables of " + content.name());
        }
        // Only a superuser could suspend these. Adding them again checks every row.
        List<ForeignKey> keys = foreignKeys(session);
        keys.forEach(
                key -> session.execute("alter table " + key.table() + " drop constraint " + Session.name(key.name())));
        session.execute("set constraints all immediate");

        List<String> foreign = new ArrayList<>();
        for (Manifest.Table table : content.tables()) {
            if (tables.contains(table.name())) {
                fill(session, backup, table);
            } else {
                backup.readTable(content, table, row -> {});
                foreign.add(content.name() + "." + table.name());
            }
        }
        keys.forEach(key -> session.execute(
                "alter table " + key.table() + " add constraint " + Session.name(key.name()) + " " + key.definition()));
        for (Manifest.Sequence sequence : content.sequences()) {
            session.texts(
                    "select setval(to_regclass(?), ?, ?)",
                    Session.name(schema(), sequence.name()),
                    sequence.lastValue(),
                    sequence.isCalled());
        }
        return foreign;
    }

    private List<ForeignKey> foreignKeys(Session session) {
        return session.sql("""
                select conrelid::regclass, conname, pg_get_constraintdef(oid) from pg_constraint
                where contype = 'f' and conparentid = 0 and connamespace = to_regnamespace(?)""", schema())
                .query((row, n) -> new ForeignKey(row.getString(1), row.getString(2), row.getString(3)))
                .list();
    }

    private void fill(Session session, BackupReader backup, Manifest.Table table) throws SQLException, IOException {
        String name = Session.name(schema(), table.name());
        // Migrations put rows of their own into some tables.
        session.execute("truncate " + name + "; alter table " + name + " disable trigger user");
        CopyIn copy = session.copy().copyIn("copy " + table.in(schema()) + " from stdin");
        try {
            backup.readTable(content, table, row -> copy.writeToCopy(row, 0, row.length));
            copy.endCopy();
        } finally {
            if (copy.isActive()) {
                copy.cancelCopy();
            }
        }
        session.execute("alter table " + name + " enable trigger user; analyze " + name);
    }

    void takePlace(Session session) {
        session.execute("drop schema if exists " + Session.name(content.name()) + " cascade");
        session.execute("alter schema " + Session.name(schema()) + " rename to " + Session.name(content.name()));
    }

    void drop(Session session) {
        session.execute("drop schema if exists " + Session.name(schema()) + " cascade");
    }
}

package org.kalends.process.faults;

import java.util.UUID;
import java.util.stream.Stream;
import org.kalends.contracts.Service;

/** A defect that is put into the test's own database as triggers, since the product has no switch for one. */
enum Sabotage {
    /** A message that Kafka has not taken within two seconds is thrown away. While Kafka keeps up, nothing shows. */
    OUTBOX {
        @Override
        Stream<String> triggers() {
            return schemas().map(schema -> trigger("before insert on " + schema + ".outbox", """
                    delete from %1$s.outbox where id in
                        (select id from %1$s.outbox where created_at < now() - interval '2 seconds' for update skip locked);
                    return new;""".formatted(schema)));
        }
    },

    /** Consumers forget which messages they have applied. */
    DEDUPLICATION {
        @Override
        Stream<String> triggers() {
            return schemas()
                    .map(
                            schema -> trigger(
                                    "before insert on " + schema + ".inbox",
                                    "delete from " + schema
                                            + ".inbox where (account_id, message_id) = (new.account_id, new.message_id); return new;"));
        }
    },

    /** event-service keeps its events as they were, keeps revoked grants, and logs no create. */
    EVENT_STORE {
        @Override
        Stream<String> triggers() {
            return Stream.of(
                    trigger(
                            "before update on event_service.calendar_object",
                            "return case when new.document::text like '%\"keywords\"%' then old else new end;"),
                    trigger(
                            "before update on event_service.directory_record",
                            "return case when length(new.entity::text) < length(old.entity::text) then old else new end;"),
                    trigger(
                            "before insert on event_service.change_log",
                            "if new.audience_before = '{}' then return null; end if; return new;"),
                    trigger(
                            "after delete on event_service.calendar_object deferrable initially deferred",
                            "insert into event_service.calendar_object select (old).*; return null;"));
        }
    };

    abstract Stream<String> triggers();

    void install(Database database) {
        database.run("create schema sabotage");
        triggers().forEach(database::run);
    }

    /** A table at a time, as locking them all at once could deadlock with the services. */
    static void remove(Database database) {
        database.column("select oid::regproc from pg_proc where pronamespace = 'sabotage'::regnamespace")
                .forEach(function -> database.run("drop function " + function + " cascade"));
        database.run("drop schema sabotage");
    }

    private static Stream<String> schemas() {
        return Stream.of(Service.values()).flatMap(service -> service.schema().stream());
    }

    private static String trigger(String when, String body) {
        return """
                create function sabotage.%1$s() returns trigger language plpgsql as $$ begin %2$s end $$;
                create %3$s trigger %1$s %4$s for each row execute function sabotage.%1$s()""".formatted(
                        "t" + UUID.randomUUID().toString().replace("-", ""),
                        body,
                        when.contains("deferred") ? "constraint" : "",
                        when);
    }
}

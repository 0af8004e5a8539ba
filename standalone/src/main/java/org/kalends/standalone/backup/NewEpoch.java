package org.kalends.standalone.backup;

import java.time.Duration;
import java.util.List;
import org.kalends.contracts.Service;
import org.kalends.contracts.messages.Topic;

/**
 * Cuts restored stores off from all that happened after their snapshot: from the states that clients hold, and from the
 * messages that Kafka does. It works on the tables of any release, since the services migrate only afterwards.
 */
final class NewEpoch {
    private static final long DAY_MILLIS = Duration.ofDays(1).toMillis();

    private NewEpoch() {}

    /** 0 for a database without stores. */
    static long highest(Session session) {
        long highest = 0;
        for (String schema : Stores.SCHEMAS) {
            for (String table : List.of("store", "source_epoch")) {
                if (session.hasTable(schema, table)) {
                    highest = Math.max(
                            highest,
                            session.sql("select coalesce(max(epoch), 0) from " + Session.name(schema, table))
                                    .query(Long.class)
                                    .single());
                }
            }
        }
        return highest;
    }

    /**
     * For stores that are known to be from one moment. The pending messages then complete the alert schedule, as after
     * any downtime. A fresh copy could overtake them, and knows only when each entry was last changed.
     */
    static void beginAfterSnapshot(Session session, long formerEpoch) {
        boolean alertsAreWhole = alertsAreWhole(session);
        long epoch = begin(session, formerEpoch);
        if (alertsAreWhole) {
            session.sql("update alert_service.source_snapshot set source_epoch = ?, own_epoch = ?", epoch, epoch)
                    .update();
        }
    }

    private static boolean alertsAreWhole(Session session) {
        boolean hasFailed = session.hasTable("alert_service", PendingMessages.DEAD)
                && session.holds(
                        "exists (select from alert_service.dead_letter where settled_at is null and topic like ?)",
                        "%." + Topic.ALERT_SOURCES.name());
        return !hasFailed && session.hasTable("event_service", PendingMessages.SENT) && session.holds("""
                exists (select from alert_service.source_snapshot
                    where source_epoch = (select epoch from event_service.store)
                      and own_epoch = (select epoch from alert_service.store))""");
    }

    /** The services then rebuild their copies of each other's data. Returns the epoch that all stores now have. */
    static long begin(Session session, long formerEpoch) {
        long now = session.sql("select (extract(epoch from clock_timestamp()) * 1000)::bigint")
                .query(Long.class)
                .single();
        long epoch = after(Math.max(formerEpoch, highest(session)), now);
        for (String schema : Stores.SCHEMAS) {
            session.sql("update " + Session.name(schema, "store") + " set epoch = ?", epoch)
                    .update();
            // A store would otherwise take old messages until it had seen the first new one.
            for (Service source : Stores.SERVICES) {
                session.sql(
                                "insert into " + Session.name(schema, "source_epoch") + " (source, epoch) values (?, ?)"
                                        + " on conflict (source) do update set epoch = excluded.epoch",
                                source.moduleName(),
                                epoch)
                        .update();
            }
        }
        new PendingMessages(session, epoch).requeue();
        return epoch;
    }

    /** Where the clock is behind, its time of day still tells two restores of one backup apart. */
    private static long after(long highest, long now) {
        return now > highest ? now : highest + 1 + Math.floorMod(now, DAY_MILLIS);
    }
}

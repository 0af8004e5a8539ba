package org.kalends.event.alert;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.contracts.messages.Topic;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.messaging.Outbox;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Tells alert-service of changes. Every method but {@link #version} needs the account's lock. */
@Component
final class AlertOutbox {
    /** A message is sent once it holds this much, and so has room for one more item of the largest size. */
    private static final int FULL_OCTETS = 500_000;

    static final int MAX_ITEM_OCTETS = 3_500_000;

    private final JdbcClient jdbc;
    private final Outbox outbox;
    private final Clock clock;

    AlertOutbox(JdbcClient jdbc, Outbox outbox, Clock clock) {
        this.jdbc = jdbc;
        this.outbox = outbox;
        this.clock = clock;
    }

    long version(Id accountId) {
        return jdbc.sql("select version from alert_version where account_id = ?")
                .param(accountId.value())
                .query(Long.class)
                .optional()
                .orElse(0L);
    }

    private long nextVersion(Id accountId) {
        return jdbc.sql("""
                insert into alert_version values (?, 1)
                on conflict (account_id) do update set version = alert_version.version + 1 returning version""").param(accountId.value()).query(Long.class).single();
    }

    void departed(Id accountId, Id userId) {
        outbox.send(
                Topic.ALERT_SOURCES,
                accountId,
                new AlertSources(accountId, nextVersion(accountId), clock.instant(), List.of(), List.of(), userId));
    }

    Changes open(Id accountId) {
        return new Changes(accountId);
    }

    /** Packs changes into as few messages as will hold them. */
    final class Changes {
        private final Id accountId;
        private final Instant changedAt = clock.instant();
        private final List<AlertSources.Entry> entries = new ArrayList<>();
        private final List<AlertSources.Subscriber> subscribers = new ArrayList<>();
        private long octets;

        private Changes(Id accountId) {
            this.accountId = accountId;
        }

        void add(AlertSources.Entry entry) {
            entries.add(entry);
            weigh(entry);
        }

        void add(AlertSources.Subscriber subscriber) {
            subscribers.add(subscriber);
            weigh(subscriber);
        }

        private void weigh(Object item) {
            octets += Json.bytes(item).length;
            if (octets >= FULL_OCTETS) {
                send();
            }
        }

        /** To call at the end. */
        void send() {
            if (octets > 0) {
                outbox.send(
                        Topic.ALERT_SOURCES,
                        accountId,
                        new AlertSources(accountId, nextVersion(accountId), changedAt, entries, subscribers, null));
                entries.clear();
                subscribers.clear();
                octets = 0;
            }
        }
    }
}

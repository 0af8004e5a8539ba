package org.kalends.alert.schedule;

import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.concurrent.TimeUnit;
import org.kalends.alert.AlertSettings;
import org.kalends.contracts.Service;
import org.kalends.contracts.alerts.AlertSources;
import org.kalends.kit.Outage;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.internal.Snapshots;
import org.kalends.kit.rebuild.OlderSourceException;
import org.kalends.kit.store.Epochs;
import org.kalends.kit.store.Transactions;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Copies everything from event-service at the first start, and when either store has been restored. */
@Component
final class Rebuild {
    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final Epochs epochs;
    private final InternalClient client;
    private final SourceCopy copy;
    private final AlertSettings settings;
    private final Clock clock;
    private final Outage outage = new Outage(Rebuild.class, "Copying alerts from event-service");

    Rebuild(
            JdbcClient jdbc,
            Transactions transactions,
            Epochs epochs,
            InternalClient client,
            SourceCopy copy,
            AlertSettings settings,
            Clock clock) {
        this.settings = settings;
        this.clock = clock;
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.epochs = epochs;
        this.client = client;
        this.copy = copy;
    }

    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.SECONDS)
    void run() {
        outage.attempt(() -> {
            if (!isWhole()) {
                rebuild();
            }
        });
    }

    private boolean isWhole() {
        return jdbc.sql("select exists (select from source_snapshot where source_epoch = ? and own_epoch = ?)")
                .params(epochs.of(Service.EVENT_SERVICE), epochs.own())
                .query(Boolean.class)
                .single();
    }

    /**
     * A restored store knows what has fired, so each alert counts from when it was set, and one that was on its way and
     * has fallen due since still fires. A new store does not know, and would repeat the last hours' reminders.
     */
    private String path() {
        boolean hasCopiedBefore = jdbc.sql("select exists (select from source_snapshot)")
                .query(Boolean.class)
                .single();
        return hasCopiedBefore ? AlertSources.DATED_PATH : AlertSources.SNAPSHOT_PATH;
    }

    private void rebuild() {
        long ownEpoch = epochs.own();
        OffsetDateTime start =
                jdbc.sql("select clock_timestamp()").query(OffsetDateTime.class).single();
        long epoch = Snapshots.read(client, Service.EVENT_SERVICE, path(), AlertSources.class, page -> {
            OlderSourceException.check(epochs, Service.EVENT_SERVICE, page.epoch());
            page.records()
                    .forEach(sources -> transactions.run(
                            sources.accountId(), () -> copy.apply(page.epoch(), withinWindow(sources))));
        });
        copy.dropUnseenSince(start);
        jdbc.sql("""
                insert into source_snapshot (source_epoch, own_epoch) values (?, ?)
                on conflict (only_row) do update set source_epoch = excluded.source_epoch, own_epoch = excluded.own_epoch""").params(epoch, ownEpoch).update();
    }

    /** What is older cannot fire, and would be counted as dropped even if it had fired in its time. */
    private AlertSources withinWindow(AlertSources sources) {
        Instant oldest = settings.catchUpStart(clock.instant());
        return sources.changedAt().isAfter(oldest)
                ? sources
                : new AlertSources(
                        sources.accountId(),
                        sources.version(),
                        oldest,
                        sources.entries(),
                        sources.subscribers(),
                        sources.departed());
    }
}

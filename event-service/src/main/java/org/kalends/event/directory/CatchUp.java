package org.kalends.event.directory;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.Service;
import org.kalends.contracts.directory.DirectoryRecord;
import org.kalends.contracts.messages.Topic;
import org.kalends.event.account.Accounts;
import org.kalends.kit.Outage;
import org.kalends.kit.internal.InternalClient;
import org.kalends.kit.internal.Snapshots;
import org.kalends.kit.messaging.Consumers;
import org.kalends.kit.rebuild.OlderSourceException;
import org.kalends.kit.store.Epochs;
import org.kalends.kit.store.Transactions;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Brings the copy up to date after a start, and rebuilds it when either store has been restored. */
@Component("directory")
final class CatchUp implements HealthIndicator {
    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final Epochs epochs;
    private final InternalClient client;
    private final Consumers consumers;
    private final DirectoryCopy copy;
    private final Accounts accounts;
    private final Outage fromOwner = new Outage(CatchUp.class, "Catching up from calendar-service");
    private final Outage fromKafka = new Outage(CatchUp.class, "Catching up from Kafka");
    private @Nullable BooleanSupplier kafkaIsRead;

    CatchUp(
            JdbcClient jdbc,
            Transactions transactions,
            Epochs epochs,
            InternalClient client,
            Consumers consumers,
            DirectoryCopy copy,
            Accounts accounts) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.epochs = epochs;
        this.client = client;
        this.consumers = consumers;
        this.copy = copy;
        this.accounts = accounts;
    }

    @Override
    public Health health() {
        return accounts.isCaughtUp()
                ? Health.up().build()
                : Health.outOfService().build();
    }

    @Scheduled(fixedDelay = 500, timeUnit = TimeUnit.MILLISECONDS)
    synchronized void run() {
        if (!fromOwner.attempt(this::askCalendarService) && !accounts.isCaughtUp()) {
            fromKafka.attempt(this::followKafka);
        }
    }

    private void askCalendarService() {
        if (!accounts.isCaughtUp() && isWhole()) {
            // Whatever is not pending, this service acknowledged, and so has.
            read(DirectoryRecord.SNAPSHOT_PATH + "?pending=true");
        }
        if (!isWhole()) {
            rebuild();
        }
        accounts.caughtUp();
    }

    /** Kafka is not the archive, so it can only add to a copy that was once whole. */
    private void followKafka() {
        if (kafkaIsRead == null) {
            kafkaIsRead = consumers.catchingUp(Topic.DIRECTORY);
        }
        if (kafkaIsRead.getAsBoolean() && isWhole()) {
            accounts.caughtUp();
        }
    }

    private boolean isWhole() {
        return jdbc.sql("select exists (select from directory_snapshot where source_epoch = ? and own_epoch = ?)")
                .params(epochs.of(Service.CALENDAR_SERVICE), epochs.own())
                .query(Boolean.class)
                .single();
    }

    private void rebuild() {
        long epoch = read(DirectoryRecord.SNAPSHOT_PATH);
        copy.dropOlderThan(epoch);
        jdbc.sql("""
                        insert into directory_snapshot (source_epoch, own_epoch) values (?, ?)
                        on conflict (only_row) do update set source_epoch = excluded.source_epoch, own_epoch = excluded.own_epoch""").params(epoch, epochs.own()).update();
    }

    private long read(String target) {
        return Snapshots.read(client, Service.CALENDAR_SERVICE, target, DirectoryRecord.class, page -> {
            OlderSourceException.check(epochs, Service.CALENDAR_SERVICE, page.epoch());
            page.records().stream()
                    .collect(Collectors.groupingBy(DirectoryRecord::accountId))
                    .forEach((accountId, records) ->
                            transactions.run(accountId, () -> copy.apply(page.epoch(), accountId, records)));
        });
    }
}

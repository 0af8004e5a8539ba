package org.kalends.event.directory;

import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.contracts.directory.DirectoryRecord;
import org.kalends.contracts.messages.Topic;
import org.kalends.event.write.WritePath;
import org.kalends.json.Json;
import org.kalends.kit.messaging.Subscription;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Applies directory records, whether they come by hand-over, from Kafka or in a snapshot. */
@Component
final class DirectoryCopy {
    private final JdbcClient jdbc;
    private final Closures closures;
    private final WritePath writePath;

    DirectoryCopy(JdbcClient jdbc, Closures closures, WritePath writePath) {
        this.jdbc = jdbc;
        this.closures = closures;
        this.writePath = writePath;
    }

    @Bean
    Subscription<DirectoryRecord> directorySubscription() {
        return new Subscription<>(Topic.DIRECTORY, message -> apply(message.epoch(), message.body()));
    }

    /** Needs the account's lock. The same version is applied again, which is how a snapshot repairs a bad row. */
    void apply(long epoch, DirectoryRecord record) {
        DirectoryEntity entity = record.entity();
        int applied = jdbc.sql("""
                        insert into directory_record as r values (?, ?, ?, ?, ?::json)
                        on conflict (account_id, id) do update
                        set epoch = excluded.epoch, version = excluded.version, entity = excluded.entity
                        where (r.epoch, r.version) <= (excluded.epoch, excluded.version)""")
                .params(record.accountId().value(), record.id().value(), epoch, record.version())
                .param(entity == null ? null : Json.text(entity))
                .update();
        if (applied == 0 || entity != null) {
            return;
        }
        if (record.id().equals(record.accountId())) {
            writePath.deleteAccount(record.accountId());
        }
        closures.forget(record.accountId(), record.id());
    }

    /** After a snapshot from a restored store, what it did not hold no longer exists. */
    void dropOlderThan(long epoch) {
        jdbc.sql("delete from directory_record where epoch < ?").param(epoch).update();
    }
}

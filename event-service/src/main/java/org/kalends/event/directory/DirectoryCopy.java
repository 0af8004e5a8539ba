package org.kalends.event.directory;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.contracts.directory.DirectoryRecord;
import org.kalends.contracts.messages.Topic;
import org.kalends.event.account.AccountData;
import org.kalends.event.account.User;
import org.kalends.event.feed.Feeds;
import org.kalends.event.write.WritePath;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.messaging.Effect;
import org.kalends.kit.messaging.Subscription;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.SqlArrays;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;

/** Applies directory records, whether they come by hand-over, from Kafka or in a snapshot. */
@Component
final class DirectoryCopy {
    private final JdbcClient jdbc;
    private final Closures closures;
    private final WritePath writePath;
    private final Departures departures;
    private final Feeds feeds;
    private final List<AccountData> keepers;
    private final ChangeLog changeLog;
    private final Audiences audiences;

    DirectoryCopy(
            JdbcClient jdbc,
            Closures closures,
            WritePath writePath,
            Departures departures,
            Feeds feeds,
            List<AccountData> keepers,
            ChangeLog changeLog,
            Audiences audiences) {
        this.audiences = audiences;
        this.feeds = feeds;
        this.jdbc = jdbc;
        this.closures = closures;
        this.writePath = writePath;
        this.departures = departures;
        this.keepers = keepers;
        this.changeLog = changeLog;
    }

    @Bean
    Subscription<DirectoryRecord> directorySubscription() {
        return Subscription.judging(
                Topic.DIRECTORY,
                message -> Effect.appliedIf(
                        apply(message.epoch(), message.body().accountId(), List.of(message.body())),
                        "The copy has this version of the record, or a later one"));
    }

    /** Needs the lock of the account, which all the records are in. Says whether they made a difference. */
    boolean apply(long epoch, Id accountId, List<DirectoryRecord> records) {
        boolean changed = false;
        for (DirectoryRecord record : records) {
            changed |= apply(epoch, record);
        }
        if (changed) {
            audiences.refresh(accountId);
        }
        return changed;
    }

    /** Says whether it made a difference. The same version is applied again, which is how a snapshot repairs a bad row. */
    boolean apply(long epoch, DirectoryRecord record) {
        DirectoryEntity entity = record.entity();
        JsonNode json = entity == null ? null : Json.MAPPER.valueToTree(entity);
        Optional<Boolean> differs = jdbc.sql("""
                        insert into directory_record as r values (?, ?, ?, ?, ?::json, ?, ?)
                        on conflict (account_id, id) do update
                        set epoch = excluded.epoch, version = excluded.version, entity = excluded.entity,
                    kind = excluded.kind, user_id = excluded.user_id
                        where (r.epoch, r.version) <= (excluded.epoch, excluded.version)
                        returning r.entity::text is distinct from
                            (select entity::text from directory_record was where (was.account_id, was.id) = (r.account_id, r.id))""")
                .params(record.accountId().value(), record.id().value(), epoch, record.version())
                .param(json == null ? null : Json.text(json))
                .param(json == null ? null : json.path("@type").stringValue())
                .param(userOf(entity))
                .query(Boolean.class)
                .optional();
        if (differs.isEmpty()) {
            return false;
        }
        boolean isPrincipal = record.id().equals(record.accountId());
        if (isPrincipal) {
            setAddresses(record.id(), addressesOf(entity));
            audiences.usersChanged(setMembers(record.id(), membersOf(entity)));
        }
        if (entity == null && isPrincipal) {
            writePath.deleteAccount(record.accountId());
            keepers.forEach(keeper -> keeper.deleteAccount(record.accountId()));
            departures.note(record.id());
        } else if (entity == null) {
            closures.forget(record.accountId(), record.id());
            feeds.forgetCalendar(record.accountId(), record.id());
            changeLog.forgetScope(record.accountId(), record.id());
        }
        boolean isOfUser = entity instanceof DirectoryEntity.Principal principal
                ? principal.type() != DirectoryEntity.PrincipalType.GROUP
                : entity == null || entity instanceof DirectoryEntity.Identity;
        if (differs.get() && isOfUser) {
            audiences.usersChanged(List.of(record.accountId()));
        }
        return differs.get();
    }

    static @Nullable String userOf(@Nullable DirectoryEntity entity) {
        return entity instanceof DirectoryEntity.Sharee sharee
                ? sharee.principalId().value()
                : null;
    }

    static List<CalendarAddress> addressesOf(@Nullable DirectoryEntity entity) {
        return entity instanceof DirectoryEntity.Principal principal ? User.addressesOf(principal) : List.of();
    }

    static List<Id> membersOf(@Nullable DirectoryEntity entity) {
        return entity instanceof DirectoryEntity.Principal group && !group.disabled() ? group.members() : List.of();
    }

    private void setAddresses(Id principalId, List<CalendarAddress> addresses) {
        jdbc.sql("""
                with gone as (delete from principal_address where principal_id = :id and address <> all(:addresses::text[]))
                insert into principal_address select unnest(:addresses::text[]), :id on conflict do nothing""")
                .param("id", principalId.value())
                .param(
                        "addresses",
                        addresses.stream().map(CalendarAddress::normalized).toArray(String[]::new))
                .update();
    }

    /** Returns those who have left or joined. */
    private List<Id> setMembers(Id groupId, List<Id> members) {
        return jdbc.sql("""
        with gone as (
            delete from group_member where group_id = :group and member_id <> all(:members::text[]) returning member_id
        ), joined as (
            insert into group_member select :group, unnest(:members::text[]) on conflict do nothing returning member_id
        )
        select member_id from gone union select member_id from joined""")
                .param("group", groupId.value())
                .param("members", SqlArrays.of(members))
                .query((row, n) -> new Id(row.getString(1)))
                .list();
    }

    /** After a snapshot from a restored store, what it did not hold no longer exists. */
    void dropOlderThan(long epoch) {
        if (jdbc.sql("delete from directory_record where epoch < ?")
                        .param(epoch)
                        .update()
                > 0) {
            audiences.allChanged();
        }
    }
}

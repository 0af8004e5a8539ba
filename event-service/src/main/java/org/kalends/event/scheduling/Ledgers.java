package org.kalends.event.scheduling;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.function.Supplier;
import org.kalends.event.account.Account;
import org.kalends.event.account.AccountData;
import org.kalends.event.store.EventStore;
import org.kalends.itip.GuestLedger;
import org.kalends.itip.OriginLedger;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Digests;
import org.kalends.kit.store.CleanUp;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Stores what accounts remember of scheduling messages. Writes need the account's lock. */
@Component
final class Ledgers implements CleanUp, AccountData {
    /** After the event has gone. No message is on its way for anything like this long. */
    private static final Duration KEEP_FOR = Duration.ofDays(400);

    private static final String OWN = "";

    private final JdbcClient jdbc;
    private final Clock clock;

    /** A ledger to change in place, and what stores it. */
    record Open<T>(T ledger, Runnable save) {}

    Ledgers(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    Open<OriginLedger> ofOrigin(Account account, String uid) {
        return open(account, uid, OWN, OriginLedger.class, OriginLedger::new);
    }

    /** One for each organizer, so that a stranger's messages cannot make the real one's look stale. */
    Open<GuestLedger> ofGuest(Account account, String uid, CalendarAddress organizer) {
        String digest = HexFormat.of().formatHex(Digests.sha256(organizer.normalized()), 0, 16);
        return open(account, uid, digest, GuestLedger.class, GuestLedger::new);
    }

    private <T> Open<T> open(Account account, String uid, String party, Class<T> type, Supplier<T> empty) {
        Id accountId = account.id();
        // A task may have the uid of an event.
        String organizer =
                account.kind() == EntryKind.EVENT ? party : account.kind().typeName() + ":" + party;
        T ledger = jdbc.sql("select ledger from scheduling_ledger where account_id = ? and uid = ? and organizer = ?")
                .params(accountId.value(), uid, organizer)
                .query((row, n) -> Json.MAPPER.readValue(row.getString(1), type))
                .optional()
                .orElseGet(empty);
        return new Open<>(
                ledger,
                () -> jdbc.sql("""
                insert into scheduling_ledger values (?, ?, ?, ?::json, ?)
                on conflict (account_id, uid, organizer) do update set (ledger, touched_at) = (excluded.ledger, excluded.touched_at)""")
                        .params(
                                accountId.value(),
                                uid,
                                organizer,
                                Json.text(ledger),
                                clock.instant().atOffset(ZoneOffset.UTC))
                        .update());
    }

    @Override
    public boolean deleteBatch(Instant now) {
        return jdbc.sql("""
                with old as (
                    select l.ctid as place, %s as in_use
                    from scheduling_ledger l where touched_at < :cutOff limit :batch for update of l skip locked
                ), renewed as (
                    update scheduling_ledger set touched_at = :now
                    where ctid = any(array(select place from old where in_use))
                ), deleted as (
                    delete from scheduling_ledger
                    where ctid = any(array(select place from old where not in_use)))
                select count(*) from old""".formatted(EventStore.hasUid("l.account_id", "l.uid")))
                        .param("cutOff", now.minus(KEEP_FOR).atOffset(ZoneOffset.UTC))
                        .param("now", now.atOffset(ZoneOffset.UTC))
                        .param("batch", BATCH)
                        .query(Integer.class)
                        .single()
                == BATCH;
    }

    @Override
    public void deleteAccount(Id accountId) {
        jdbc.sql("delete from scheduling_ledger where account_id = ?")
                .param(accountId.value())
                .update();
    }
}

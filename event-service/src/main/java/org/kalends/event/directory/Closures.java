package org.kalends.event.directory;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.Set;
import org.kalends.contracts.directory.Closure;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.store.EventStore;
import org.kalends.event.store.EventWrites;
import org.kalends.event.store.Privacy;
import org.kalends.event.write.AccountWriter;
import org.kalends.event.write.WritePath;
import org.kalends.json.Id;
import org.kalends.kit.store.CleanUp;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Our half of destroying a calendar. Under the account's lock, no event can slip in between the check and the close. */
@Component
final class Closures implements CleanUp {
    /** Far longer than any request can be in flight, which is all that a refusal has to be remembered for. */
    private static final Duration REMEMBER_REFUSALS_FOR = Duration.ofDays(1);

    private final JdbcClient jdbc;
    private final DirectoryReader directory;
    private final EventStore events;
    private final EventWrites writes;
    private final WritePath writePath;
    private final Clock clock;

    Closures(
            JdbcClient jdbc,
            DirectoryReader directory,
            EventStore events,
            EventWrites writes,
            WritePath writePath,
            Clock clock) {
        this.jdbc = jdbc;
        this.directory = directory;
        this.events = events;
        this.writes = writes;
        this.writePath = writePath;
        this.clock = clock;
    }

    Closure.Outcome decide(Closure closure) {
        Optional<Closure.Outcome> earlier = jdbc.sql(
                        "select outcome from collection_closure where account_id = ? and intent_id = ?")
                .params(closure.accountId().value(), closure.intentId().value())
                .query((row, n) -> Closure.Outcome.valueOf(row.getString(1)))
                .optional();
        if (earlier.isPresent()) {
            return earlier.get();
        }
        Closure.Outcome outcome = carryOut(closure);
        jdbc.sql("insert into collection_closure values (?, ?, ?, ?, ?)")
                .params(
                        closure.accountId().value(),
                        closure.intentId().value(),
                        closure.collectionId().value(),
                        outcome.name(),
                        clock.instant().atOffset(ZoneOffset.UTC))
                .update();
        return outcome;
    }

    private Closure.Outcome carryOut(Closure closure) {
        if (closure.action() == Closure.Action.SETTLE) {
            return Closure.Outcome.ABANDONED;
        }
        Id calendarId = closure.collectionId();
        Set<Privacy> held = events.privaciesIn(closure.accountId(), calendarId);
        Optional<Account> account = directory.account(closure.accountId()).map(found -> found.holding(calendarId));
        if (held.isEmpty() || account.isEmpty()) {
            return Closure.Outcome.CLOSED;
        }
        boolean bySharee = closure.caller() != null;
        if (closure.action() == Closure.Action.CLOSE_IF_EMPTY && !(bySharee && held.equals(Set.of(Privacy.SECRET)))) {
            return Closure.Outcome.NOT_EMPTY;
        }
        if (bySharee && !spareHidden(account.get(), calendarId, held)) {
            return Closure.Outcome.FORBIDDEN;
        }
        AccountWriter writer = writePath.open(Access.ofOwner(account.get()));
        writer.empty(calendarId);
        writer.finish();
        return Closure.Outcome.CLOSED;
    }

    /** Only the owner may destroy a private event. A secret one must neither stop a sharee nor be lost, so it moves. */
    private boolean spareHidden(Account account, Id calendarId, Set<Privacy> held) {
        if (held.contains(Privacy.PRIVATE)) {
            return false;
        }
        Optional<Id> refuge = account.calendarsByPreference()
                .filter(other -> !other.equals(calendarId))
                .findFirst();
        refuge.ifPresent(other -> writes.alsoFileSecret(account.id(), calendarId, other));
        return refuge.isPresent() || !held.contains(Privacy.SECRET);
    }

    /** Once a calendar's tombstone is here, that keeps events out. */
    void forget(Id accountId, Id collectionId) {
        jdbc.sql("delete from collection_closure where account_id = ? and collection_id = ?")
                .params(accountId.value(), collectionId.value())
                .update();
    }

    @Override
    public boolean deleteBatch(Instant now) {
        return jdbc.sql("""
                                delete from collection_closure where ctid = any(array(select ctid from collection_closure
                                 where outcome <> 'CLOSED' and decided_at < ? limit ? for update skip locked))""")
                        .params(now.minus(REMEMBER_REFUSALS_FOR).atOffset(ZoneOffset.UTC), BATCH)
                        .update()
                == BATCH;
    }
}

package org.kalends.event.account;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.kalends.contracts.directory.DirectoryEntity;
import org.kalends.jmap.MethodError;
import org.kalends.jmap.call.Call;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.store.Transactions;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Opens accounts. Read inside a transaction, so that the rights and the data are of the same moment. */
@Component
public final class Accounts {
    private final JdbcClient jdbc;
    private final Transactions transactions;
    private volatile boolean caughtUp;

    private record Entry(Id id, DirectoryEntity entity) {}

    Accounts(JdbcClient jdbc, Transactions transactions) {
        this.transactions = transactions;
        this.jdbc = jdbc;
    }

    /** Until this is called no account opens, as the copy may lack a change that was made while we were down. */
    public void caughtUp() {
        caughtUp = true;
    }

    public boolean isCaughtUp() {
        return caughtUp;
    }

    /** The account that the call's {@code accountId} names. */
    public Account open(Call call) {
        return open(call.caller(), call.arguments().accountId()).orElseThrow(Accounts::notFound);
    }

    /** Does the work in one transaction, under the lock of the account that the call names. */
    public <T> T write(Call call, Function<Account, T> work) {
        return write(call.caller(), call.arguments().accountId(), work).orElseThrow(Accounts::notFound);
    }

    /** Empty if the account does not open. One who has no access never takes its lock. */
    public <T> Optional<T> write(Id caller, Id accountId, Function<Account, T> work) {
        return mayOpen(caller, accountId)
                ? transactions.write(accountId, () -> load(accountId).map(work))
                : Optional.empty();
    }

    private static MethodError notFound() {
        return MethodError.Type.ACCOUNT_NOT_FOUND.because("You have no account with this id");
    }

    /** Empty alike if the account does not exist and if the caller has no access to it. */
    public Optional<Account> open(Id caller, Id accountId) {
        return mayOpen(caller, accountId) ? load(accountId) : Optional.empty();
    }

    private boolean mayOpen(Id caller, Id accountId) {
        if (!caughtUp) {
            throw MethodError.Type.SERVER_UNAVAILABLE.because("The service is starting");
        }
        return caller.equals(accountId);
    }

    /** For the server's own work, which no caller's rights limit. */
    public Optional<Account> load(Id accountId) {
        List<Entry> entries = jdbc.sql("""
                        select id, entity from directory_record r
                        where account_id = ? and entity is not null
                          and not exists (select from collection_closure c
                                          where c.account_id = r.account_id and c.collection_id = r.id and outcome = 'CLOSED')""")
                .param(accountId.value())
                .query((row, n) -> new Entry(
                        new Id(row.getString("id")),
                        Json.MAPPER.readValue(row.getString("entity"), DirectoryEntity.class)))
                .list();
        List<CalendarAddress> addresses = null;
        Set<CalendarAddress> identities = new HashSet<>();
        Map<Id, Account.Calendar> calendars = new HashMap<>();
        for (Entry entry : entries) {
            if (entry.entity() instanceof DirectoryEntity.Principal principal) {
                addresses = Stream.concat(Stream.ofNullable(principal.email()), principal.aliases().stream())
                        .map(CalendarAddress::ofEmail)
                        .toList();
            } else if (entry.entity() instanceof DirectoryEntity.Identity identity) {
                CalendarAddress.parse(identity.calendarAddress()).ifPresent(identities::add);
            } else if (entry.entity() instanceof DirectoryEntity.Calendar calendar) {
                Optional<DirectoryEntity.UserSettings> own = Optional.of(calendar.owner());
                calendars.put(
                        entry.id(),
                        new Account.Calendar(
                                own.map(DirectoryEntity.UserSettings::name).orElse(null),
                                calendar.description(),
                                own.map(DirectoryEntity.UserSettings::color).orElse(null),
                                own.map(DirectoryEntity.UserSettings::timeZone)
                                        .flatMap(Zone::of)
                                        .orElse(null)));
            }
        }
        return addresses == null
                ? Optional.empty()
                : Optional.of(new Account(accountId, addresses, identities, calendars));
    }
}

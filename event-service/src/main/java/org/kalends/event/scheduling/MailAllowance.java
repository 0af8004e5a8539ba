package org.kalends.event.scheduling;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import org.kalends.event.account.AccountData;
import org.kalends.event.account.SchedulingSettings;
import org.kalends.jmap.ServiceLimit;
import org.kalends.jmap.SetError;
import org.kalends.jmap.WireNames;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.kit.store.CleanUp;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The daily limits on an account's mail to the outside (draft-26 section 9.4). It needs the account's lock. */
@Component
final class MailAllowance implements CleanUp, AccountData {
    private final JdbcClient jdbc;
    private final SchedulingSettings settings;
    private final Clock clock;

    MailAllowance(JdbcClient jdbc, SchedulingSettings settings, Clock clock) {
        this.jdbc = jdbc;
        this.settings = settings;
        this.clock = clock;
    }

    /** Refuses with a {@link SetError}, or returns what counts these mails. */
    Runnable reserve(Id accountId, Map<CalendarAddress, Integer> mails) {
        if (mails.isEmpty()) {
            return () -> {};
        }
        Map<String, Object> params = Map.of(
                "account", accountId.value(),
                "day", day(clock.instant()),
                "addresses",
                        mails.keySet().stream().map(CalendarAddress::normalized).toArray(String[]::new),
                "mails", mails.values().stream().mapToInt(Integer::intValue).toArray());
        jdbc.sql("""
                select count(*) filter (where address <> all(:addresses::text[])), coalesce(sum(mails), 0)
                from outside_recipient where account_id = :account and day = :day""").params(params).query((RowCallbackHandler) row -> {
            refuseOver(
                    row.getLong(1) + mails.size(),
                    settings.maxOutsideRecipientsPerDay(),
                    ServiceLimit.MAX_OUTSIDE_RECIPIENTS_PER_DAY);
            refuseOver(
                    row.getLong(2)
                            + mails.values().stream()
                                    .mapToLong(Integer::longValue)
                                    .sum(),
                    settings.maxMailsPerDay(),
                    ServiceLimit.MAX_MAILS_PER_DAY);
        });
        return () -> jdbc.sql("""
                insert into outside_recipient as old select :account, :day, * from unnest(:addresses::text[], :mails::integer[])
                on conflict (account_id, day, address) do update set mails = old.mails + excluded.mails""").params(params).update();
    }

    private static void refuseOver(long count, int limit, ServiceLimit name) {
        if (count > limit) {
            throw SetError.Type.RATE_LIMIT
                    .because("The messages would take the account past " + WireNames.of(name) + ", which is " + limit)
                    .past(name);
        }
    }

    private static LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }

    @Override
    public boolean deleteBatch(Instant now) {
        return jdbc.sql("""
                delete from outside_recipient where ctid = any(array(
                    select ctid from outside_recipient where day < ? limit ? for update skip locked))""").params(day(now), BATCH).update() == BATCH;
    }

    @Override
    public void deleteAccount(Id accountId) {
        jdbc.sql("delete from outside_recipient where account_id = ?")
                .param(accountId.value())
                .update();
    }
}

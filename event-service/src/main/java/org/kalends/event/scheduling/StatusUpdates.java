package org.kalends.event.scheduling;

import java.time.Clock;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.kalends.contracts.caldav.ScheduleAgents;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.SchedulingSettings;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.view.EventView;
import org.kalends.event.view.EventViews;
import org.kalends.itip.OriginLedger;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.Outage;
import org.kalends.kit.store.Transactions;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Tells this server's guests of each other's answers: once for a run of answers, not once for each. */
@Component
final class StatusUpdates {
    /** Each round costs a message for every guest, so a larger event waits longer. */
    private static final int GUESTS_A_DELAY = 25;

    /** Answers that keep coming put the update off, up to this many delays. */
    private static final int MAX_DELAYS = 15;

    private final JdbcClient jdbc;
    private final Transactions transactions;
    private final DirectoryReader directory;
    private final EventViews events;
    private final Ledgers ledgers;
    private final Dispatch dispatch;
    private final SchedulingSettings settings;
    private final Limits limits;
    private final Clock clock;
    private final Outage outage = new Outage(StatusUpdates.class, "Telling guests of each other's answers");

    private record Due(Id accountId, Id eventId) {}

    StatusUpdates(
            JdbcClient jdbc,
            Transactions transactions,
            DirectoryReader directory,
            EventViews events,
            Ledgers ledgers,
            Dispatch dispatch,
            SchedulingSettings settings,
            Limits limits,
            Clock clock) {
        this.jdbc = jdbc;
        this.transactions = transactions;
        this.directory = directory;
        this.events = events;
        this.ledgers = ledgers;
        this.dispatch = dispatch;
        this.settings = settings;
        this.limits = limits;
        this.clock = clock;
    }

    /** In the transaction that applies an answer. */
    void note(Id accountId, StoredEvent event) {
        if (event.document().path("hideAttendees").booleanValue(false)) {
            return;
        }
        Duration delay = settings.statusUpdateDelay()
                .multipliedBy(
                        Math.max(1, Participants.everywhere(event.document()).size() / GUESTS_A_DELAY));
        OffsetDateTime now = clock.instant().atOffset(ZoneOffset.UTC);
        jdbc.sql("""
                insert into status_update as old values (?, ?, ?, ?)
                on conflict (account_id, object_id) do update set due_at = least(excluded.due_at, old.latest_at)""")
                .params(
                        accountId.value(),
                        event.id().value(),
                        now.plus(delay),
                        now.plus(delay.multipliedBy(MAX_DELAYS)))
                .update();
    }

    @Scheduled(fixedDelay = 500, timeUnit = TimeUnit.MILLISECONDS)
    void run() {
        outage.attempt(() -> jdbc.sql(
                        "select account_id, object_id from status_update where due_at <= ? order by due_at limit 200")
                .param(clock.instant().atOffset(ZoneOffset.UTC))
                .query((row, n) -> new Due(new Id(row.getString(1)), new Id(row.getString(2))))
                .list()
                .forEach(due -> transactions.run(due.accountId(), () -> send(due))));
    }

    private void send(Due due) {
        boolean isOurs = jdbc.sql("delete from status_update where account_id = ? and object_id = ? and due_at <= ?")
                        .params(
                                due.accountId().value(),
                                due.eventId().value(),
                                clock.instant().atOffset(ZoneOffset.UTC))
                        .update()
                == 1;
        directory
                .account(due.accountId())
                .filter(unused -> isOurs)
                .ifPresent(account -> events.findOfAnyKind(Access.ofOwner(account), due.eventId())
                        .map(EventView::personal)
                        .filter(event -> account.isOriginOf(event.document()))
                        .ifPresent(event -> send(account.as(event.kind()), event)));
    }

    private void send(Account account, StoredEvent event) {
        Ledgers.Open<OriginLedger> ledger = ledgers.ofOrigin(account, event.uid());
        try {
            ledger.ledger()
                    .statusUpdate(Dispatch.sendable(event), clock.instant())
                    .ifPresent(change -> {
                        dispatch.invitations(
                                        account,
                                        account.owner(),
                                        event.id(),
                                        change,
                                        Predicate.not(ScheduleAgents.leftToClient(event.document())::contains),
                                        new WorkBudget(limits.maxRecurrenceSteps()))
                                .run();
                        ledger.save().run();
                    });
        } catch (BudgetExceededException tooCostly) {
            // Guests hear the answers with the next change. Trying again would hold up every other event.
        }
    }
}

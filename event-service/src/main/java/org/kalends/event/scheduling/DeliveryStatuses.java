package org.kalends.event.scheduling;

import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.scheduling.DeliveryReport;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.contracts.scheduling.Ticket;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.json.Id;
import org.kalends.kit.messaging.Effect;
import org.kalends.kit.messaging.Subscription;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What became of the last messages about an event, for each recipient. Writes need the account's lock. */
@Component
final class DeliveryStatuses {
    private final JdbcClient jdbc;
    private final Clock clock;

    /** The methods of the messages that one change sends to one address, in order. */
    record Sent(CalendarAddress address, List<ItipMethod> methods) {}

    record Status(CalendarAddress address, ItipMethod method, Outcome outcome, Instant updated) {}

    DeliveryStatuses(JdbcClient jdbc, Clock clock) {
        this.jdbc = jdbc;
        this.clock = clock;
    }

    @Bean
    Subscription<DeliveryReport> reportSubscription() {
        return Subscription.judging(
                Topic.DELIVERY_REPORTS,
                message -> Effect.appliedIf(report(message.body()), "No event waits for this report"));
    }

    /** Does nothing for an event that has been destroyed. */
    void expect(Id accountId, Id eventId, Id changeId, List<Sent> sent) {
        jdbc.sql("""
                insert into delivery_status
                select account_id, id, address, ?, method, messages, 'QUEUED', ?
                from calendar_object, unnest(?::text[], ?::text[], ?::integer[]) as sent (address, method, messages)
                where account_id = ? and id = ?
                on conflict (account_id, object_id, address) do update set (change_id, method, outstanding, outcome, updated_at) =
                    (excluded.change_id, excluded.method, excluded.outstanding, excluded.outcome, excluded.updated_at)""")
                .params(changeId.value(), now())
                .param(sent.stream().map(each -> each.address().normalized()).toArray(String[]::new))
                .param(sent.stream()
                        .map(each ->
                                each.methods().get(each.methods().size() - 1).name())
                        .toArray(String[]::new))
                .param(sent.stream().mapToInt(each -> each.methods().size()).toArray())
                .params(accountId.value(), eventId.value())
                .update();
    }

    /** A failure stays, whatever becomes of the other messages. A success shows once it is the last. */
    private boolean report(DeliveryReport report) {
        Ticket ticket = report.ticket();
        Id accountId = ticket.senderAccountId();
        Id changeId = ticket.changeId();
        if (accountId == null || changeId == null) {
            return false;
        }
        Outcome.Status status = report.outcome().status();
        return jdbc.sql("""
                update delivery_status set updated_at = :now, outstanding = outstanding - :done,
                    outcome = case when outcome = any(:failures::text[]) or (:succeeded and outstanding > 1) then outcome else :outcome end
                where account_id = :account and change_id = :change and address = :address and outstanding > 0""")
                        .param("now", now())
                        .param("done", status == Outcome.Status.PENDING ? 0 : 1)
                        .param("succeeded", status == Outcome.Status.SENT || status == Outcome.Status.DELIVERED)
                        .param(
                                "failures",
                                Arrays.stream(Outcome.values())
                                        .filter(each -> each.status() == Outcome.Status.FAILED)
                                        .map(Outcome::name)
                                        .toArray(String[]::new))
                        .param("outcome", report.outcome().name())
                        .param("account", accountId.value())
                        .param("change", changeId.value())
                        .param("address", new CalendarAddress(ticket.recipient()).normalized())
                        .update()
                > 0;
    }

    List<Status> of(Id accountId, Id eventId) {
        return jdbc.sql("select * from delivery_status where account_id = ? and object_id = ? order by address")
                .params(accountId.value(), eventId.value())
                .query((row, n) -> new Status(
                        new CalendarAddress(row.getString("address")),
                        ItipMethod.valueOf(row.getString("method")),
                        Outcome.valueOf(row.getString("outcome")),
                        row.getObject("updated_at", OffsetDateTime.class).toInstant()))
                .list();
    }

    private OffsetDateTime now() {
        return clock.instant().atOffset(ZoneOffset.UTC);
    }
}

package org.kalends.event.scheduling;

import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.scheduling.DeliveryReport;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.contracts.scheduling.Ticket;
import org.kalends.event.account.Terms;
import org.kalends.event.store.Privacy;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.messaging.Effect;
import org.kalends.kit.messaging.Subscription;
import org.kalends.kit.store.ChangeLog;
import org.kalends.kit.store.SqlArrays;
import org.kalends.kit.store.SqlTimes;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.RowCallbackHandler;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What became of the last messages about an event, for each recipient. Writes need the account's lock. */
@Component
public final class DeliveryStatuses {
    private final JdbcClient jdbc;
    private final ChangeLog changeLog;
    private final Clock clock;

    /** The methods of the messages that one change sends to one address, in order. */
    record Sent(CalendarAddress address, List<ItipMethod> methods) {}

    record Status(CalendarAddress address, ItipMethod method, Outcome outcome, Instant updated) {}

    DeliveryStatuses(JdbcClient jdbc, ChangeLog changeLog, Clock clock) {
        this.changeLog = changeLog;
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
        List<Id> eventIds = jdbc.sql("""
                        update delivery_status set updated_at = :now, outstanding = outstanding - :done,
                    outcome = case when outcome = any(:failures::text[]) or (:succeeded and outstanding > 1) then outcome else :outcome end
                where account_id = :account and change_id = :change and address = :address and outstanding > 0
                        returning object_id""")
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
                .query((row, n) -> new Id(row.getString(1)))
                .list();
        if (status == Outcome.Status.FAILED) {
            eventIds.forEach(eventId -> logChange(accountId, eventId));
        }
        return !eventIds.isEmpty();
    }

    /** Only the owner's CalDAV clients are shown deliveries in the event itself, so no JMAP state moves. */
    void logChange(Id accountId, Id eventId) {
        jdbc.sql("select kind, collection_ids from calendar_object where account_id = ? and id = ?")
                .params(accountId.value(), eventId.value())
                .query((row, n) -> Map.entry(
                        EntryKind.of(Json.object().put("@type", row.getString("kind"))),
                        Privacy.SECRET.inCollections(accountId, SqlArrays.ids(row, "collection_ids"))))
                .list()
                .forEach(found -> changeLog.append(
                        accountId,
                        Terms.of(found.getKey()).type(),
                        List.of(new ChangeLog.Entry(eventId, found.getValue(), found.getValue())),
                        List.of()));
    }

    /** For recipients to whom nothing could be sent. */
    void unreachable(Id accountId, Id eventId, Collection<CalendarAddress> addresses, ItipMethod method) {
        Id changeId = Id.random('s');
        expect(
                accountId,
                eventId,
                changeId,
                addresses.stream()
                        .map(address -> new Sent(address, List.of(method)))
                        .toList());
        jdbc.sql(
                        "update delivery_status set outcome = ?, outstanding = 0 where account_id = ? and object_id = ? and change_id = ?")
                .params(Outcome.NO_ROUTE.name(), accountId.value(), eventId.value(), changeId.value())
                .update();
    }

    /** By event, and then by normalised address. */
    public Map<Id, Map<String, Outcome>> outcomes(Id accountId, List<Id> eventIds) {
        Map<Id, Map<String, Outcome>> outcomes = new HashMap<>();
        if (!eventIds.isEmpty()) {
            jdbc.sql(
                            "select object_id, address, outcome from delivery_status where account_id = ? and object_id = any(?)")
                    .params(accountId.value(), SqlArrays.of(eventIds))
                    .query((RowCallbackHandler)
                            row -> outcomes.computeIfAbsent(new Id(row.getString(1)), id -> new HashMap<>())
                                    .put(row.getString(2), Outcome.valueOf(row.getString(3))));
        }
        return outcomes;
    }

    List<Status> of(Id accountId, Id eventId) {
        return jdbc.sql("select * from delivery_status where account_id = ? and object_id = ? order by address")
                .params(accountId.value(), eventId.value())
                .query((row, n) -> new Status(
                        new CalendarAddress(row.getString("address")),
                        ItipMethod.valueOf(row.getString("method")),
                        Outcome.valueOf(row.getString("outcome")),
                        SqlTimes.required(row, "updated_at")))
                .list();
    }

    private OffsetDateTime now() {
        return clock.instant().atOffset(ZoneOffset.UTC);
    }
}

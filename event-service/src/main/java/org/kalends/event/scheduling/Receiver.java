package org.kalends.event.scheduling;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.contracts.scheduling.DeliveryReport;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.store.Candidates;
import org.kalends.event.store.EventStore;
import org.kalends.event.store.StoredEvent;
import org.kalends.itip.ItipMethod;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.messaging.Effect;
import org.kalends.kit.messaging.Outbox;
import org.kalends.kit.messaging.Subscription;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** Applies the scheduling messages that reach an account. It needs the account's lock. */
@Component
final class Receiver {
    private final JdbcClient jdbc;
    private final DirectoryReader directory;
    private final EventStore events;
    private final AsGuest asGuest;
    private final AsOrigin asOrigin;
    private final Outbox outbox;
    private final Limits limits;

    Receiver(
            JdbcClient jdbc,
            DirectoryReader directory,
            EventStore events,
            AsGuest asGuest,
            AsOrigin asOrigin,
            Outbox outbox,
            Limits limits) {
        this.jdbc = jdbc;
        this.directory = directory;
        this.events = events;
        this.asGuest = asGuest;
        this.asOrigin = asOrigin;
        this.outbox = outbox;
        this.limits = limits;
    }

    @Bean
    Subscription<Delivery> deliverySubscription() {
        return Subscription.judging(Topic.DELIVERIES, message -> {
            Delivery delivery = message.body();
            Outcome outcome = receive(message.accountId(), delivery);
            if (!delivery.isStatusUpdate()) {
                outbox.send(
                        Topic.DELIVERY_REPORTS,
                        Objects.requireNonNullElse(delivery.ticket().senderAccountId(), message.accountId()),
                        new DeliveryReport(delivery.ticket(), outcome));
            }
            return outcome.status() == Outcome.Status.FAILED
                    ? Effect.refused(outcome.wireName())
                    : Effect.appliedIf(outcome != Outcome.STALE, "The recipient has had this message, or a later one");
        });
    }

    Outcome receive(Id accountId, Delivery delivery) {
        Account account = directory
                .account(accountId)
                .map(found -> found.as(EntryKind.of(delivery.message())))
                .filter(found -> !found.addresses().isEmpty())
                .orElse(null);
        ItipMethod method = ItipMethod.of(delivery.message()).orElse(null);
        String uid = delivery.message().path("uid").stringValue("");
        if (account == null) {
            return Outcome.UNKNOWN_RECIPIENT;
        }
        if (method == null) {
            return Outcome.UNSUPPORTED;
        }
        if (uid.isEmpty() || uid.indexOf(0) >= 0 || uid.getBytes(UTF_8).length > StoredEvent.MAX_UID_OCTETS) {
            return Outcome.INVALID;
        }
        if (method == ItipMethod.REQUEST
                && Participants.everywhere(delivery.message()).size() > limits.maxParticipantsPerEvent()) {
            return Outcome.TOO_LARGE;
        }
        Access owner = Access.ofOwner(account);
        List<StoredEvent> stored = new ArrayList<>();
        events.scan(
                owner,
                new Candidates(Instant.MIN, Instant.MAX, Set.of(), uid, List.of()),
                row -> stored.add(row.event()));
        Supplier<Receipt> receipt =
                () -> new Receipt(owner, delivery, method, uid, stored, new WorkBudget(limits.maxRecurrenceSteps()));
        if (!method.isFromOrganizer()) {
            return wholly(() -> asOrigin.apply(receipt.get()));
        }
        Outcome outcome = wholly(() -> asGuest.apply(receipt.get(), true));
        // An invitation matters more than its attachments.
        return outcome == Outcome.OVER_QUOTA ? wholly(() -> asGuest.apply(receipt.get(), false)) : outcome;
    }

    /** A refusal undoes the work, but not the record that the message was dealt with. */
    private Outcome wholly(Supplier<Outcome> work) {
        jdbc.sql("savepoint message").update();
        Outcome refusal;
        try {
            return work.get();
        } catch (SetError error) {
            refusal = switch (error.type()) {
                case OVER_QUOTA -> Outcome.OVER_QUOTA;
                case TOO_LARGE -> Outcome.TOO_LARGE;
                case INVALID_PROPERTIES, ALREADY_EXISTS -> Outcome.INVALID;
                case NO_SUPPORTED_SCHEDULE_METHODS -> Outcome.NO_ROUTE;
                default -> Outcome.FORBIDDEN;
            };
        } catch (BudgetExceededException e) {
            refusal = Outcome.TOO_LARGE;
        }
        jdbc.sql("rollback to savepoint message").update();
        return refusal;
    }
}

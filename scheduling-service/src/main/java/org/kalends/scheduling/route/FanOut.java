package org.kalends.scheduling.route;

import static java.util.Objects.requireNonNull;

import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.messages.Message;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.contracts.scheduling.OrganizerChange;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.contracts.scheduling.Outgoing;
import org.kalends.contracts.scheduling.Ticket;
import org.kalends.itip.Invitations;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.kit.Limits;
import org.kalends.kit.messaging.Effect;
import org.kalends.kit.messaging.Outbox;
import org.kalends.kit.messaging.Subscription;
import org.kalends.scheduling.log.Direction;
import org.kalends.scheduling.log.MessageLog;
import org.kalends.scheduling.log.Passage;
import org.kalends.scheduling.mail.Author;
import org.kalends.scheduling.mail.MailQueue;
import org.kalends.scheduling.mail.QueuedMail;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Turns what an account has to send into one message for each recipient, and puts each on its way. */
@Component
final class FanOut {
    private final Outbox outbox;
    private final MailQueue mail;
    private final MessageLog log;
    private final Limits limits;
    private final Clock clock;

    FanOut(Outbox outbox, MailQueue mail, MessageLog log, Limits limits, Clock clock) {
        this.outbox = outbox;
        this.mail = mail;
        this.log = log;
        this.limits = limits;
        this.clock = clock;
    }

    @Bean
    Subscription<Outgoing> outgoingSubscription() {
        return new Subscription<>(
                Topic.SCHEDULING,
                message -> route(message, false),
                message ->
                        Effect.appliedIf(route(message, true), "Every recipient has since been sent a later message"));
    }

    /**
     * Says whether anything was sent.
     *
     * @param isLate it is out of order, and a mail program may take an old invitation for a new one
     */
    private boolean route(Message<Outgoing> source, boolean isLate) {
        Outgoing outgoing = source.body();
        if (outgoing.change() != null) {
            return invite(source, outgoing.change(), isLate);
        }
        boolean sent = false;
        for (Outgoing.Route route : outgoing.routes()) {
            ObjectNode message = requireNonNull(outgoing.message());
            if (!(isLate && log.hasLater(passage(source, route, message), message))) {
                send(source, route, message, false, List.of());
                sent = true;
            }
        }
        return sent;
    }

    /** Each message is let go before the next is composed. */
    private boolean invite(Message<Outgoing> source, OrganizerChange change, boolean isLate) {
        List<Outgoing.Route> routes = source.body().routes();
        // The write has been acknowledged, so each guest may cost as much as all of it did.
        WorkBudget budget = new WorkBudget((long) ((double) limits.maxRecurrenceSteps() * (routes.size() + 2)));
        Invitations invitations = new Invitations(change, budget);
        Invitations former = new Invitations(
                new OrganizerChange(null, change.before(), change.sequence(), change.stamp(), Map.of(), false), budget);
        List<String> changed = changed(change.before(), change.after());
        boolean sent = false;
        for (Outgoing.Route route : routes) {
            CalendarAddress guest = new CalendarAddress(route.calendarAddress());
            for (Invitations.Step step : invitations.stepsFor(guest)) {
                ObjectNode message = invitations.message(guest, step);
                if (isLate && log.hasLater(passage(source, route, message), message)) {
                    continue;
                }
                boolean isUpdate = route.accountId() == null && former.isInvited(guest, step.recurrenceId());
                send(source, route, message, isUpdate, isUpdate && step.recurrenceId() == null ? changed : List.of());
                sent = true;
            }
        }
        return sent;
    }

    private static Passage passage(Message<Outgoing> source, Outgoing.Route route, ObjectNode message) {
        return new Passage(
                route.accountId() == null ? Direction.OUTBOUND : Direction.LOCAL,
                source.accountId(),
                Author.of(message, source.body().sender())
                        .address()
                        .map(CalendarAddress::uri)
                        .orElse(null),
                route.accountId(),
                route.calendarAddress());
    }

    private static List<String> changed(@Nullable ObjectNode before, @Nullable ObjectNode after) {
        return before == null || after == null
                ? List.of()
                : Stream.concat(before.propertyNames().stream(), after.propertyNames().stream())
                        .distinct()
                        .filter(name -> !Json.same(before.get(name), after.get(name)))
                        .toList();
    }

    private void send(
            Message<Outgoing> source,
            Outgoing.Route route,
            ObjectNode message,
            boolean isUpdate,
            List<String> changed) {
        Outgoing outgoing = source.body();
        OrganizerChange change = outgoing.change();
        boolean isStatusUpdate = change != null && change.isStatusUpdate();
        Id from = source.accountId();
        Id to = route.accountId();
        Ticket ticket = new Ticket(Id.random('d'), from, outgoing.changeId(), route.calendarAddress());
        if (!isStatusUpdate) {
            log.add(ticket.id(), passage(source, route, message), message, Outcome.QUEUED, null);
        }
        if (to == null) {
            mail.add(new QueuedMail(
                    ticket, from, outgoing.eventId(), outgoing.sender(), message, isUpdate, changed, clock.instant()));
        } else {
            // The order that matters is that of one sender's messages, and their account is locked.
            outbox.send(
                    Topic.DELIVERIES,
                    to,
                    new Delivery(
                            ticket,
                            outgoing.sender(),
                            route.calendarAddress(),
                            message,
                            null,
                            false,
                            isStatusUpdate,
                            from));
        }
    }
}

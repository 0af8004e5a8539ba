package org.kalends.event.scheduling;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.contracts.messages.Topic;
import org.kalends.contracts.scheduling.OrganizerChange;
import org.kalends.contracts.scheduling.Outgoing;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.event.account.Account;
import org.kalends.event.account.User;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.view.ICalendarProperty;
import org.kalends.itip.Invitations;
import org.kalends.itip.ItipMethod;
import org.kalends.itip.Replies;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Id;
import org.kalends.kit.messaging.Outbox;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/**
 * Hands an account's messages to scheduling-service, in the transaction of the write that causes them. Each method
 * decides, and may refuse with a {@link SetError}; what it returns does the sending.
 */
@Component
final class Dispatch {
    private static final int MAX_ADDRESS_LENGTH = 1000;

    private final AddressBook addressBook;
    private final MailAllowance allowance;
    private final DeliveryStatuses statuses;
    private final Outbox outbox;
    private final boolean canMail;

    Dispatch(
            AddressBook addressBook,
            MailAllowance allowance,
            DeliveryStatuses statuses,
            Outbox outbox,
            Environment environment) {
        this.addressBook = addressBook;
        this.allowance = allowance;
        this.statuses = statuses;
        this.outbox = outbox;
        canMail = Stream.of("spring.mail.host", "kalends.mail.folder")
                .anyMatch(name -> !environment.getProperty(name, "").isBlank());
    }

    /** What an event says to others: nobody's per-user properties, and nothing kept from a file. */
    static ObjectNode sendable(StoredEvent event) {
        return new Overrides(event.kind() == EntryKind.TASK ? Progress.outsideList(event.document()) : event.document())
                .retain(name ->
                        !PerUser.covers(name) && !name.equals(ICalendarProperty.NAME) && !name.equals("sentBy"));
    }

    Runnable invitations(
            Account account,
            User actor,
            Id eventId,
            OrganizerChange change,
            Predicate<CalendarAddress> wanted,
            WorkBudget budget) {
        Invitations invitations = new Invitations(change, budget);
        List<CalendarAddress> guests = invitations.guests().stream()
                .filter(wanted)
                .filter(guest -> !account.addresses().contains(guest))
                .toList();
        Map<CalendarAddress, User> local = addressBook.find(guests);
        List<DeliveryStatuses.Sent> sent = new ArrayList<>();
        for (CalendarAddress guest : guests) {
            User user = local.get(guest);
            // A group's members are guests themselves.
            if (user == null ? !change.isStatusUpdate() && invitations.isEssential(guest) : !user.isGroup()) {
                List<ItipMethod> methods = invitations.stepsFor(guest).stream()
                        .map(Invitations.Step::method)
                        .toList();
                if (!methods.isEmpty()) {
                    sent.add(new DeliveryStatuses.Sent(guest, methods));
                }
            }
        }
        if (sent.isEmpty()) {
            return () -> {};
        }
        List<Outgoing.Route> routes =
                sent.stream().map(each -> route(each.address(), local)).toList();
        Sender sender = sender(actor, account.addresses());
        if (change.isStatusUpdate()) {
            return () -> outbox.send(
                    Topic.SCHEDULING, account.id(), new Outgoing(null, eventId, sender, routes, change, null));
        }
        return tracked(
                account,
                eventId,
                sent,
                local,
                changeId -> Stream.of(new Outgoing(changeId, eventId, sender, routes, change, null)));
    }

    /** A guest's messages to the organizer. Each names the one identity that it is from, and no other. */
    Runnable replies(Account account, User actor, Id eventId, CalendarAddress organizer, List<Replies.Reply> replies) {
        if (replies.isEmpty()) {
            return () -> {};
        }
        Map<CalendarAddress, User> local = addressBook.find(List.of(organizer));
        List<Outgoing.Route> routes = List.of(route(organizer, local));
        List<ItipMethod> methods = replies.stream()
                .map(reply -> ItipMethod.of(reply.message()).orElseThrow())
                .toList();
        return tracked(
                account,
                eventId,
                List.of(new DeliveryStatuses.Sent(organizer, methods)),
                local,
                changeId -> replies.stream()
                        .map(reply -> new Outgoing(
                                changeId,
                                eventId,
                                sender(actor, List.of(reply.from())),
                                routes,
                                null,
                                reply.message())));
    }

    private Runnable tracked(
            Account account,
            Id eventId,
            List<DeliveryStatuses.Sent> sent,
            Map<CalendarAddress, User> local,
            Function<Id, Stream<Outgoing>> outgoing) {
        Runnable countMails = allowance.reserve(
                account.id(),
                sent.stream()
                        .filter(each -> !local.containsKey(each.address()))
                        .collect(Collectors.toMap(
                                DeliveryStatuses.Sent::address,
                                each -> each.methods().size())));
        return () -> {
            Id changeId = Id.random('s');
            countMails.run();
            statuses.expect(account.id(), eventId, changeId, sent);
            outgoing.apply(changeId).forEach(each -> outbox.send(Topic.SCHEDULING, account.id(), each));
        };
    }

    private Outgoing.Route route(CalendarAddress address, Map<CalendarAddress, User> local) {
        User user = local.get(address);
        if (user != null) {
            return new Outgoing.Route(address.uri(), user.id());
        }
        if (!isMailbox(address)) {
            throw SetError.Type.NO_SUPPORTED_SCHEDULE_METHODS.because(
                    "A recipient's calendar address is neither a user's nor the mailto: URI of one email address");
        }
        if (!canMail) {
            throw SetError.Type.NO_SUPPORTED_SCHEDULE_METHODS.because(
                    "A recipient is not a user of this server, which has no relay for mail");
        }
        return new Outgoing.Route(address.uri(), null);
    }

    private static boolean isMailbox(CalendarAddress address) {
        return address.uri().length() <= MAX_ADDRESS_LENGTH && address.email().isPresent();
    }

    /** For messages that no write of the event has caused. */
    void noteSent(Account account, Id eventId) {
        statuses.logChange(account.id(), eventId);
    }

    /** Those for whom the other methods would refuse. */
    Set<CalendarAddress> unreachable(Collection<CalendarAddress> addresses) {
        Set<CalendarAddress> others = new HashSet<>(addresses);
        others.removeIf(address -> canMail && isMailbox(address));
        if (!others.isEmpty()) {
            others.removeAll(addressBook.find(others).keySet());
        }
        return others;
    }

    Runnable noteUnreachable(Account account, Id eventId, Set<CalendarAddress> addresses, ItipMethod method) {
        List<CalendarAddress> storable = addresses.stream()
                .filter(address -> address.uri().length() <= MAX_ADDRESS_LENGTH)
                .toList();
        return storable.isEmpty() ? () -> {} : () -> statuses.unreachable(account.id(), eventId, storable, method);
    }

    /** One who acts under an alias shows that alone (draft-26 section 9.1). */
    private static Sender sender(User actor, List<CalendarAddress> addresses) {
        String email = addresses.stream()
                .filter(actor.addresses()::contains)
                .findFirst()
                .flatMap(CalendarAddress::email)
                .orElse(actor.principal().email());
        return new Sender(
                actor.principal().name(),
                email,
                actor.id(),
                addresses.stream().map(CalendarAddress::uri).toList());
    }
}

package org.kalends.event.scheduling;

import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.contracts.scheduling.SchedulingCalls;
import org.kalends.contracts.scheduling.Sender;
import org.kalends.contracts.scheduling.Ticket;
import org.kalends.event.account.Access;
import org.kalends.event.account.Account;
import org.kalends.event.account.Accounts;
import org.kalends.event.account.DirectoryReader;
import org.kalends.event.account.User;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.view.EventView;
import org.kalends.event.view.EventViews;
import org.kalends.itip.Authority;
import org.kalends.itip.FromGuest;
import org.kalends.itip.Invitations;
import org.kalends.itip.ItipMethod;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.json.Id;
import org.kalends.kit.Limits;
import org.kalends.kit.store.Transactions;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.node.ObjectNode;

/** The calls that scheduling-service makes. */
@RestController
final class SchedulingEndpoint {
    private final Transactions transactions;
    private final Accounts accounts;
    private final DirectoryReader directory;
    private final AddressBook addressBook;
    private final EventViews events;
    private final Ledgers ledgers;
    private final Receiver receiver;
    private final Limits limits;
    private final Clock clock;

    SchedulingEndpoint(
            Transactions transactions,
            Accounts accounts,
            DirectoryReader directory,
            AddressBook addressBook,
            EventViews events,
            Ledgers ledgers,
            Receiver receiver,
            Limits limits,
            Clock clock) {
        this.transactions = transactions;
        this.accounts = accounts;
        this.directory = directory;
        this.addressBook = addressBook;
        this.events = events;
        this.ledgers = ledgers;
        this.receiver = receiver;
        this.limits = limits;
        this.clock = clock;
    }

    @PostMapping(SchedulingCalls.RECIPIENTS)
    SchedulingCalls.Recipients recipients(@RequestBody SchedulingCalls.Address address) {
        accounts.requireCaughtUp();
        return transactions.read(() ->
                addressBook
                        .find(CalendarAddress.parse(address.calendarAddress()).stream()
                                .toList())
                        .values()
                        .stream()
                        .findFirst()
                        .map(user -> {
                            List<User> members = user.isGroup() ? addressBook.members(user) : List.of();
                            return new SchedulingCalls.Recipients(
                                    user.id(), members.stream().map(User::id).toList());
                        })
                        .orElse(new SchedulingCalls.Recipients(null, List.of())));
    }

    @PostMapping(SchedulingCalls.INVITATION)
    SchedulingCalls.Invitation invitation(@RequestBody SchedulingCalls.Guest guest) {
        accounts.requireCaughtUp();
        return transactions.read(
                () -> new SchedulingCalls.Invitation(request(guest).orElse(null)));
    }

    @PostMapping(SchedulingCalls.ANSWER)
    SchedulingCalls.Result answer(@RequestBody SchedulingCalls.Answer answer) {
        accounts.requireCaughtUp();
        Id accountId = answer.guest().accountId();
        return transactions.write(
                accountId,
                () -> new SchedulingCalls.Result(request(answer.guest())
                        .map(request -> receiver.receive(accountId, reply(answer, request)))
                        .orElse(Outcome.UNKNOWN_EVENT)));
    }

    private Delivery reply(SchedulingCalls.Answer answer, ObjectNode request) {
        CalendarAddress guest = new CalendarAddress(answer.guest().calendarAddress());
        ObjectNode reply =
                FromGuest.replyTo(request, guest, answer.sequence(), answer.participationStatus(), clock.instant());
        String organizer = Authority.organizer(request).orElseThrow().uri();
        String email = guest.email().orElse(null);
        String name = reply.path(Participants.NAME)
                .valueStream()
                .filter(participant -> Participants.address(participant).equals(Optional.of(guest)))
                .flatMap(participant -> participant.path("name").stringValueOpt().stream())
                .findFirst()
                .orElse(Objects.requireNonNullElse(email, guest.uri()));
        return new Delivery(
                new Ticket(Id.random('d'), null, null, organizer),
                new Sender(name, email, null, List.of(guest.uri())),
                organizer,
                reply,
                answer.comment(),
                false,
                false,
                answer.guest().accountId());
    }

    private Optional<ObjectNode> request(SchedulingCalls.Guest guest) {
        return directory
                .account(guest.accountId())
                .flatMap(account -> events.findOfAnyKind(Access.ofOwner(account), guest.eventId())
                        .map(EventView::personal)
                        .filter(event -> !event.isDraft() && account.isOriginOf(event.document()))
                        .flatMap(event -> request(account.as(event.kind()), event, guest)));
    }

    private Optional<ObjectNode> request(Account account, StoredEvent event, SchedulingCalls.Guest guest) {
        CalendarAddress address = new CalendarAddress(guest.calendarAddress());
        // The link for an event that is itself a single instance names that instance.
        String date = event.recurrenceId().isPresent() ? null : guest.recurrenceId();
        Invitations invitations = new Invitations(
                ledgers.ofOrigin(account, event.uid()).ledger().refresh(Dispatch.sendable(event), clock.instant()),
                new WorkBudget(limits.maxRecurrenceSteps()));
        return invitations.isInvited(address, date)
                ? Optional.of(invitations.message(address, new Invitations.Step(ItipMethod.REQUEST, date)))
                : Optional.empty();
    }
}

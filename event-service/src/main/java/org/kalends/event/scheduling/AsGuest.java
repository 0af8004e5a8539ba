package org.kalends.event.scheduling;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.contracts.scheduling.Delivery;
import org.kalends.contracts.scheduling.Outcome;
import org.kalends.event.account.Account;
import org.kalends.event.account.SchedulingSettings;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.view.ICalendarProperty;
import org.kalends.event.write.Bookings;
import org.kalends.event.write.MessageWriter;
import org.kalends.event.write.WritePath;
import org.kalends.itip.Authority;
import org.kalends.itip.GuestCopies;
import org.kalends.itip.GuestLedger;
import org.kalends.itip.ItipMethod;
import org.kalends.itip.OwnProgress;
import org.kalends.itip.OwnWork;
import org.kalends.itip.Replies;
import org.kalends.itip.RoomAnswer;
import org.kalends.jmap.SetError;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Alerts;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.recurrence.BudgetExceededException;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.validation.Schemas;
import org.kalends.jscalendar.validation.TaskAlerts;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Stores what an organizer sends, and keeps what is the guest's own. */
@Component
final class AsGuest {
    private static final String PRIVACY = "privacy";

    private final AddressBook addressBook;
    private final Ledgers ledgers;
    private final WritePath writePath;
    private final SentBlobs blobs;
    private final Dispatch dispatch;
    private final SchedulingSettings settings;
    private final Clock clock;

    AsGuest(
            AddressBook addressBook,
            Ledgers ledgers,
            WritePath writePath,
            SentBlobs blobs,
            Dispatch dispatch,
            SchedulingSettings settings,
            Clock clock) {
        this.addressBook = addressBook;
        this.ledgers = ledgers;
        this.writePath = writePath;
        this.blobs = blobs;
        this.dispatch = dispatch;
        this.settings = settings;
        this.clock = clock;
    }

    Outcome apply(Receipt receipt, boolean withAttachments) {
        Account account = receipt.account();
        Delivery delivery = receipt.delivery();
        CalendarAddress organizer = Authority.organizer(delivery.message()).orElse(null);
        if (organizer == null || addressBook.isUsurped(organizer, delivery.sender())) {
            return Outcome.NOT_FROM_ORGANIZER;
        }
        if (account.isBookable() && delivery.sender().principalId() == null && !settings.roomsTakeOutsideBookings()) {
            return Outcome.FORBIDDEN;
        }
        Ledgers.Open<GuestLedger> ledger = ledgers.ofGuest(account, receipt.uid(), organizer);
        GuestCopies copies = new GuestCopies(
                delivery.withMessage(sharedPart(receipt)),
                account.addresses(),
                receipt.stored().stream()
                        .map(event -> PerUser.sharedPart(event.document()))
                        .toList(),
                ledger.ledger(),
                receipt.budget());
        Outcome outcome = copies.apply(receipt.method());
        if (outcome != Outcome.APPLIED) {
            copies.refresh(clock.instant()).ifPresent(refresh -> {
                ledger.save().run();
                answer(account, Id.random('e'), organizer, List.of(refresh));
            });
            return outcome;
        }
        List<ObjectNode> events = copies.events();
        if (account.defaultCalendar().isEmpty() && !events.isEmpty()) {
            return Outcome.NO_CALENDAR;
        }
        MessageWriter writer = writePath.receive(receipt.owner(), delivery);
        Set<Id> kept = events.stream()
                .flatMap(event -> receipt.storedAs(event).stream())
                .map(StoredEvent::id)
                .collect(Collectors.toSet());
        receipt.stored().stream().filter(event -> !kept.contains(event.id())).forEach(writer::destroy);
        for (ObjectNode event : events) {
            event.put(PRIVACY, privacy(receipt)).removeNulls();
            Optional<StoredEvent> old = receipt.storedAs(event);
            if (account.kind() == EntryKind.TASK
                    && receipt.method() == ItipMethod.REQUEST
                    && Json.same(event.get("recurrenceId"), delivery.message().get("recurrenceId"))) {
                OwnWork.keep(
                        old.map(StoredEvent::document).orElseGet(Json::object),
                        event,
                        ledger.ledger(),
                        receipt.budget());
            }
            if (old.isPresent() && account.kind() == EntryKind.TASK) {
                OwnProgress.keep(old.get().document(), event, Set.copyOf(account.addresses()));
            }
            if (old.isPresent() && delivery.sender().principalId() != null) {
                // No message from this server has these lines, so they are those of the guest's own client.
                Optional.ofNullable(old.get().document().get(ICalendarProperty.NAME))
                        .ifPresent(lines -> event.putIfAbsent(ICalendarProperty.NAME, lines));
            }
            if (old.isPresent() && Json.same(event, PerUser.sharedPart(old.get().document()))) {
                continue;
            }
            blobs.bring(delivery.blobAccountId(), receipt.owner(), event, withAttachments);
            ObjectNode answered = account.isBookable() && !delivery.isStatusUpdate()
                    ? decide(receipt, writer.bookings(), old, event)
                    : event;
            Id id = store(receipt, writer, old, answered);
            if (!answered.equals(event)) {
                answer(
                        account,
                        id,
                        organizer,
                        Replies.of(
                                event,
                                answered,
                                Set.copyOf(account.addresses()),
                                ledger.ledger(),
                                clock.instant(),
                                receipt.budget()));
            }
        }
        writer.finish();
        ledger.save().run();
        return Outcome.APPLIED;
    }

    /** Draft-26 section 9.4: no sender sets a guest's alerts. */
    private static ObjectNode sharedPart(Receipt receipt) {
        ObjectNode message = receipt.delivery().message();
        if (receipt.method() == ItipMethod.CANCEL) {
            return message;
        }
        EntryKind kind = receipt.account().kind();
        SetError.check(Schemas.validate(kind, message));
        ObjectNode shared = PerUser.sharedPart(kind == EntryKind.TASK ? Progress.outsideList(message) : message);
        if (ICalendarProperty.holdsPerUserData(shared)) {
            ICalendarProperty.hide(shared);
        }
        return shared;
    }

    private static ObjectNode decide(
            Receipt receipt, Bookings bookings, Optional<StoredEvent> old, ObjectNode booking) {
        Set<CalendarAddress> room = Set.copyOf(receipt.account().addresses());
        ObjectNode held = old.map(StoredEvent::document).orElse(null);
        WorkBudget budget = receipt.budget();
        try {
            return RoomAnswer.of(
                    held,
                    booking,
                    room,
                    bookings.clashes(held, RoomAnswer.acceptingAll(booking, room, budget)),
                    budget);
        } catch (BudgetExceededException e) {
            return RoomAnswer.decliningAll(booking, room, budget);
        }
    }

    /**
     * A person chooses that of their copy. A room cannot, so it hides an event once the organizer does, though never as
     * secret, which would leave it looking free.
     */
    private static @Nullable String privacy(Receipt receipt) {
        String sent = receipt.delivery().message().path(PRIVACY).stringValue(null);
        String own = receipt.stored().isEmpty()
                ? sent
                : receipt.stored().get(0).document().path(PRIVACY).stringValue(null);
        return receipt.account().isBookable()
                        && Stream.of(sent, own).anyMatch(each -> each != null && !each.equals("public"))
                ? "private"
                : own;
    }

    /** A new copy takes after the instances that it replaces or joins. */
    private static Id store(Receipt receipt, MessageWriter writer, Optional<StoredEvent> old, ObjectNode sent) {
        Account account = receipt.account();
        Optional<StoredEvent> model = old.or(() -> receipt.stored().stream().findFirst());
        ObjectNode own = account.isBookable()
                ? RoomAnswer.freeWhereDeclined(sent, Set.copyOf(account.addresses()), receipt.budget())
                : model.map(event -> PerUser.ownPart(event.document()))
                        .orElseGet(() -> firstOwnPart(receipt.delivery().message()));
        ObjectNode document = PerUser.join(sent, sent.has("recurrenceId") ? own.without(Overrides.NAME) : own);
        if (old.isEmpty()) {
            if (account.kind() == EntryKind.TASK && document.has(Alerts.NAME)) {
                // An alert that was set on another occurrence's due time must not cost the assignment.
                TaskAlerts.anchor(
                        document.set(Alerts.NAME, document.path(Alerts.NAME).deepCopy()));
            }
            return writer.create(
                    model.map(StoredEvent::calendarIds)
                            .orElseGet(() -> Set.of(account.defaultCalendar().orElseThrow())),
                    document);
        }
        document.putIfAbsent("created", old.get().document().get("created"));
        writer.update(old.get(), document.removeNulls());
        return old.get().id();
    }

    /** Other programs say with the invitation whether it takes time, as a colleague's holiday does not. */
    private static ObjectNode firstOwnPart(ObjectNode message) {
        return Overrides.entries(message, "freeBusyStatus"::equals).put("useDefaultAlerts", true);
    }

    private void answer(Account account, Id eventId, CalendarAddress organizer, List<Replies.Reply> replies) {
        try {
            dispatch.replies(account, account.owner(), eventId, organizer, replies)
                    .run();
        } catch (SetError unreachable) {
            // The message stands, although its sender cannot be answered.
        }
    }
}

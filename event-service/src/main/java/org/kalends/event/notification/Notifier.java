package org.kalends.event.notification;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.Privacy;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.view.EventView;
import org.kalends.event.view.ICalendarProperty;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** Decides who hears of one user's or one message's changes to an account's events (draft-26 section 7). */
public final class Notifier {
    private final Cause cause;
    private final Supplier<List<Access>> subscribers;
    private final Inboxes inboxes;
    private final Instant now;

    /** {@code actorId} is never told. Nobody is told of a quiet change. */
    record Cause(
            @Nullable Id actorId,
            Supplier<Person> person,
            @Nullable String comment,
            boolean isQuiet) {}

    Notifier(Cause cause, Supplier<List<Access>> subscribers, Inboxes inboxes, Instant now) {
        this.cause = cause;
        this.subscribers = subscribers;
        this.inboxes = inboxes;
        this.now = now.truncatedTo(ChronoUnit.SECONDS);
    }

    /** For a change that others can see. {@code before} is null for a creation, and {@code after} for a destroy. */
    public void changed(@Nullable StoredEvent before, @Nullable StoredEvent after) {
        tell(before, after, false);
    }

    /** For a guest's COUNTER, which changes nothing. */
    public void proposed(StoredEvent event, StoredEvent proposed) {
        tell(event, proposed, true);
    }

    private void tell(@Nullable StoredEvent before, @Nullable StoredEvent after, boolean isProposal) {
        StoredEvent latest = requireNonNull(after == null ? before : after);
        if (before != null && isPublic(before) && !isPublic(after)) {
            // What its owner has just hidden must not stay readable in earlier notifications.
            inboxes.withdrawFromSharees(latest.id());
        }
        Notification head = new Notification(Id.random('n'), latest.id(), now, calendars(before), calendars(after));
        List<Access> listening = subscribers.get().stream()
                .filter(user -> !cause.isQuiet() && !user.userId().equals(cause.actorId()))
                .filter(user -> user.ownsAccount() || (isPublic(before) && isPublic(after)))
                .filter(user -> !isProposal || mayKnowGuests(user, latest))
                .filter(user -> follows(user, head.calendarsBefore()) || follows(user, head.calendarsAfter()))
                .toList();
        if (listening.isEmpty()) {
            return;
        }
        Change change = new Change(
                head, cause.person().get(), cause.comment(), latest.isDraft(), isProposal, kept(before), kept(after));
        boolean concernsAll = before == null
                || after == null
                || before.isDraft() != after.isDraft()
                || (!hidesAttendees(before)
                        && !hidesAttendees(after)
                        && !isSame(Optional.ofNullable(change.before()), Optional.ofNullable(change.after())));
        Map<Notification.Type, Set<Id>> recipients = listening.stream()
                .filter(user -> concernsAll
                        || (user.ownsAccount() && (isProposal || cause.comment() != null))
                        || isNoticeable(change, user))
                .collect(Collectors.groupingBy(
                        user -> head.typeFor(user).orElseThrow(),
                        Collectors.mapping(Access::userId, Collectors.toSet())));
        recipients.forEach((type, users) -> inboxes.add(change.as(type), users));
    }

    /** To call once, before the transaction commits. */
    public void finish() {
        inboxes.finish();
    }

    /** A proposal names the guest who made it. The account that it was sent to hears of it in any case. */
    private static boolean mayKnowGuests(Access user, StoredEvent event) {
        return user.ownsAccount()
                || EventView.of(user, EventRow.of(event))
                        .filter(view -> !view.hidesParticipants())
                        .isPresent();
    }

    /** A change to hidden participants alone, or to calendars that the user cannot see, is none to them. */
    private static boolean isNoticeable(Change change, Access user) {
        Set<Id> before = change.notification().calendarsBefore();
        Set<Id> after = change.notification().calendarsAfter();
        return user.visibleCalendars().stream().anyMatch(id -> before.contains(id) != after.contains(id))
                || !isSame(change.beforeAsSeenBy(user), change.afterAsSeenBy(user));
    }

    private static boolean isSame(Optional<ObjectNode> before, Optional<ObjectNode> after) {
        return Json.same(
                before.map(Notifier::content).orElse(null),
                after.map(Notifier::content).orElse(null));
    }

    /** Without what moves at every change, a task's position, and overrides that are left with nothing to say. */
    private static ObjectNode content(ObjectNode event) {
        boolean isTask = EntryKind.of(event) == EntryKind.TASK;
        return new Overrides(event)
                .retain(name ->
                        !name.equals("updated") && !name.equals("sequence") && !(isTask && name.equals("sortOrder")));
    }

    private static boolean follows(Access user, Set<Id> calendarIds) {
        return calendarIds.stream().anyMatch(id -> user.readableCalendars().contains(id) && user.isSubscribed(id));
    }

    private static @Nullable ObjectNode kept(@Nullable StoredEvent event) {
        if (event == null) {
            return null;
        }
        return new Overrides(event.document())
                .retain(name -> !PerUser.covers(name) && !name.equals(ICalendarProperty.NAME));
    }

    private static Set<Id> calendars(@Nullable StoredEvent event) {
        return event == null ? Set.of() : event.calendarIds();
    }

    private static boolean isPublic(@Nullable StoredEvent event) {
        return event == null || event.privacy() == Privacy.PUBLIC;
    }

    private static boolean hidesAttendees(StoredEvent event) {
        return event.document().path("hideAttendees").booleanValue(false);
    }
}

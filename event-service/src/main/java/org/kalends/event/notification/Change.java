package org.kalends.event.notification;

import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.account.Terms;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.StoredEvent;
import org.kalends.event.view.EventView;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import tools.jackson.databind.node.ObjectNode;

/**
 * A change to an event as a notification keeps it.
 *
 * @param before the event without per-user properties; null for a creation
 * @param after the same; null for a destroy
 */
record Change(
        Notification notification,
        Person changedBy,
        @Nullable String comment,
        boolean isDraft,
        boolean isProposal,
        @Nullable ObjectNode before,
        @Nullable ObjectNode after) {
    static final String IS_PROPOSAL = "kalends:isProposal";

    /** A notification of its own, without the side that its recipients cannot see, so that no later grant uncovers it. */
    Change as(Notification.Type type) {
        boolean hasBefore = type != Notification.Type.CREATED;
        boolean hasAfter = type != Notification.Type.DESTROYED;
        Notification head = new Notification(
                Id.random('n'),
                notification.eventId(),
                notification.created(),
                hasBefore ? notification.calendarsBefore() : Set.of(),
                hasAfter ? notification.calendarsAfter() : Set.of());
        return new Change(
                head, changedBy, comment, isDraft, isProposal, hasBefore ? before : null, hasAfter ? after : null);
    }

    Optional<ObjectNode> beforeAsSeenBy(Access user) {
        return seenBy(user, notification.calendarsBefore(), before);
    }

    Optional<ObjectNode> afterAsSeenBy(Access user) {
        return seenBy(user, notification.calendarsAfter(), after);
    }

    private Optional<ObjectNode> seenBy(Access user, Set<Id> calendarIds, @Nullable ObjectNode document) {
        return Optional.ofNullable(document)
                .map(each -> new StoredEvent(notification.eventId(), calendarIds, isDraft, each, null, 0))
                .flatMap(event -> EventView.of(user, EventRow.of(event)))
                .map(EventView::document);
    }

    static String patchName(Terms terms) {
        return terms.noun() + "Patch";
    }

    /** The CalendarEventNotification or TaskNotification, by the user's rights of today. Empty if they can see neither side. */
    Optional<ObjectNode> record(Access user) {
        return notification.typeFor(user).map(type -> {
            ObjectNode event =
                    (type == Notification.Type.CREATED ? afterAsSeenBy(user) : beforeAsSeenBy(user)).orElseThrow();
            ObjectNode record = Json.object()
                    .put("id", notification.id().value())
                    .put("created", DateTimes.format(notification.created()))
                    .set("changedBy", changedBy.toJson(user.kind()))
                    .put("comment", comment)
                    .put("type", type.wireName())
                    .put(user.terms().reference(), notification.eventId().value());
            if (type != Notification.Type.DESTROYED) {
                record.put("isDraft", isDraft);
            }
            if (isProposal) {
                record.put(IS_PROPOSAL, true);
            }
            record.set(user.terms().noun(), event);
            return type == Notification.Type.UPDATED
                    ? record.set(
                            patchName(user.terms()),
                            Patch.diff(event, afterAsSeenBy(user).orElseThrow()).toJson())
                    : record;
        });
    }
}

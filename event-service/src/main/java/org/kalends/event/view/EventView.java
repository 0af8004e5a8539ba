package org.kalends.event.view;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.account.Terms;
import org.kalends.event.store.EventRow;
import org.kalends.event.store.Privacy;
import org.kalends.event.store.StoredEvent;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.PerUser;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.validation.Schemas;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The single function from a stored event to what a caller may see of it. Everything that shows or matches an event
 * starts from here and never from the stored document.
 *
 * <p>The objects that it returns are fresh at the top level. Their nested values are shared, and must not be changed.
 */
public final class EventView {
    /** JSCalendar section 4.4.3, and the zone of the end, which later revisions add. */
    private static final Set<String> OF_PRIVATE = Set.of(
            "@type",
            "created",
            "due",
            "duration",
            "endTimeZone",
            "estimatedDuration",
            "privacy",
            "recurrenceId",
            "recurrenceIdTimeZone",
            "recurrenceRule",
            "sequence",
            "showWithoutTime",
            "start",
            "timeZone",
            "uid",
            "updated",
            "version");

    private final EventRow row;
    private final StoredEvent personal;
    private final StoredEvent shown;
    private final ObjectNode document;
    private final boolean isOrigin;
    private final boolean hidesParticipants;
    private final boolean showsTimesAlone;
    private @Nullable Series series;

    private EventView(Access access, EventRow row) {
        StoredEvent event = row.event();
        this.row = row;
        isOrigin = access.account().isOriginOf(event.document());
        personal = personal(access, row);
        showsTimesAlone = !access.ownsAccount() && event.privacy() != Privacy.PUBLIC;
        hidesParticipants = event.document().path("hideAttendees").booleanValue(false) && !seesAllParticipants(access);
        Set<Id> calendarIds = new LinkedHashSet<>(event.calendarIds());
        if (!access.ownsAccount()) {
            calendarIds.retainAll(access.visibleCalendars());
        }
        shown = new StoredEvent(
                event.id(), calendarIds, event.isDraft(), conceal(access), personal.ownUpdated(), event.octets());
        document = withOwnUpdated(shown.document(), shown.ownUpdated());
    }

    /** Empty if the event does not exist for this user. */
    public static Optional<EventView> of(Access access, EventRow row) {
        StoredEvent event = row.event();
        boolean isVisible = access.ownsAccount()
                || (event.privacy() != Privacy.SECRET
                        && !Collections.disjoint(event.calendarIds(), access.readableCalendars()));
        return isVisible ? Optional.of(new EventView(access, row)) : Optional.empty();
    }

    /** For one who has just written the event, and so knows it even if they may not fetch it. */
    public static EventView ofWritten(Access access, EventRow row) {
        return new EventView(access, row);
    }

    /** An event of our own that names no owner would otherwise hide its participants from everyone. */
    private boolean seesAllParticipants(Access access) {
        List<JsonNode> owners = Participants.owners(row.event().document());
        return owners.isEmpty()
                ? (access.ownsAccount() && isOrigin)
                : owners.stream().anyMatch(access::isSelf);
    }

    private ObjectNode conceal(Access access) {
        ObjectNode whole = personal.document();
        if (showsTimesAlone) {
            return new Overrides(whole).retain(EventView::isShownOfPrivate);
        }
        if (!hidesParticipants && (access.ownsAccount() || !ICalendarProperty.holdsPerUserData(whole))) {
            return whole;
        }
        ObjectNode part = Json.object().setAll(whole);
        ICalendarProperty.hide(part);
        if (hidesParticipants) {
            Participants.reduce(part, access::isSelf);
        }
        return part;
    }

    private static boolean isShownOfPrivate(String name) {
        return OF_PRIVATE.contains(name) || PerUser.covers(name);
    }

    /** Whether the property is kept from this user. Its default is no answer then: a cancelled event is not confirmed. */
    public boolean withholds(String name) {
        return showsTimesAlone && !isShownOfPrivate(name) && !name.equals(Overrides.NAME) && !Schemas.isOfJmap(name);
    }

    /** Section 5.4: the later of the shared time and the user's own. */
    private static ObjectNode withOwnUpdated(ObjectNode document, @Nullable Instant own) {
        Optional<Instant> shared = document.path("updated").stringValueOpt().flatMap(DateTimes::parseUtc);
        if (own != null && shared.filter(time -> !time.isBefore(own)).isEmpty()) {
            return Json.object().setAll(document).put("updated", DateTimes.format(own));
        }
        return document;
    }

    /** For the write path alone: the event as it is stored. */
    public EventRow row() {
        return row;
    }

    /** For the server's own decisions alone: the whole event, with this user's per-user properties and nobody else's. */
    public StoredEvent personal() {
        return personal;
    }

    /** As {@link #personal()}, whatever the user's rights. */
    public static StoredEvent personal(Access access, EventRow row) {
        StoredEvent event = row.event();
        return access.ownsAccount()
                ? event
                : event.with(
                        PerUser.join(
                                PerUser.sharedPart(event.document()), row.own().properties()),
                        row.own().updated());
    }

    /** What the user sees, with their own {@code updated} still apart. An update starts from this. */
    public StoredEvent shown() {
        return shown;
    }

    public boolean hidesParticipants() {
        return hidesParticipants;
    }

    public Id id() {
        return shown.id();
    }

    /** Those that exist for the user. */
    public Set<Id> calendarIds() {
        return shown.calendarIds();
    }

    /** The JSCalendar part, which must not be changed. */
    public ObjectNode document() {
        return document;
    }

    public Series series() {
        if (series == null) {
            series = Series.of(document);
        }
        return series;
    }

    /** The start is always one, so that its synthetic id stays good when the last other date goes. */
    public Optional<Occurrence> occurrence(LocalDateTime recurrenceId, WorkBudget budget) {
        return shown.recurrenceId().isPresent() || !series().base().hasStart()
                ? Optional.empty()
                : series().occurrence(recurrenceId, budget);
    }

    /** The CalendarEvent or Task of the whole series. */
    public ObjectNode record() {
        return withEnvelope(Json.object().put("id", id().value()), document);
    }

    /** The CalendarEvent or Task of one occurrence, under its synthetic id. */
    public ObjectNode record(Occurrence occurrence) {
        ObjectNode record = Json.object()
                .put("id", new EventId(id(), occurrence.recurrenceId()).toId().value())
                .put(Terms.of(shown.kind()).baseId(), id().value());
        return withEnvelope(record, instance(occurrence));
    }

    /** The JSCalendar part of one occurrence. */
    public ObjectNode instance(Occurrence occurrence) {
        ObjectNode instance =
                series().instance(occurrence).put("recurrenceId", DateTimes.format(occurrence.recurrenceId()));
        return withOwnUpdated(instance, shown.ownUpdated());
    }

    private ObjectNode withEnvelope(ObjectNode record, ObjectNode content) {
        String name = Terms.of(shown.kind()).collections();
        if (shown.kind() == EntryKind.TASK) {
            calendarIds().forEach(id -> record.put(name, id.value()));
        } else {
            ObjectNode calendarIds = record.putObject(name);
            calendarIds().forEach(id -> calendarIds.put(id.value(), true));
        }
        return record.put("isDraft", shown.isDraft()).put("isOrigin", isOrigin).setAll(content);
    }
}

package org.kalends.event.view;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Account;
import org.kalends.event.store.StoredEvent;
import org.kalends.jscalendar.recurrence.WorkBudget;
import org.kalends.jscalendar.series.Occurrence;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Id;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * The single function from a stored event to what a caller may see of it. Everything that shows or matches an event
 * starts from here and never from the stored document. Only an account's owner can open it, and sees everything.
 *
 * <p>The objects that it returns are fresh at the top level. Their nested values are shared, and must not be changed.
 */
public final class EventView {
    private final StoredEvent event;
    private final ObjectNode document;
    private final boolean isOrigin;
    private @Nullable Series series;

    private EventView(StoredEvent event, ObjectNode document, boolean isOrigin) {
        this.event = event;
        this.document = document;
        this.isOrigin = isOrigin;
    }

    public static EventView of(Account account, StoredEvent event) {
        ObjectNode document = withOwnUpdated(event.document(), event.ownerUpdated());
        return new EventView(event, document, account.isOriginOf(document));
    }

    /** Section 5.4: the later of the shared time and the user's own. */
    private static ObjectNode withOwnUpdated(ObjectNode document, @Nullable Instant own) {
        Optional<Instant> shared = document.path("updated").stringValueOpt().flatMap(DateTimes::parseUtc);
        if (own != null && shared.filter(time -> !time.isBefore(own)).isEmpty()) {
            return Json.object().setAll(document).put("updated", DateTimes.format(own));
        }
        return document;
    }

    public Id id() {
        return event.id();
    }

    public Set<Id> calendarIds() {
        return event.calendarIds();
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
        return event.recurrenceId().isPresent() ? Optional.empty() : series().occurrence(recurrenceId, budget);
    }

    /** The CalendarEvent of the whole series. */
    public ObjectNode record() {
        return withEnvelope(Json.object().put("id", event.id().value()), document);
    }

    /** The CalendarEvent of one occurrence, under its synthetic id. */
    public ObjectNode record(Occurrence occurrence) {
        ObjectNode record = Json.object()
                .put(
                        "id",
                        new EventId(event.id(), occurrence.recurrenceId())
                                .toId()
                                .value())
                .put("baseEventId", event.id().value());
        return withEnvelope(record, instance(occurrence));
    }

    /** The JSCalendar part of one occurrence. */
    public ObjectNode instance(Occurrence occurrence) {
        ObjectNode instance =
                series().instance(occurrence).put("recurrenceId", DateTimes.format(occurrence.recurrenceId()));
        return withOwnUpdated(instance, event.ownerUpdated());
    }

    private ObjectNode withEnvelope(ObjectNode record, ObjectNode content) {
        ObjectNode calendarIds = record.putObject("calendarIds");
        event.calendarIds().forEach(id -> calendarIds.put(id.value(), true));
        return record.put("isDraft", event.isDraft()).put("isOrigin", isOrigin).setAll(content);
    }
}

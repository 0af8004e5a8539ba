package org.kalends.event.get;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.view.Allowance;
import org.kalends.event.view.EventId;
import org.kalends.event.view.EventView;
import org.kalends.event.view.EventViews;
import org.kalends.event.view.Projection;
import org.kalends.jmap.call.Arguments;
import org.kalends.jmap.get.GetSource;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import tools.jackson.databind.node.ObjectNode;

/** Reads events and single occurrences. A series is read once, however many of its occurrences are asked for. */
public final class EventGet implements GetSource {
    private final Access access;

    private final EventViews events;
    private final Allowance allowance;
    private final Map<Id, EventView> known;
    private final Optional<Instant> overridesBefore;
    private final Optional<Instant> overridesAfter;
    private final boolean reduceParticipants;
    private final Zone timeZone;

    public EventGet(Arguments arguments, Access access, EventViews events, Allowance allowance) {
        this(arguments, access, events, allowance, Map.of());
    }

    /** @param known events that need not be read, by id */
    public EventGet(
            Arguments arguments, Access access, EventViews events, Allowance allowance, Map<Id, EventView> known) {
        this.known = known;
        this.access = access;

        this.events = events;
        this.allowance = allowance;
        overridesBefore = arguments.parsed("recurrenceOverridesBefore", "a UTCDateTime", DateTimes::parseUtc);
        overridesAfter = arguments.parsed("recurrenceOverridesAfter", "a UTCDateTime", DateTimes::parseUtc);
        boolean reduceParticipants = arguments.flag("reduceParticipants", false);
        boolean reduceAssignees = access.kind() == EntryKind.TASK && arguments.flag("reduceAssignees", false);
        this.reduceParticipants = reduceParticipants || reduceAssignees;
        timeZone =
                arguments.parsed("timeZone", "an IANA time zone name", Zone::of).orElse(Zone.UTC);
    }

    @Override
    public boolean hasProperty(String name) {
        return Projection.isProperty(name);
    }

    @Override
    public List<Id> ids(int limit) {
        return events.ids(access, limit);
    }

    @Override
    public List<ObjectNode> read(Set<Id> ids, @Nullable Set<String> properties) {
        List<ObjectNode> records = new ArrayList<>();
        forEach(ids, properties, records::add);
        return records;
    }

    @Override
    public boolean mayBePacked() {
        return true;
    }

    @Override
    public void forEach(Set<Id> ids, @Nullable Set<String> properties, Consumer<ObjectNode> consumer) {
        Projection projection = new Projection(properties, timeZone);
        Map<Id, List<Wanted>> byEvent = new HashMap<>();
        for (Id id : ids) {
            EventId parts = EventId.of(id);
            byEvent.computeIfAbsent(parts.storedId(), unused -> new ArrayList<>())
                    .add(new Wanted(id, parts.recurrenceId()));
        }
        Consumer<EventView> show = view -> show(view, requireNonNull(byEvent.get(view.id())), projection, consumer);
        List<Id> toRead = new ArrayList<>();
        for (Id id : byEvent.keySet()) {
            Optional.ofNullable(known.get(id)).ifPresentOrElse(show, () -> toRead.add(id));
        }
        if (!toRead.isEmpty()) {
            events.read(access, toRead, show);
        }
    }

    private record Wanted(Id id, @Nullable LocalDateTime recurrenceId) {}

    private void show(EventView view, List<Wanted> wanted, Projection projection, Consumer<ObjectNode> consumer) {
        Repeats repeats = new Repeats(
                view, projection, occurrence -> projection.apply(narrow(view.record(occurrence)), () -> occurrence));
        for (Wanted each : wanted) {
            Optional<ObjectNode> record = each.recurrenceId() == null
                    ? Optional.of(projection.apply(
                            narrow(view.record()), () -> view.series().base()))
                    : view.occurrence(each.recurrenceId(), allowance.work())
                            .map(occurrence -> repeats.show(each.id(), occurrence));
            if (record.isPresent()) {
                record.get().properties().removeIf(property -> view.withholds(property.getKey()));
                consumer.accept(allowance.output(record.get()));
            }
        }
    }

    private ObjectNode narrow(ObjectNode record) {
        if ((overridesBefore.isPresent() || overridesAfter.isPresent())
                && record.get("recurrenceOverrides") instanceof ObjectNode overrides) {
            // The timeZone argument is for utcStart and utcEnd alone, so a floating recurrence id is read as UTC.
            Zone zone =
                    record.path("timeZone").stringValueOpt().flatMap(Zone::of).orElse(Zone.UTC);
            ObjectNode kept = record.putObject("recurrenceOverrides");
            overrides.forEachEntry((key, patch) -> {
                Instant time = zone.toInstant(DateTimes.parseLocal(key).orElseThrow());
                if (overridesBefore.map(time::isBefore).orElse(true)
                        && !overridesAfter.map(time::isBefore).orElse(false)) {
                    kept.set(key, patch);
                }
            });
        }
        if (reduceParticipants) {
            Participants.reduce(record, access::isSelf);
        }
        return record;
    }
}

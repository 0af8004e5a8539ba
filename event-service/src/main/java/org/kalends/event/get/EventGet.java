package org.kalends.event.get;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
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
    private final Optional<Instant> overridesBefore;
    private final Optional<Instant> overridesAfter;
    private final boolean reduceParticipants;
    private final Zone timeZone;

    public EventGet(Arguments arguments, Access access, EventViews events, Allowance allowance) {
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
        Map<Id, List<EventId>> byEvent =
                ids.stream().map(EventId::of).collect(Collectors.groupingBy(EventId::storedId));
        events.read(access, byEvent.keySet(), view -> {
            for (EventId id : requireNonNull(byEvent.get(view.id()))) {
                show(view, id, projection)
                        .map(record -> record.remove(record.propertyNames().stream()
                                .filter(view::withholds)
                                .toList()))
                        .map(allowance::output)
                        .ifPresent(consumer);
            }
        });
    }

    private Optional<ObjectNode> show(EventView view, EventId id, Projection projection) {
        if (id.recurrenceId() == null) {
            return Optional.of(
                    projection.apply(narrow(view.record()), () -> view.series().base()));
        }
        return view.occurrence(id.recurrenceId(), allowance.work())
                .map(occurrence -> projection.apply(narrow(view.record(occurrence)), () -> occurrence));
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

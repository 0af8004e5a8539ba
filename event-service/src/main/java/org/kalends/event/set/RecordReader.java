package org.kalends.event.set;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.kalends.event.account.Access;
import org.kalends.event.view.EventViews;
import org.kalends.event.view.ICalendarProperty;
import org.kalends.event.write.EventRules;
import org.kalends.jmap.call.Call;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Takes a record from a client apart: its collections, its draft flag, and a JSCalendar document. */
final class RecordReader {
    private final Access access;
    private final Filing filing;
    private final OlderRelations relations;

    RecordReader(Call call, Access access, EventViews events) {
        this.access = access;
        filing = new Filing(call, access);
        relations = new OlderRelations(call, access, events);
    }

    /**
     * Leaves the record as it is, but the document shares its nested values.
     *
     * @param wasGiven whether the client set this top-level property in this very create or patch
     */
    EventRules.Proposal read(ObjectNode record, Predicate<String> wasGiven) {
        List<Violation> violations = new ArrayList<>();
        ObjectNode document = ICalendarProperty.withStoredName(record).removeNulls();
        document.remove(access.terms().serverSet());
        document.putIfAbsent("@type", StringNode.valueOf(access.kind().typeName()));
        if (isTask()) {
            relations.convert(document, violations);
        }
        Set<Id> calendarIds = filing.read(document.remove(access.terms().collections()), violations);
        JsonNode isDraft = Objects.requireNonNullElse(document.remove("isDraft"), BooleanNode.FALSE);
        if (!isDraft.isBoolean()) {
            violations.add(Violation.of("isDraft", "must be true or false"));
        }
        violations.addAll(UtcTimes.translate(access.kind(), document, wasGiven, sharedZone(calendarIds)));
        return new EventRules.Proposal(calendarIds, isDraft.booleanValue(false), document, violations);
    }

    /** Spells the patch's pointers as the stored record does. */
    ObjectNode normalise(ObjectNode patchObject) {
        ObjectNode normal = Json.object();
        ICalendarProperty.withStoredName(patchObject)
                .forEachEntry((pointer, value) ->
                        normal.set(isTask() ? relations.normalise(pointer, value) : filing.normalise(pointer), value));
        return normal;
    }

    private boolean isTask() {
        return access.kind() == EntryKind.TASK;
    }

    /** The zone for an event that gets a {@code utcStart} and has none of its own. */
    private Zone sharedZone(Set<Id> calendarIds) {
        List<Zone> zones = calendarIds.stream()
                .map(id -> Objects.requireNonNullElse(
                        access.calendar(id).orElseThrow().timeZone(), Zone.UTC))
                .toList();
        return zones.stream().map(Zone::id).distinct().count() == 1 ? zones.get(0) : Zone.UTC;
    }
}

package org.kalends.event.set;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.kalends.event.account.Access;
import org.kalends.event.view.ICalendarProperty;
import org.kalends.event.write.EventRules;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.Reference;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Violation;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes a CalendarEvent from a client apart: its calendars, its draft flag, and a JSCalendar document. */
final class RecordReader {
    static final Set<String> SERVER_SET = Set.of("id", "baseEventId", "isOrigin");
    private static final String CALENDAR_IDS = "calendarIds";

    private final Call call;
    private final Access access;

    RecordReader(Call call, Access access) {
        this.call = call;
        this.access = access;
    }

    /**
     * Leaves the record as it is, but the document shares its nested values.
     *
     * @param wasGiven whether the client set this top-level property in this very create or patch
     */
    EventRules.Proposal read(ObjectNode record, Predicate<String> wasGiven) {
        List<Violation> violations = new ArrayList<>();
        ObjectNode document = ICalendarProperty.withStoredName(record).removeNulls();
        document.remove(SERVER_SET);
        Set<Id> calendarIds = calendarIds(document.remove(CALENDAR_IDS), violations);
        JsonNode isDraft = Objects.requireNonNullElse(document.remove("isDraft"), BooleanNode.FALSE);
        if (!isDraft.isBoolean()) {
            violations.add(Violation.of("isDraft", "must be true or false"));
        }
        violations.addAll(UtcTimes.translate(document, wasGiven, sharedZone(calendarIds)));
        return new EventRules.Proposal(calendarIds, isDraft.booleanValue(false), document, violations);
    }

    /** Spells the patch's pointers as the stored record does. */
    ObjectNode normalise(ObjectNode patchObject) {
        ObjectNode normal = Json.object();
        String prefix = CALENDAR_IDS + "/";
        ICalendarProperty.withStoredName(patchObject).forEachEntry((pointer, value) -> {
            Optional<Id> calendar =
                    pointer.startsWith(prefix) ? resolve(pointer.substring(prefix.length())) : Optional.empty();
            normal.set(calendar.map(id -> prefix + id).orElse(pointer), value);
        });
        return normal;
    }

    private Optional<Id> resolve(String calendarId) {
        return Reference.parse(calendarId).flatMap(call::resolve);
    }

    private Set<Id> calendarIds(@Nullable JsonNode json, List<Violation> violations) {
        Set<Id> ids = new LinkedHashSet<>();
        if (json == null || !json.isObject()) {
            violations.add(Violation.of(CALENDAR_IDS, "must map calendar ids to true"));
            return ids;
        }
        json.forEachEntry((key, value) -> {
            Optional<Id> id = resolve(key).filter(access.visibleCalendars()::contains);
            if (id.isEmpty()) {
                violations.add(
                        Violation.of(CALENDAR_IDS, "names " + key + ", which is not a calendar in this account"));
            } else if (!value.booleanValue(false)) {
                violations.add(Violation.of(CALENDAR_IDS, "must map " + key + " to true"));
            }
            id.ifPresent(ids::add);
        });
        return ids;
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

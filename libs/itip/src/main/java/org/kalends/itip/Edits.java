package org.kalends.itip;

import static org.kalends.itip.Names.ADDRESS;
import static org.kalends.itip.Names.ANSWER;
import static org.kalends.itip.Names.CANCELLED;
import static org.kalends.itip.Names.EXCLUDED;
import static org.kalends.itip.Names.MEMBER_OF;
import static org.kalends.itip.Names.ORGANIZER;
import static org.kalends.itip.Names.RECURRENCE_ID;
import static org.kalends.itip.Names.RECURRENCE_ZONE;
import static org.kalends.itip.Names.TIMING;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.CalendarAddress;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.parts.Overrides;
import org.kalends.jscalendar.parts.Participants;
import org.kalends.jscalendar.parts.Progress;
import org.kalends.jscalendar.series.Series;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.jscalendar.validation.EventProperties;
import org.kalends.json.Id;
import org.kalends.json.Json;
import org.kalends.json.Patch;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Changes to a valid event, made in place. */
final class Edits {
    private Edits() {}

    /** Sets or removes members of one participant, in the whole event or, whatever the series says, on one date. */
    static void participant(ObjectNode event, @Nullable String date, String id, ObjectNode members) {
        ObjectNode holder =
                date == null ? event : event.withObjectProperty(Overrides.NAME).withObjectProperty(date);
        String pointer = Pointer.of(Participants.NAME, id).toString();
        JsonNode whole =
                holder.has(Participants.NAME) ? holder.path(Participants.NAME).path(id) : holder.path(pointer);
        if (whole instanceof ObjectNode participant) {
            members.forEachEntry((name, value) -> {
                if (value.isNull()) {
                    participant.remove(name);
                } else {
                    participant.set(name, value);
                }
            });
        } else {
            members.forEachEntry((name, value) -> {
                String member = pointer + "/" + name;
                holder.remove(holder.propertyNames().stream()
                        .filter(other -> other.startsWith(member + "/"))
                        .toList());
                holder.set(member, value);
            });
        }
    }

    /** What an override itself says of a participant. */
    static JsonNode participantIn(JsonNode override, String id) {
        String pointer = Pointer.of(Participants.NAME, id).toString();
        ObjectNode members = Json.object();
        override.path(Participants.NAME).path(id).forEachEntry(members::set);
        override.path(pointer).forEachEntry(members::set);
        override.forEachEntry((key, value) -> {
            if (key.startsWith(pointer + "/") && !value.isNull()) {
                members.set(key.substring(pointer.length() + 1), value);
            }
        });
        return members;
    }

    static void answer(ObjectNode event, @Nullable String date, Timeline.Guest guest, String status) {
        answer(event, date, guest, Standing.of(status));
    }

    static void answer(ObjectNode event, @Nullable String date, Timeline.Guest guest, Standing standing) {
        participant(event, date, guest.id(), standing.members(EntryKind.of(event)));
    }

    /** An added date is simply left out, so that nothing tells of it. */
    static void remove(ObjectNode series, String date, boolean ruleGenerates) {
        ObjectNode overrides = series.withObjectProperty(Overrides.NAME);
        if (ruleGenerates) {
            overrides.putObject(date).put(EXCLUDED, true);
        } else {
            overrides.remove(date);
        }
        if (overrides.isEmpty()) {
            series.remove(Overrides.NAME);
        }
    }

    /** Makes the date's override say what the instance does, as far as an override may. */
    static void override(ObjectNode series, String date, ObjectNode instance) {
        ObjectNode inherited = Overrides.entries(series, EventProperties::isOverridable)
                .setAll(Series.of(series)
                        .inheritedTimes(DateTimes.parseLocal(date).orElseThrow()));
        ObjectNode wanted = Overrides.entries(instance, EventProperties::isOverridable);
        if (wanted.has(Participants.NAME)) {
            wanted.set(Participants.NAME, underIdsOf(series.path(Participants.NAME), wanted.path(Participants.NAME)));
        }
        series.withObjectProperty(Overrides.NAME)
                .set(date, Patch.diff(inherited, wanted).toJson().deepCopy());
    }

    /** An override cannot give an id another address. */
    private static ObjectNode underIdsOf(JsonNode base, JsonNode participants) {
        Map<CalendarAddress, String> ids = idsByAddress(base);
        ObjectNode aligned = Json.object();
        participants.forEachEntry((id, participant) -> {
            Optional<String> known = Participants.address(participant).map(ids::get);
            if (known.isPresent()) {
                aligned.putObject(known.get())
                        .setAll((ObjectNode) participant)
                        .set(ADDRESS, base.path(known.get()).get(ADDRESS));
            } else {
                aligned.set(
                        base.path(id).has(ADDRESS) || (base.has(id) && participant.has(ADDRESS)) ? newId() : id,
                        participant);
            }
        });
        return aligned;
    }

    /** The participants need not be valid. */
    static Map<CalendarAddress, String> idsByAddress(JsonNode participants) {
        Map<CalendarAddress, String> ids = new LinkedHashMap<>();
        participants.forEachEntry((id, participant) ->
                Participants.address(participant).ifPresent(address -> ids.putIfAbsent(address, id)));
        return ids;
    }

    static ObjectNode add(ObjectNode event, CalendarAddress address) {
        return event.withObjectProperty(Participants.NAME).putObject(newId()).put(ADDRESS, address.uri());
    }

    static String newId() {
        return Id.random('p').value();
    }

    static ObjectNode cancel(ObjectNode event, Revision revision) {
        String status = EntryKind.of(event).statusProperty();
        List<String> replaced = List.of(status, Progress.WORKFLOW_STATUS);
        event.path(Overrides.NAME).forEach(override -> ((ObjectNode) override).remove(replaced));
        return revision.stampOn(event).remove(replaced).put(status, CANCELLED);
    }

    /** What names an event or an instance to a person, and tells nothing else. */
    static ObjectNode outline(ObjectNode event, ItipMethod method, CalendarAddress guest) {
        Set<String> names = Set.of("@type", "version", "uid", "title", ORGANIZER, RECURRENCE_ID, RECURRENCE_ZONE);
        ObjectNode outline = Overrides.entries(event, name -> names.contains(name) || TIMING.contains(name));
        ObjectNode participants =
                outline.put(ItipMethod.PROPERTY, method.wireName()).putObject(Participants.NAME);
        Optional<CalendarAddress> organizer = Authority.organizer(event);
        event.path(Participants.NAME).forEachEntry((id, participant) -> {
            Optional<CalendarAddress> address = Participants.address(participant);
            if (address.equals(Optional.of(guest))) {
                participants.set(
                        id,
                        Overrides.entries(
                                participant,
                                Set.of(ADDRESS, "name", "kind", ANSWER, MEMBER_OF, "delegatedTo", "delegatedFrom")
                                        ::contains));
            } else if (address.isPresent() && address.equals(organizer)) {
                participants
                        .putObject(id)
                        .setAll(Overrides.entries(participant, Set.of(ADDRESS, "name")::contains))
                        .putObject("roles")
                        .put("owner", true);
            }
        });
        return outline;
    }
}

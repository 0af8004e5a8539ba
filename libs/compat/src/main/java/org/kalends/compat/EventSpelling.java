package org.kalends.compat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.ClientOptions;
import org.kalends.jscalendar.time.Zone;
import org.kalends.json.Pointer;
import tools.jackson.databind.node.ObjectNode;

/** CalendarEvent as earlier drafts and JSCalendar 1.0 had it. */
final class EventSpelling implements Spelling {
    private static final Map<String, List<String>> SOURCES = Map.of(
            "recurrenceRules", List.of("recurrenceRule"),
            "replyTo", List.of("organizerCalendarAddress"),
            "calendarId", List.of("calendarIds"),
            "requestStatus", List.of(Kept.storedName("requestStatus")));

    @Override
    public Map<String, List<String>> sources(ClientOptions client) {
        Map<String, List<String>> sources = new HashMap<>(SOURCES);
        if (client.speaksVersion1()) {
            sources.put("locations", List.of("locations", "endTimeZone"));
        }
        return sources;
    }

    @Override
    public ObjectNode olderProperties(ObjectNode record, Set<String> askedFor, Call call) {
        return Downgrade.olderNames(record);
    }

    @Override
    public ObjectNode downgrade(ObjectNode record, Call call) {
        ObjectNode older = record.deepCopy();
        new Walk(new Downgrade()).value(Kind.EVENT, Pointer.ROOT, older);
        return older;
    }

    @Override
    public ObjectNode upgrade(ObjectNode object, boolean isPatch, ObjectNode current, Call call) {
        ObjectNode event = isPatch ? Offsets.inPointers(object, current, call) : object.deepCopy();
        Walk walk = upgrading(call, current, () -> Offsets.zoneOf(event, current));
        if (isPatch) {
            // The walk takes a patch apart, so the zone is settled first, on the entries for the event itself.
            new Walk(members -> {
                        if (members.isTop()) {
                            walk.rule().accept(members);
                        }
                    })
                    .patch(Pointer.ROOT, event);
            Zone zone = Offsets.zoneOf(event, current);
            upgrading(call, current, () -> zone).patch(Pointer.ROOT, event);
        } else {
            walk.value(Kind.EVENT, Pointer.ROOT, event);
        }
        return event;
    }

    /** Every repair that this client gets. Each may be applied twice. */
    static Walk upgrading(Call call, ObjectNode current, Supplier<Zone> zone) {
        ClientOptions client = call.client();
        Consumer<Walk.Members> rules = new OlderNames(current);
        if (client.lenient() || client.speaksVersion1()) {
            rules = rules.andThen(new Version1Forms(current));
        }
        return new Walk(client.lenient() ? rules.andThen(new Mistakes(call, zone)) : rules);
    }
}

package org.kalends.compat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.kalends.jmap.call.Call;
import org.kalends.jmap.call.ClientOptions;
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
        new Walk(new Downgrade(record)).value(Kind.EVENT, Pointer.ROOT, older);
        return older;
    }

    @Override
    public ObjectNode upgrade(ObjectNode object, boolean isPatch, ObjectNode current, Call call) {
        ObjectNode event = object.deepCopy();
        Context context = new Context(current, object);
        Walk walk = upgrading(call, current, context);
        if (isPatch && takesVersion1(call)) {
            new Version1Forms(context).endZoneInPatch(event);
        }
        if (isPatch) {
            walk.patch(Pointer.ROOT, event);
        } else {
            walk.value(Kind.EVENT, Pointer.ROOT, event);
        }
        if (takesVersion1(call)) {
            Version1Forms.dropDependents(event, current, isPatch);
            Version1Tasks.repair(event, current, isPatch);
        }
        return event;
    }

    /** Every repair that this client gets. */
    static Walk upgrading(Call call, ObjectNode current, Context context) {
        Consumer<Walk.Members> rules = new OlderNames(current);
        if (takesVersion1(call)) {
            rules = rules.andThen(new Version1Forms(context));
        }
        return new Walk(call.client().lenient() ? rules.andThen(new Mistakes(call, context)) : rules);
    }

    private static boolean takesVersion1(Call call) {
        return call.client().lenient() || call.client().speaksVersion1();
    }
}

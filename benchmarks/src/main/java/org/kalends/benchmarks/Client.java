package org.kalends.benchmarks;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The measured requests, in one account of either server. For one thread at a time. */
abstract class Client {
    /** What a calendar's grid shows. */
    static final List<String> GRID = List.of("uid", "title", "start", "duration", "timeZone");

    static final DateTimeFormatter ICALENDAR_UTC = DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmssX", Locale.ROOT);

    private static final int LOADED_AT_ONCE = 500;
    /** The diary's uids are too short to be folded. An alarm may have a UID too. */
    private static final Pattern UID = Pattern.compile("(?m)^UID:(benchmark-[\\d-]+)");

    private final Map<String, String> uids = new HashMap<>();
    private final List<String> ids = new ArrayList<>();
    private String state = "";

    /** Sends a Request with these calls, which lack only their accountId. */
    abstract Http.Timed send(ArrayNode methodCalls);

    /** The event, in the account's first calendar. */
    abstract ObjectNode filed(ObjectNode event);

    /** The day's start in UTC, as {@code after} and {@code before} take it. */
    abstract String startOf(LocalDate day);

    /** Its meaning comes from {@link #merged}. */
    abstract Reply busy(LocalDate from, LocalDate until);

    /** Sends a CalDAV REPORT to the calendar that has the events. */
    abstract Http.Timed report(String body);

    static String timeRange(LocalDate from, LocalDate until) {
        return "<time-range start=\"%s\" end=\"%s\"/>"
                .formatted(
                        ICALENDAR_UTC.format(from.atStartOfDay(ZoneOffset.UTC)),
                        ICALENDAR_UTC.format(until.atStartOfDay(ZoneOffset.UTC)));
    }

    static ArrayNode calls(String method, ObjectNode arguments) {
        ArrayNode calls = Json.array();
        calls.addArray().add(method).add(arguments).add("0");
        return calls;
    }

    /** Throws if a call fails. It leaves the parsing for later, as that would take the servers' cores under load. */
    final Http.Timed call(ArrayNode calls) {
        Http.Timed answer = send(calls);
        if (answer.body().contains("[\"error\"")) {
            throw new IllegalStateException(calls.path(0).path(0) + " answered " + answer.body());
        }
        return answer;
    }

    static JsonNode arguments(Http.Timed answer, int call) {
        return Json.parseObject(answer.body()).requiredAt("/methodResponses/" + call + "/1");
    }

    /** Creates them without measuring, and is in sync afterwards. */
    final void load(List<ObjectNode> events) {
        for (int from = 0; from < events.size(); from += LOADED_AT_ONCE) {
            create(events.subList(from, Math.min(events.size(), from + LOADED_AT_ONCE)));
        }
        catchUp();
    }

    /** Takes the present state, so that {@link #changes} starts from it. */
    final Reply catchUp() {
        ObjectNode none = Json.object();
        none.putArray("ids");
        Http.Timed answer = call(calls("CalendarEvent/get", none));
        state = arguments(answer, 0).required("state").asString();
        return new Reply(answer.nanos(), List::of);
    }

    /** An expanded query, and a get of what it finds. Without properties, of whole events. */
    final Reply view(LocalDate from, LocalDate until, List<String> properties) {
        ObjectNode query = Json.object().put("expandRecurrences", true);
        query.putObject("filter").put("after", startOf(from)).put("before", startOf(until));
        query.putArray("sort").addObject().put("property", "start");
        ObjectNode get = Json.object();
        get.putObject("#ids")
                .put("resultOf", "0")
                .put("name", "CalendarEvent/query")
                .put("path", "/ids");
        properties.forEach(name -> get.withArrayProperty("properties").add(name));
        ArrayNode calls = calls("CalendarEvent/query", query);
        calls.addArray().add("CalendarEvent/get").add(get).add("1");
        Http.Timed answer = call(calls);
        return new Reply(
                answer.nanos(),
                () -> arguments(answer, 1)
                        .required("list")
                        .valueStream()
                        .map(event -> Stream.concat(GRID.stream(), Stream.of("description"))
                                .map(name -> event.path(name).asString(""))
                                .collect(Collectors.joining("|")))
                        .sorted()
                        .toList());
    }

    /** A CalDAV query for the ETag and the text of each event in the period. Its meaning is the uids in the texts. */
    final Reply calendarQuery(LocalDate from, LocalDate until) {
        Http.Timed answer = report("""
                <calendar-query xmlns="urn:ietf:params:xml:ns:caldav" xmlns:D="DAV:">\
                <D:prop><D:getetag/><calendar-data/></D:prop>\
                <filter><comp-filter name="VCALENDAR"><comp-filter name="VEVENT">%s</comp-filter></comp-filter></filter>\
                </calendar-query>""".formatted(timeRange(from, until)));
        return new Reply(
                answer.nanos(),
                () -> UID.matcher(answer.body())
                        .results()
                        .map(uid -> uid.group(1))
                        .distinct()
                        .sorted()
                        .toList());
    }

    final Reply search(String text) {
        ObjectNode query = Json.object();
        query.putObject("filter").put("text", text);
        Http.Timed answer = call(calls("CalendarEvent/query", query));
        return new Reply(
                answer.nanos(),
                () -> uidsOf(arguments(answer, 0).required("ids").valueStream()));
    }

    final Reply changes() {
        Http.Timed answer = call(calls("CalendarEvent/changes", Json.object().put("sinceState", state)));
        JsonNode changes = arguments(answer, 0);
        state = changes.required("newState").asString();
        return new Reply(
                answer.nanos(),
                () -> Stream.of("created", "updated", "destroyed")
                        .flatMap(list -> uidsOf(changes.required(list).valueStream()).stream()
                                .map(uid -> list + " " + uid))
                        .toList());
    }

    final Reply create(List<ObjectNode> events) {
        ObjectNode set = Json.object();
        events.forEach(event -> set.withObjectProperty("create")
                .set(event.required("uid").asString(), filed(Json.object().setAll(event))));
        Http.Timed answer = call(calls("CalendarEvent/set", set));
        JsonNode created = done(answer, "created", events.size());
        created.forEachEntry((uid, event) -> {
            ids.add(event.required("id").asString());
            uids.put(event.required("id").asString(), uid);
        });
        return new Reply(
                answer.nanos(), () -> created.propertyNames().stream().sorted().toList());
    }

    /** @param index in the order of creation */
    final Reply rename(int index, String title) {
        ObjectNode set = Json.object();
        set.putObject("update").putObject(ids.get(index)).put("title", title);
        Http.Timed answer = call(calls("CalendarEvent/set", set));
        done(answer, "updated", 1);
        return new Reply(answer.nanos(), List::of);
    }

    final Reply destroy(int index) {
        String id = ids.remove(index);
        uids.remove(id);
        ObjectNode set = Json.object();
        set.putArray("destroy").add(id);
        Http.Timed answer = call(calls("CalendarEvent/set", set));
        done(answer, "destroyed", 1);
        return new Reply(answer.nanos(), List::of);
    }

    /** How many events it has created and not destroyed. */
    final int size() {
        return ids.size();
    }

    private static JsonNode done(Http.Timed answer, String list, int expected) {
        JsonNode done = arguments(answer, 0).path(list);
        if (done.size() != expected) {
            throw new IllegalStateException("CalendarEvent/set answered " + answer.body());
        }
        return done;
    }

    private List<String> uidsOf(Stream<JsonNode> eventIds) {
        return eventIds.map(id -> uids.getOrDefault(id.asString(), "unknown " + id))
                .sorted()
                .toList();
    }

    record Busy(Instant start, Instant end) {}

    /** Servers may cut the same busy time into different periods. */
    static List<String> merged(Stream<Busy> periods) {
        Deque<Busy> merged = new ArrayDeque<>();
        periods.sorted(Comparator.comparing(Busy::start)).forEachOrdered(next -> {
            if (merged.isEmpty() || merged.getLast().end().isBefore(next.start())) {
                merged.addLast(next);
            } else if (merged.getLast().end().isBefore(next.end())) {
                merged.addLast(new Busy(merged.removeLast().start(), next.end()));
            }
        });
        return merged.stream().map(Busy::toString).toList();
    }
}

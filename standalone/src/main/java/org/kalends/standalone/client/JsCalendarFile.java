package org.kalends.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.IJson;
import org.kalends.json.Json;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads a JSCalendar Group, an Event, a Task, or an array of them. Each entry is cut out of the text and parsed alone, because
 * one that is not I-JSON would have the server refuse its whole batch. Validating and converting are left to the server.
 */
final class JsCalendarFile {
    private static final String TYPE = "@type";
    private static final String ENTRIES = "entries";

    /** The default maxJsonDepth, less the levels of the Request round an event. */
    private static final IJson ENTRY = new IJson(64 - 5);

    private static final ObjectWriter CANONICAL = Json.MAPPER.writer().with(JsonNodeFeature.WRITE_PROPERTIES_SORTED);

    /** What an event saved from CalendarEvent/get, or a task from Task/get, says about the account that it came from. */
    private static final Set<String> OF_ANOTHER_ACCOUNT =
            Set.of("id", "baseEventId", "isOrigin", "calendarIds", "calendarId", "baseTaskId", "taskListId");

    private final Contents contents = new Contents(
            Json.object(), new PackedEvents(), new PackedEvents(), new ArrayList<>(), List.of(), new TreeMap<>());
    private final Map<String, Integer> hashesByIdentity = new HashMap<>();
    private int entries;

    private JsCalendarFile() {}

    static boolean isJson(byte[] text) {
        for (byte octet : text) {
            // Passes over byte-order marks, white space, and the zeros of UTF-16.
            if (octet > ' ') {
                return octet == '{' || octet == '[';
            }
        }
        return false;
    }

    static Contents read(String name, byte[] text) {
        JsCalendarFile file = new JsCalendarFile();
        byte[] json = utf8(text);
        try (JsonParser parser = Json.MAPPER.createParser(json)) {
            if (parser.nextToken() == JsonToken.START_ARRAY) {
                List<byte[]> values = values(parser, json);
                if (!values.isEmpty() && values.stream().noneMatch(value -> value.length > 0)) {
                    throw new ClientException(name + " is not JSCalendar: its array holds no objects");
                }
                values.forEach(file::groupOrEntry);
            } else {
                Outline outline = Outline.of(parser, json);
                if (!outline.members().has(TYPE) && !outline.members().has("start") && outline.entries() == null) {
                    throw new ClientException(name + " is not JSCalendar: it has no @type");
                }
                file.add(outline, json);
            }
            if (parser.nextToken() != null) {
                throw new ClientException(name + " is not valid JSON: more follows its value, on line "
                        + parser.currentTokenLocation().getLineNr());
            }
        } catch (JacksonException e) {
            String where =
                    e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
            throw new ClientException(
                    name + " is not valid JSON" + where + ": "
                            + e.getOriginalMessage()
                                    .replaceFirst(" \\((start marker|for \\w+ starting) at .*", "")
                                    .replaceFirst(
                                            "^Invalid UTF-8.*", "it is not UTF-8; name its encoding with --encoding"),
                    e);
        }
        return file.contents;
    }

    /** Offsets into the text are of use only in UTF-8 without a mark. */
    private static byte[] utf8(byte[] text) {
        Charset charset = UTF_8;
        if (text.length > 1 && (text[0] == 0 || text[0] == (byte) 0xFE)) {
            charset = UTF_16BE;
        } else if (text.length > 1 && (text[1] == 0 || text[0] == (byte) 0xFF)) {
            charset = UTF_16LE;
        }
        byte[] utf8 = charset.equals(UTF_8) ? text : new String(text, charset).getBytes(UTF_8);
        return utf8.length > 2 && utf8[0] == (byte) 0xEF ? Arrays.copyOfRange(utf8, 3, utf8.length) : utf8;
    }

    /** An object's members that are strings, and the text of each of its entries if it has any. */
    private record Outline(ObjectNode members, @Nullable List<byte[]> entries) {
        static Outline of(JsonParser parser, byte[] json) {
            ObjectNode members = Json.object();
            List<byte[]> entries = null;
            for (String name = parser.nextName(); name != null; name = parser.nextName()) {
                JsonToken value = parser.nextToken();
                if (name.equals(ENTRIES) && value.isStructStart()) {
                    entries = entries == null ? new ArrayList<>() : entries;
                    entries.addAll(values(parser, json));
                } else if (value == JsonToken.VALUE_STRING) {
                    members.put(name, parser.getString());
                } else {
                    parser.skipChildren();
                }
            }
            return new Outline(members, entries);
        }
    }

    /** The text of each value in an array or, as drafts of 1.0 had it, a map. It is empty for one that is no object. */
    private static List<byte[]> values(JsonParser parser, byte[] json) {
        List<byte[]> values = new ArrayList<>();
        for (JsonToken token = parser.nextToken(); !token.isStructEnd(); token = parser.nextToken()) {
            if (token != JsonToken.PROPERTY_NAME) {
                int from = (int) parser.currentTokenLocation().getByteOffset();
                parser.skipChildren();
                values.add(
                        token == JsonToken.START_OBJECT
                                ? Arrays.copyOfRange(json, from, (int)
                                        parser.currentLocation().getByteOffset())
                                : new byte[0]);
            }
        }
        return values;
    }

    private static Outline outline(byte[] object) {
        try (JsonParser parser = Json.MAPPER.createParser(object)) {
            parser.nextToken();
            return Outline.of(parser, object);
        }
    }

    private void groupOrEntry(byte[] object) {
        add(outline(object), object);
    }

    private void add(Outline outline, byte[] object) {
        ObjectNode members = outline.members();
        List<byte[]> groupEntries = outline.entries();
        if (!isA("Group", members.path(TYPE).stringValue(groupEntries == null ? "" : "Group"))) {
            entry(object, null);
        } else if (groupEntries == null) {
            contents.failures().add(new Contents.Item(nextPlace(), members).failed("The Group has no entries"));
        } else {
            if (contents.calendar().isEmpty()) {
                contents.calendar().setAll(Contents.calendarOf(members));
            }
            groupEntries.forEach(entry -> entry(entry, members.get("version")));
        }
    }

    private static boolean isA(String name, String type) {
        return type.equals(name) || type.equals("js" + name.toLowerCase(Locale.ROOT));
    }

    private Contents.Place nextPlace() {
        return new Contents.Place("entry", ++entries);
    }

    private void entry(byte[] object, @Nullable JsonNode groupVersion) {
        Contents.Place place = nextPlace();
        if (object.length == 0) {
            contents.failures().add(new Contents.Failure(place, null, null, "It is not an object"));
            return;
        }
        ObjectNode event;
        try {
            event = (ObjectNode) ENTRY.parse(object);
        } catch (IJson.NotIJsonException e) {
            contents.failures()
                    .add(new Contents.Item(place, outline(object).members()).failed(String.valueOf(e.getMessage())));
            return;
        }
        String type = event.path(TYPE).stringValue("Event");
        EntryKind kind = isA("Task", type) ? EntryKind.TASK : EntryKind.EVENT;
        if (!isA(kind.typeName(), type)) {
            contents.skipped().merge(type, 1, Integer::sum);
            return;
        }
        event.remove(OF_ANOTHER_ACCOUNT);
        if (event.has("start")) {
            event.remove(List.of("utcStart", "utcEnd"));
        }
        if (kind == EntryKind.TASK) {
            event.put(TYPE, kind.typeName()).removeNulls();
            if (event.has("due")) {
                event.remove("utcDue");
            }
        }
        if (!event.hasNonNull("uid") || event.path("uid").stringValue("-").isEmpty()) {
            event.remove("uid");
            event.put(
                    "uid",
                    UUID.nameUUIDFromBytes(CANONICAL.writeValueAsBytes(event)).toString());
        }
        if (groupVersion != null) {
            event.putIfAbsent("version", groupVersion);
        }
        Contents.Item item = new Contents.Item(place, event);
        // The server would only say that it is already there.
        int hash = event.hashCode();
        if (hashesByIdentity.computeIfAbsent(
                        kind + " " + event.path("uid") + " " + event.path("recurrenceId"), unused -> hash)
                == hash) {
            contents.entries(kind).add(item);
        } else {
            contents.failures().add(item.failed("An earlier, different entry has the same uid"));
        }
    }
}

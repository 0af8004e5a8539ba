package org.kalends.standalone.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kalends.icalendar.ICalendarReader;
import org.kalends.icalendar.NotICalendarException;
import org.kalends.icalendar.ParsedCalendar;
import org.kalends.jscalendar.EntryKind;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;

/**
 * What import found in one iCalendar or JSCalendar text.
 *
 * @param calendar those of a JMAP Calendar's name, description and color that the text gives
 * @param skipped how many it has of each kind that is neither an event nor a task
 */
record Contents(
        ObjectNode calendar,
        PackedEvents events,
        PackedEvents tasks,
        List<Failure> failures,
        List<Note> notes,
        Map<String, Integer> skipped) {
    /** A line of iCalendar, or an entry of JSCalendar, which is often all on one line. */
    record Place(String unit, int number) {
        static Place line(int number) {
            return new Place("line", number);
        }

        String units() {
            return unit.replaceFirst("y$", "ie") + "s";
        }
    }

    /** Says what was changed, so that an entry could be stored. */
    record Note(Place place, String message) {}

    PackedEvents entries(EntryKind kind) {
        return kind == EntryKind.TASK ? tasks : events;
    }

    record Item(Place place, ObjectNode event) {
        Failure failed(String reason) {
            return new Failure(
                    place,
                    event.path("uid").stringValue(null),
                    event.path("title").stringValue(null),
                    reason);
        }
    }

    record Failure(
            Place place, @Nullable String uid, @Nullable String title, String reason) {
        String describe() {
            String which = Optional.ofNullable(title)
                    .or(() -> Optional.ofNullable(uid))
                    .map(name -> ", \"" + name + '"')
                    .orElse("");
            return "Failed, " + place.unit() + " " + place.number() + which + ": " + reason + ".";
        }
    }

    /**
     * Tells the format by the content.
     *
     * @param name what messages call the text
     */
    static Contents read(String name, byte[] text, @Nullable Charset encoding) {
        try {
            byte[] unicode = encoding == null
                    ? text
                    : encoding.newDecoder()
                            .decode(ByteBuffer.wrap(text))
                            .toString()
                            .getBytes(UTF_8);
            return JsCalendarFile.isJson(unicode) ? JsCalendarFile.read(name, unicode) : ofICalendar(unicode);
        } catch (CharacterCodingException e) {
            throw new ClientException(name + " is not in the encoding " + encoding, e);
        } catch (NotICalendarException e) {
            throw new ClientException(name + " is not iCalendar. " + e.getMessage(), e);
        }
    }

    /** The properties of a Calendar that those of a Group stand for. */
    static ObjectNode calendarOf(ObjectNode group) {
        return Json.object()
                .put("name", group.path("title").stringValue(null))
                .put("description", group.path("description").stringValue(null))
                .put("color", group.path("color").stringValue(null))
                .removeNulls();
    }

    private static Contents ofICalendar(byte[] text) throws NotICalendarException {
        PackedEvents events = new PackedEvents();
        ParsedCalendar parsed =
                ICalendarReader.read(text, each -> events.add(new Item(Place.line(each.line()), each.event())));
        ObjectNode calendar = calendarOf(parsed.group());
        parsed.name().ifPresent(name -> calendar.put("name", name));
        PackedEvents tasks = new PackedEvents();
        parsed.tasks().forEach(each -> tasks.add(new Item(Place.line(each.line()), each.task())));
        Map<String, Integer> skipped = new TreeMap<>(parsed.skipped());
        skipped.remove("VTODO");
        return new Contents(
                calendar,
                events,
                tasks,
                Stream.concat(parsed.problems().stream(), parsed.otherProblems().stream())
                        .map(each -> new Failure(Place.line(each.line()), each.uid(), each.title(), each.reason()))
                        .toList(),
                Stream.concat(parsed.repairs().stream(), parsed.otherRepairs().stream())
                        .map(each -> new Note(Place.line(each.line()), each.message()))
                        .toList(),
                skipped);
    }
}

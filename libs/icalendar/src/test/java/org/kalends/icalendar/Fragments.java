package org.kalends.icalendar;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.kalends.json.Json;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Completes the abbreviated examples of the conversion draft and of calcard. */
final class Fragments {
    private static final Map<String, String> MANDATORY =
            Map.of("VEVENT", "DTSTART:20060102T030405Z", "VALARM", "TRIGGER:PT0S");

    private Fragments() {}

    /** Supplies the components and mandatory properties that an example implies. */
    static String calendar(String example) {
        String text =
                Pattern.compile("BEGIN:V(EVENT|TODO|CALENDAR)").matcher(example).find()
                        ? example
                        : "BEGIN:VEVENT\n" + example;
        Deque<String> open = new ArrayDeque<>();
        List<String> lines = new ArrayList<>();
        Deque<Integer> begins = new ArrayDeque<>();
        Deque<String> rest = new ArrayDeque<>(
                text.lines().filter(line -> !line.strip().equals("...")).toList());
        while (!rest.isEmpty() || !open.isEmpty()) {
            String line = rest.isEmpty() ? "END:" + open.peek() : rest.poll();
            if (line.startsWith("BEGIN:")) {
                open.push(line.substring("BEGIN:".length()));
                begins.push(lines.size());
            } else if (line.startsWith("END:") && !open.isEmpty()) {
                List<String> own = List.copyOf(lines.subList(begins.pop(), lines.size()));
                Optional.ofNullable(MANDATORY.get(open.peek()))
                        .filter(property -> own.stream().noneMatch(other -> other.startsWith(property.substring(0, 7))))
                        .ifPresent(lines::add);
                line = "END:" + open.pop();
            }
            lines.add(line);
        }
        return String.join("\r\n", lines);
    }

    /** The Group that an example implies. */
    static ObjectNode group(String example) {
        ObjectNode object = Json.parseObject(example.strip().startsWith("{") ? example : "{" + example + "}");
        if (object.path("@type").asString("").equals("Group")) {
            return object;
        }
        object.putIfAbsent("@type", StringNode.valueOf("Event"));
        return Target.typed("Group").set("entries", Json.array().add(object));
    }
}

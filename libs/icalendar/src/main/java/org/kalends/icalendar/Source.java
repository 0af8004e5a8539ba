package org.kalends.icalendar;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.kalends.json.Json;
import org.kalends.json.Pointer;
import tools.jackson.databind.JsonNode;

/** A JSCalendar object, and the component that is being written for it. */
final class Source {
    private final JsonNode json;
    private final Component component;
    /** The keys that a JSPROP points through. They need a JSID even where a reader of ours would derive them. */
    private final Set<String> pinned;

    Source(JsonNode json, String component, Set<String> pinned) {
        this.json = json;
        this.component = new Component(component, 0);
        this.pinned = pinned;
    }

    /** Empty for anything but a string. */
    static String text(JsonNode value) {
        return value.isString() ? value.stringValue() : "";
    }

    /** Empty for anything but an integer. */
    static String integer(JsonNode value) {
        OptionalLong number = Json.safeInteger(value);
        return number.isPresent() ? Long.toString(number.getAsLong()) : "";
    }

    /** A standard value in upper case, or empty for a vendor's, which iCalendar has no form for. */
    static String word(JsonNode value) {
        return text(value).contains(":") ? "" : JCal.upper(text(value));
    }

    /** The standard members of a set, in upper case. */
    static List<String> words(JsonNode set) {
        return set.propertyNames().stream()
                .filter(word -> !word.contains(":"))
                .map(JCal::upper)
                .toList();
    }

    /** The iCalendar word that a table of the reader turns into this value, or empty. */
    static String wordFor(String value, Map<String, String> table) {
        return table.entrySet().stream()
                .filter(entry -> entry.getValue().equals(value))
                .map(entry -> JCal.upper(entry.getKey()))
                .findFirst()
                .orElse("");
    }

    JsonNode get(String member) {
        return json.path(member);
    }

    String string(String member) {
        return text(json.path(member));
    }

    boolean has(String property) {
        return component.first(property).isPresent();
    }

    /** Whether the value at this path is known to have come from such a property. */
    boolean cameFrom(String property, String... at) {
        return text(description(at).path("name")).equalsIgnoreCase(property);
    }

    private JsonNode description(String... at) {
        JsonNode all = json.path(Target.ICALENDAR).path("convertedProperties");
        return all.isEmpty() ? all : all.path(Pointer.of(at).toString());
    }

    /** The value of the first property of this name that was kept, as text. */
    Optional<String> kept(String property) {
        return KeptContent.properties(json.path(Target.ICALENDAR).path("properties"))
                .filter(kept -> kept.name().equals(property))
                .map(kept -> Escapes.printable(kept.text()).strip())
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    /**
     * Adds a property, unless its value is blank.
     *
     * @param at the path of what it converts to, under which its other parameters were kept
     */
    Line add(String name, String value, String... at) {
        Line line = new Line(name, value);
        if (!value.isBlank()) {
            component.properties().add(line.property());
            if (at.length > 0 && cameFrom(name, at)) {
                KeptContent.addTo(line, description(at).path("parameters"));
            }
        }
        return line;
    }

    Line addText(String name, String member) {
        return add(name, Escapes.text(string(member)), member);
    }

    void addTimestamp(String name, String member) {
        add(name, Escapes.time(string(member)), member);
    }

    void addInteger(String name, String member) {
        add(name, integer(get(member)), member);
    }

    /** Gives a line the key of its object, unless that is the one derived from this value. */
    Line identify(Line line, String key, String value) {
        return pinned.contains(key) || !key.equals(Keys.derive(value)) ? line.with("JSID", key) : line;
    }

    /** Adds the component for an entry of a map. The caller finishes it. */
    Source enter(JsonNode inner, String name, String key) {
        Source source = new Source(inner, name, pinned);
        source.add("JSID", key);
        component.components().add(source.component);
        return source;
    }

    /** The UID of the component for an entry of a map. */
    String uidOf(JsonNode inner, String map, String key) {
        return new Source(inner, "", pinned)
                .kept("UID")
                .orElseGet(() -> Keys.derive(string("uid") + '/' + map + '/' + key));
    }

    /** Adds what was kept unconverted. */
    Component finish() {
        if (json.has(Target.ICALENDAR)) {
            KeptContent.addTo(component, json.path(Target.ICALENDAR));
        }
        return component;
    }
}

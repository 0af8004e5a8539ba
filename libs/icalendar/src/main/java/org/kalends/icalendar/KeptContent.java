package org.kalends.icalendar;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kalends.json.Json;
import tools.jackson.databind.JsonNode;

/**
 * Turns the jCal (RFC 7265) in an iCalendar property back into lines. A client can write anything there, so what is
 * malformed is left out, and so is what would change the object's identity, dates, people or privacy.
 */
final class KeptContent {
    private static final int MAX_DEPTH = 6;
    private static final Predicate<String> NAME =
            Pattern.compile("[A-Za-z0-9][A-Za-z0-9-]*+").asMatchPredicate();

    private static final Set<String> STRUCTURE = names("BEGIN END JSID JSPROP " + Remainder.NAME);
    private static final Set<String> OF_ENTRIES = names("""
            CLASS CREATED DESCRIPTION DTEND DTSTAMP DTSTART DUE DURATION ESTIMATED-DURATION EXDATE EXRULE GEO LOCATION
            METHOD ORGANIZER PERCENT-COMPLETE PRIORITY RDATE RECURRENCE-ID RRULE SEQUENCE SHOW-WITHOUT-TIME STATUS
            STYLED-DESCRIPTION SUMMARY TRANSP""");
    /** X-WR-TIMEZONE would give floating times a zone. */
    private static final Set<String> OF_CALENDARS = names("METHOD X-WR-TIMEZONE");

    private static final Set<String> REPEATABLE = names("ATTACH CATEGORIES CONCEPT CONFERENCE IMAGE LINK RELATED-TO");
    private static final Set<String> CONVERTED_PARAMETERS = names("""
            CHARSET CN CUTYPE DELEGATED-FROM DELEGATED-TO DERIVED EMAIL ENCODING JSID JSPTR MEMBER PARTSTAT RANGE RELATED
            ROLE RSVP SENT-BY TZID VALUE""");

    private KeptContent() {}

    private static Set<String> names(String list) {
        return Set.of(list.split("\\s"));
    }

    /** Adds what was kept of a component to what has been converted for it. */
    static void addTo(Component component, JsonNode kept) {
        Set<String> converted =
                component.properties().stream().map(Property::name).collect(Collectors.toSet());
        properties(kept.path("properties"))
                .filter(property -> !converted.contains(property.name()) || REPEATABLE.contains(property.name()))
                .filter(property -> belongsIn(component, property.name(), converted))
                .forEach(component.properties()::add);
        components(kept.path("components"), Kind.GROUP.is(component) ? 0 : 1).forEach(component.components()::add);
    }

    private static boolean belongsIn(Component component, String name, Set<String> converted) {
        return switch (component.name()) {
            // Attendees are kept when there is no organizer, and then nobody is invited.
            case "VEVENT", "VTODO" ->
                name.equals("ATTENDEE") ? !converted.contains("ORGANIZER") : !OF_ENTRIES.contains(name);
            case "VCALENDAR" -> !OF_CALENDARS.contains(name);
            default -> !name.equals("CALENDAR-ADDRESS");
        };
    }

    /** Adds the parameters that were kept of a converted property. */
    static void addTo(Line line, JsonNode parameters) {
        parameters(parameters, line, name -> !CONVERTED_PARAMETERS.contains(name));
    }

    private static void parameters(JsonNode parameters, Line line, Predicate<String> allowed) {
        parameters.forEachEntry((key, value) -> {
            String name = JCal.upper(key);
            List<String> values = (value.isArray() ? value.valueStream() : Stream.of(value))
                    .filter(JsonNode::isString)
                    .map(JsonNode::stringValue)
                    .toList();
            // In quoted-printable, a line that ends in an equals sign swallows the next.
            boolean joinsLines = name.equals("QUOTED-PRINTABLE")
                    || (name.equals("ENCODING") && !values.stream().allMatch("BASE64"::equalsIgnoreCase));
            if (NAME.test(key) && allowed.test(name) && !joinsLines) {
                line.with(name, values);
            }
        });
    }

    private static Stream<JsonNode> named(JsonNode list) {
        return list.valueStream().filter(item -> NAME.test(Source.text(item.path(0))));
    }

    private static String nameOf(JsonNode item) {
        return JCal.upper(Source.text(item.path(0)));
    }

    /** @param depth 0 for those directly in a calendar */
    private static Stream<Component> components(JsonNode list, int depth) {
        return named(depth < MAX_DEPTH ? list : Json.array())
                .map(item -> {
                    Component component = new Component(nameOf(item), 0);
                    properties(item.path(1)).forEach(component.properties()::add);
                    components(item.path(2), depth + 1).forEach(component.components()::add);
                    return component;
                })
                .filter(component -> switch (component.name()) {
                    case "VCALENDAR", "VEVENT", "VTODO", "VTIMEZONE" -> false;
                    case "VALARM" ->
                        component
                                .text("ACTION")
                                .filter("NONE"::equalsIgnoreCase)
                                .isPresent();
                    case "PARTICIPANT" -> depth > 1;
                    default -> depth == 0 || !ComponentParser.TOP_LEVEL.contains(component.name());
                });
    }

    static Stream<Property> properties(JsonNode list) {
        return named(list)
                .filter(item -> item.size() > 3 && NAME.test(Source.text(item.path(2))))
                .filter(item -> !STRUCTURE.contains(nameOf(item)))
                .map(KeptContent::property);
    }

    private static Property property(JsonNode item) {
        String type = JCal.lower(Source.text(item.path(2)));
        Line line = new Line(
                nameOf(item),
                item.valueStream().skip(3).map(value -> value(value, type)).collect(Collectors.joining(",")));
        parameters(item.path(1), line, name -> true);
        if (!type.equals("unknown") && !type.equals(JCal.defaultType(nameOf(item)))) {
            line.with("VALUE", JCal.upper(type));
        }
        return line.property();
    }

    private static String value(JsonNode value, String type) {
        if (value.isObject()) {
            return value.propertyStream()
                    .map(part -> JCal.upper(part.getKey())
                            + '='
                            + value(part.getValue(), part.getKey().equals("until") ? "date-time" : "recur"))
                    .collect(Collectors.joining(";"));
        }
        if (value.isArray()) {
            String separator = type.equals("period") ? "/" : type.equals("recur") ? "," : ";";
            return value.valueStream().map(part -> value(part, type)).collect(Collectors.joining(separator));
        }
        String text = value.asString("");
        return switch (type) {
            case "text" -> Escapes.text(text);
            case "date", "date-time", "time", "period" -> Escapes.time(text);
            case "utc-offset" -> text.replace(":", "");
            case "boolean" -> JCal.upper(text);
            default -> text;
        };
    }
}

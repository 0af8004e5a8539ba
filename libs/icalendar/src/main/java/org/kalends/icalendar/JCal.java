package org.kalends.icalendar;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.kalends.jscalendar.time.DateTimes;
import org.kalends.json.Json;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Writes what has no counterpart in JSCalendar as jCal (RFC 7265). A value of type "unknown" stays as written. */
final class JCal {
    private static final Set<String> TEXT_LISTS = Set.of("CATEGORIES", "RESOURCES", "LOCATION-TYPE");
    private static final Map<String, String> DEFAULT_TYPES = new HashMap<>();

    static {
        define("text", "ACTION CATEGORIES CLASS COLOR COMMENT CONTACT DESCRIPTION LOCATION LOCATION-TYPE NAME");
        define("text", "PARTICIPANT-TYPE PROXIMITY REFID RELATED-TO RESOURCES RESOURCE-TYPE STATUS SUMMARY TRANSP UID");
        define("date-time", "ACKNOWLEDGED COMPLETED CREATED DTEND DTSTAMP DTSTART DUE LAST-MODIFIED RECURRENCE-ID");
        define("cal-address", "ATTENDEE CALENDAR-ADDRESS ORGANIZER");
        define("integer", "PERCENT-COMPLETE PRIORITY REPEAT SEQUENCE");
        define("uri", "ATTACH CONCEPT URL");
        define("duration", "DURATION TRIGGER");
    }

    private JCal() {}

    private static void define(String type, String properties) {
        Arrays.stream(properties.split(" ")).forEach(property -> DEFAULT_TYPES.put(property, type));
    }

    /** Empty for a property that has no default type here. */
    static String defaultType(String property) {
        return DEFAULT_TYPES.getOrDefault(property, "");
    }

    static ArrayNode component(Component component) {
        ArrayNode json = Json.array().add(lower(component.name()));
        json.addArray()
                .addAll(component.properties().stream().map(JCal::property).toList());
        json.addArray()
                .addAll(component.components().stream().map(JCal::component).toList());
        return json;
    }

    static ArrayNode property(Property property) {
        String type = property.parameter("VALUE").map(JCal::lower).orElse(defaultType(property.name()));
        ArrayNode values = values(property, type);
        ArrayNode json = Json.array().add(lower(property.name()));
        if (values.isEmpty()) {
            return json.add(parameters(property, Set.of())).add("unknown").add(property.value());
        }
        return json.add(parameters(property, Set.of("VALUE"))).add(type).addAll(values);
    }

    /** None if the value is not of that type, or the type is not one that is written here. */
    private static ArrayNode values(Property property, String type) {
        ArrayNode values = Json.array();
        String value = property.value();
        switch (type) {
            case "text" ->
                (TEXT_LISTS.contains(property.name()) ? property.texts() : List.of(property.text()))
                        .forEach(values::add);
            case "uri", "cal-address", "binary" -> values.add(value);
            case "duration" -> Durations.signed(value).ifPresent(valid -> values.add(value));
            case "integer" -> Values.integer(value).ifPresent(values::add);
            case "boolean" -> Values.bool(value).ifPresent(values::add);
            case "date" ->
                DateValue.of(property)
                        .filter(DateValue::isDate)
                        .ifPresent(date -> values.add(date.local().toLocalDate().toString()));
            case "date-time" ->
                DateValue.of(property)
                        .filter(time -> !time.isDate())
                        .ifPresent(time -> values.add(
                                time.form() == DateValue.Form.UTC
                                        ? time.asTimestamp()
                                        : DateTimes.format(time.local())));
            default -> {}
        }
        return values;
    }

    static ObjectNode parameters(Property property, Set<String> except) {
        ObjectNode json = Json.object();
        property.parameters().forEach((name, values) -> {
            if (except.contains(name)) {
                return;
            }
            if (values.size() == 1) {
                json.put(lower(name), values.get(0));
            } else {
                values.forEach(json.putArray(lower(name))::add);
            }
        });
        return json;
    }

    static String upper(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}

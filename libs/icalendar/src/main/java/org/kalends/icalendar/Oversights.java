package org.kalends.icalendar;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Points out the lines of an entry that are only kept, though their author will have expected them to count. */
final class Oversights {
    private static final Set<String> ONCE = Set.of(
            "CLASS DESCRIPTION DTEND DTSTART DUE DURATION ORGANIZER RECURRENCE-ID STATUS SUMMARY UID".split(" "));

    /** The other properties that a standard gives to events or tasks. */
    private static final Set<String> OTHERS = Set.of("""
            ATTACH ATTENDEE CATEGORIES COLOR COMMENT COMPLETED CONCEPT CONFERENCE CONTACT CREATED DTSTAMP
            ESTIMATED-DURATION EXDATE EXRULE GEO IMAGE JSID JSPROP LAST-MODIFIED LINK LOCATION PERCENT-COMPLETE PRIORITY
            RDATE REFID RELATED-TO REQUEST-STATUS RESOURCES RRULE SEQUENCE SHOW-WITHOUT-TIME STRUCTURED-DATA
            STYLED-DESCRIPTION TASK-MODE TRANSP URL""".split("\\s"));

    private static final String OUTLOOK_RULE = "X-MICROSOFT-RRULE";

    private Oversights() {}

    static void note(Component entry, Report report) {
        Map<String, Property> firsts = new HashMap<>();
        Map<String, Property> seconds = new HashMap<>();
        for (Property property : entry.properties()) {
            String name = property.name();
            if (property.value().isBlank()) {
                continue;
            }
            if (ONCE.contains(name)) {
                if (!firsts.computeIfAbsent(name, unused -> property).value().equals(property.value())) {
                    seconds.putIfAbsent(name, property);
                    report.repair(property.line(), "A second " + name + " was kept unconverted");
                }
            } else if (!OTHERS.contains(name) && !name.startsWith("X-")) {
                report.repair(
                        property.line(),
                        "An unknown property was kept unconverted; it may be misspelt, or text that lacks its fold");
            }
        }
        Property start = seconds.get("DTSTART");
        if (start != null && seconds.containsKey("UID")) {
            throw new UnconvertibleException("It has a second UID, and a second DTSTART on line " + start.line()
                    + ", as if the END and BEGIN between two events were missing");
        }
        // Outlook has this in place of RRULE for a calendar other than the Gregorian.
        if (entry.first("RRULE").isEmpty()) {
            entry.first(OUTLOOK_RULE)
                    .ifPresent(rule -> report.repair(
                            rule.line(),
                            "An " + OUTLOOK_RULE + " was kept unconverted, so the event does not repeat by it"));
        }
    }
}

package org.kalends.icalendar;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.kalends.jscalendar.EntryKind;
import org.kalends.jscalendar.time.Zone;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads what a CalDAV client sends. A file from an import is saved as far as it goes; a resource is taken whole or not at
 * all, with an {@link InvalidResourceException}, since its client will drop its own copy for ours.
 */
public final class ResourceReader {
    private static final Pattern STRUCTURAL = Pattern.compile("^A missing (BEGIN|END)");

    /** The repairs after which an entry has other times than its client meant, and what to say of each. */
    private static final Map<Pattern, String> OF_TIMES = Map.of(
            Pattern.compile("^An invalid (RRULE|DTEND|DURATION) .*"), "the $1 is invalid",
            Pattern.compile("^An end before the start .*"), "the DTEND is before the DTSTART",
            Pattern.compile("^The unknown part (\"(?!X-).*\") of an RRULE .*"), "the RRULE has the unknown part $1");

    private ResourceReader() {}

    /** The one VCALENDAR. */
    public static Component parse(byte[] body) {
        Report report = new Report();
        List<Component> calendars;
        try {
            calendars = ComponentParser.parse(body, report);
        } catch (NotICalendarException e) {
            throw invalid(String.valueOf(e.getMessage()));
        }
        refuse(report.problems());
        for (Repair repair : report.repairs()) {
            if (STRUCTURAL.matcher(repair.message()).find()) {
                throw invalid("Line " + repair.line() + ": a BEGIN or END line is missing");
            }
        }
        if (calendars.size() > 1) {
            throw notOneResource("It has more than one VCALENDAR");
        }
        return calendars.get(0);
    }

    /** The VEVENTs or VTODOs, once they are known to make one resource of that kind (RFC 4791 section 4.1). */
    public static List<Component> members(Component calendar, EntryKind kind) {
        String wanted = (kind == EntryKind.TASK ? Kind.TASK : Kind.EVENT).component();
        List<Component> members = calendar.components().stream()
                .filter(each -> !each.name().equals("VTIMEZONE") && ComponentParser.TOP_LEVEL.contains(each.name()))
                .toList();
        if (members.stream().map(Component::name).distinct().count() != 1) {
            throw notOneResource("It must have components of just one type");
        }
        if (!members.get(0).name().equals(wanted)) {
            throw new InvalidResourceException(
                    InvalidResourceException.Fault.COMPONENT, "This collection takes only " + wanted);
        }
        // Nearly every exported file says PUBLISH, which changes the meaning of nothing in it.
        if (calendar.all("METHOD").stream().anyMatch(method -> !method.token().equals("PUBLISH"))) {
            throw notOneResource("It has a METHOD, as only a scheduling message does");
        }
        if (members.stream().anyMatch(each -> each.first("UID").isEmpty())) {
            throw invalid("A " + wanted + " has no UID");
        }
        if (members.stream().map(each -> each.text("UID")).distinct().count() > 1) {
            throw notOneResource("It has more than one UID");
        }
        if (members.stream()
                        .filter(each -> each.first("RECURRENCE-ID").isEmpty())
                        .count()
                > 1) {
            throw notOneResource("It has more than one " + wanted + " without a RECURRENCE-ID");
        }
        return members;
    }

    /** A series, or single instances of one. It empties the calendar, which came in so many octets. */
    public static List<ObjectNode> convert(Component calendar, int octets) {
        calendar.properties().removeAll(calendar.all("METHOD"));
        List<ParsedEvent> events = new ArrayList<>();
        ParsedCalendar parsed = ICalendarReader.read(List.of(calendar), octets, new Report(), events::add, events);
        refuse(parsed.problems());
        refuse(parsed.otherProblems());
        parsed.repairs().forEach(ResourceReader::refuseOtherTimes);
        parsed.otherRepairs().forEach(ResourceReader::refuseOtherTimes);
        List<ObjectNode> entries = Stream.concat(
                        events.stream().map(ParsedEvent::event),
                        parsed.tasks().stream().map(ParsedTask::task))
                .toList();
        if (entries.stream().map(entry -> entry.path("uid")).distinct().count() != 1) {
            throw notOneResource(
                    "Its recurrences need more than one rule: send each RRULE, and each change to all later instances, under a UID of its own");
        }
        return entries;
    }

    /** The IANA zone that the one VTIMEZONE of a calendar stands for in this year. */
    public static Zone zone(byte[] body, int year) {
        Component calendar = parse(body);
        List<Component> zones = calendar.components();
        String tzid = Optional.of(zones)
                .filter(all -> all.size() == 1 && all.get(0).name().equals("VTIMEZONE"))
                .flatMap(all -> all.get(0).text("TZID"))
                .orElseThrow(() -> invalid("It must have just one VTIMEZONE"));
        Component probe = new Component(Kind.EVENT.component(), 0);
        probe.properties().add(Property.of("UID", "zone"));
        probe.properties().add(Property.of("DTSTART", year + "0101T120000").with("TZID", tzid));
        probe.properties().add(Property.of("RRULE", "FREQ=MONTHLY;COUNT=12"));
        zones.add(probe);
        return Zone.of(convert(calendar, body.length).get(0).path("timeZone").asString(""))
                .orElseThrow(() -> invalid("Its VTIMEZONE is no known time zone"));
    }

    private static void refuse(List<Problem> problems) {
        if (!problems.isEmpty()) {
            throw invalid(
                    "Line " + problems.get(0).line() + ": " + problems.get(0).reason());
        }
    }

    private static void refuseOtherTimes(Repair repair) {
        OF_TIMES.forEach((pattern, reason) -> {
            Matcher matcher = pattern.matcher(repair.message());
            if (matcher.matches()) {
                throw invalid("Line " + repair.line() + ": " + matcher.replaceFirst(reason));
            }
        });
    }

    private static InvalidResourceException invalid(String reason) {
        return new InvalidResourceException(InvalidResourceException.Fault.DATA, reason);
    }

    private static InvalidResourceException notOneResource(String reason) {
        return new InvalidResourceException(InvalidResourceException.Fault.OBJECT_RESOURCE, reason);
    }
}
